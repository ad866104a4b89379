// Plans a rename. The declaration is changed in a copy of the theories, and then every word that holds the old or the
// new name must mean there what it meant before. A word that does not gets the new name, if that mends it.
import { resolve } from '../../../semantics/names';
import { encode } from '../../../symbols/codec';
import { grouped } from '../../../text/grouped';
import { applyReplacements, type Replacement, shifted, type TextRange } from '../../../text/ranges';
import { sameItems } from '../../../text/same-items';
import type { Steps } from '../../../text/steps';
import { useAt } from '../uses';
import { refuseDuplicates, refuseTakenPrefix } from './clashes';
import { Draft, meaningOf, meaningOfBinding } from './draft';
import { refuseKeyword } from './new-name';
import { refuseReordering } from './parameters';
import type { Edits, RenamePlan } from './plan';
import { type Refusal, refusalAt, type Sources, viewOf } from './sources';
import type { Subject } from './subject';
import { Survey, type Use } from './survey';
import { planTypeVariable } from './type-variables';

/** A name may depend on another that is mended only in the next round, as that of a locale's fact does on a prefix. */
const MAX_ROUNDS = 5;
/** Nobody writes a word that holds one name more often. */
const MAX_PARTS = 6;

/** `name` is from `newName`, and differs from the old one. Throws a `Refusal`. */
export function* planRename(subject: Subject, name: string, sources: Sources): Steps<RenamePlan> {
  if (subject.kind === 'type variable') return yield* planTypeVariable(subject, name, sources);
  if (subject.kind === 'prefix') refuseTakenPrefix(subject, name, sources);
  const survey = new Survey(subject, name, sources);
  yield* survey.run();
  for (let round = 1; ; round++) {
    const edits = editsOf(survey, name);
    const draft = new Draft(sources, subject, name);
    for (const [id, own] of edits) {
      refuseKeyword(name, sources, id, own);
      yield draft.apply(id, own);
    }
    refuseDuplicates(survey.declarations, sources, draft);
    const changed = yield* changedUses(survey.uses, draft);
    if (changed.length === 0) {
      refuseReordering(subject, sources, draft);
      return { edits, doubts: survey.doubts };
    }
    const mended = changed.filter((use) => mend(use, name, draft));
    if (mended.length === 0 || round === MAX_ROUNDS) throw refusalFor(changed[0], name, sources);
  }
}

function editAt({ start, end }: TextRange, text: string): Replacement {
  return { start, end, text };
}

function editsOf({ uses, fixed }: Survey, name: string): Edits {
  const all = uses.flatMap(({ theory, renamed }) =>
    renamed.map((part) => ({ ...editAt(part, name), theory })),
  );
  return new Map(
    [...grouped([...all, ...fixed], ({ theory }) => theory)].map(([id, edits]) => [
      id,
      [...new Map(edits.map(({ start, end, text }) => [start, { start, end, text }])).values()].sort(
        (a, b) => a.start - b.start,
      ),
    ]),
  );
}

function* changedUses(uses: readonly Use[], draft: Draft): Steps<Use[]> {
  const changed: Use[] = [];
  // Two free variables differ by their names alone, so the renamed one must stay apart from any other.
  const merged = new Map<string, boolean>();
  for (const use of uses) {
    yield;
    const { theory, reference } = use;
    const move = draft.moveIn(theory);
    const now = useAt(draft.context(theory), move(reference.start));
    const key = now?.variable && !now.variable.binder && `${theory} ${now.name} ${now.variable.extent.start}`;
    const isEdited = use.renamed.length > 0;
    if (key && !merged.has(key)) merged.set(key, isEdited);
    if (!now || meaningOf(reference, move) !== meaningOf(now) || (key && merged.get(key) !== isEdited))
      changed.push(use);
  }
  return changed;
}

/** Tries the new name in each choice of the word's parts. */
function mend(use: Use, name: string, draft: Draft): boolean {
  const { theory, reference, parts } = use;
  const target = reference.targets.at(0);
  if (!target || reference.notations || parts.length > MAX_PARTS) return false;
  const move = draft.moveIn(theory);
  const view = viewOf({ context: draft.context(theory), start: move(reference.start) });
  const { source, symbols } = reference.view.context.theory;
  const written = source.slice(reference.start, reference.end);
  const wanted = meaningOf(reference, move);
  for (let choice = 0; choice < 2 ** parts.length; choice++) {
    const renamed = parts.filter((_, index) => choice & (1 << index));
    if (sameItems(renamed, use.renamed)) continue;
    const word = applyReplacements(
      written,
      renamed.map((part) => shifted(editAt(part, name), -reference.start)),
    );
    if (meaningOfBinding(resolve(view.scope, target.space, encode(word, symbols)).at(0), view) !== wanted)
      continue;
    use.renamed = renamed;
    return true;
  }
  return false;
}

function refusalFor({ theory, reference, renamed }: Use, name: string, sources: Sources): Refusal {
  return refusalAt(sources, theory, reference.start, (place) =>
    renamed.length > 0
      ? `In ${place}, ${name} already means something else.`
      : `That would capture the ${reference.name} in ${place}.`,
  );
}
