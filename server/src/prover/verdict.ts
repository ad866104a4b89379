// What the prover's reports on a theory and its imports add up to.
import type { TextRange } from '../isabelle/text/ranges';
import { baseName, isWithin, parentUri } from '../workspace/files/uris';
import { sessionDirectories } from '../workspace/sessions/paths';
import type { Document } from '../workspace/theories/document';
import type { Copy, ProverMessage } from './copy';
import { isRegistered } from './logic';
import type { Session } from './session';
import { isCheckable, type Source } from './sources';
import type { Verdict } from './views';

export interface Outcome extends Verdict {
  /** Nothing more will come for this text. */
  readonly isFinal: boolean;
  /** Isabelle has accepted all of it, be it with a `sorry`. */
  readonly passes?: true;
}

/** A theory and all that it needs from outside Isabelle's library. It comes first. */
export function closureOf({ plan }: Session, source: Source): Source[] {
  const found = new Set([source]);
  for (const { needs } of found)
    for (const { uri = '' } of needs) if (plan.sources.has(uri)) found.add(plan.sources.get(uri)!);
  return [...found];
}

export function errorsOf(copy: Copy | undefined): ProverMessage[] {
  return copy?.isCurrent ? copy.messages.filter(({ severity }) => severity === 'error') : [];
}

/** After a failure Isabelle may lose track of the proof, and then says so of a command that is in order. */
export function isAftermath(message: string): boolean {
  return /^Bad context for command .* using reset state/.test(message);
}

/** Isabelle marks a skipped proof as it marks a failed command, and `back`. */
export function skippedProofs({ marks }: Copy, text: string): TextRange[] {
  return marks.bad.filter(({ start, end }) => /^(sorry|\\<proof>)$/.test(text.slice(start, end)));
}

/** Isabelle reads ROOT files only at its start. */
function knowsSessionOf({ workspace, launch }: Session, { session }: Source): boolean {
  const { environment } = workspace;
  return (
    !session ||
    isRegistered(environment, session.root) ||
    launch.logic.directories.includes(parentUri(session.root)) ||
    sessionDirectories(environment).some((directory) => isWithin(directory, session.root))
  );
}

/** As when memory runs out. Isabelle then gives no error, and does not try again. */
function isInterrupted({ marks: { canceled, running } }: Copy): boolean {
  return canceled.length > 0 && running.length === 0;
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function verdictOn(session: Session, document: Document): Outcome {
  const { heap, launch, plan } = session;
  const final = (state: Verdict['state'], text: string): Outcome => ({ state, text, isFinal: true });
  const checking = (text = 'checking'): Outcome => ({ state: 'checking', text, isFinal: false });
  if (!isCheckable(document))
    return final('unchecked', document.declined ? 'not analysed' : 'not saved as a .thy file');
  if (!session.isInStep) return checking();
  if (heap.has(plan.uris.get(document) ?? ''))
    return final('unchecked', `part of the logic ${launch.logic.name}`);
  const own = session.sourceOf(document);
  if (!own) return checking();
  const closure = closureOf(session, own);
  const outdated = closure.find(({ uri, text }) => heap.has(uri) && heap.get(uri) !== text);
  if (outdated)
    return final(
      'unchecked',
      `${baseName(outdated.uri)} has changed since the logic ${launch.logic.name} was built`,
    );

  const theories = closure
    .filter(({ uri, isTheory }) => isTheory && !heap.has(uri))
    .map((source) => ({ source, copy: session.copyAt(source.uri)! }));
  const where = (source: Source): string => (source === own ? '' : ` in ${baseName(source.uri)}`);
  const unfinished = theories.findLast(
    ({ source, copy }) => !copy.isFinished || copy.text !== source.checkable,
  );
  // After a header that fails, or an import with no end, Isabelle runs nothing, and says no more.
  const isStuck =
    theories.every(({ copy }) => copy.isCurrent && copy.marks.running.length === 0) &&
    theories.some(({ source, copy }) => errorsOf(copy).some(({ start }) => start <= source.headerEnd));
  const failed = theories.find(
    ({ copy }) => copy.isCurrent && copy.marks.failed.length + errorsOf(copy).length > 0,
  );
  if (failed) {
    const stranger =
      isStuck && theories.find(({ source }) => !knowsSessionOf(session, source))?.source.session;
    if (stranger) return final('unchecked', `restart the prover for the session ${stranger.name}`);
    const causes = errorsOf(failed.copy).filter(({ text }) => !isAftermath(text));
    const text = counted(Math.max(1, causes.length), 'error') + where(failed.source);
    // Its message follows the mark of a failure.
    return { state: 'failed', text, isFinal: (!unfinished || isStuck) && errorsOf(failed.copy).length > 0 };
  }
  if (unfinished?.copy.isCurrent && isInterrupted(unfinished.copy))
    return final('unchecked', `a command${where(unfinished.source)} was interrupted`);
  if (unfinished)
    return checking(unfinished.source === own ? undefined : `checking ${baseName(unfinished.source.uri)}`);
  for (const { source } of theories) {
    if (!source.isEnded) return final('unfinished', `no end${where(source)}`);
    const lost = source.needs.find(({ uri = '' }) => !heap.has(uri) && !plan.sources.has(uri));
    if (lost) return final('unchecked', `${lost.name} was not found, so its proofs were not followed`);
  }
  for (const { source, copy } of theories) {
    const { length } = skippedProofs(copy, source.text);
    if (length > 0) return { ...final('unfinished', `${length} sorry${where(source)}`), passes: true };
  }
  return { ...final('checked', 'all proofs checked'), passes: true };
}
