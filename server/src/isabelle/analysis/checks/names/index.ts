// Slips in names, which take the imports to see.
import type { CacheKey } from '../../../names/cache-key';
import { readingOf } from '../../../names/declarations';
import { localBinding } from '../../../names/locals';
import type { NameScope } from '../../../names/name-scope';
import { partsOf } from '../../../names/openness';
import { resolveOutsideProof } from '../../../names/resolve';
import { prepareFacts } from '../../../names/table';
import { scopeOfSpan, type TheoryInContext } from '../../../names/theory-in-context';
import { type Command, perCommand } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { TokenKind } from '../../../outer/tokens';
import { grouped } from '../../../text/grouped';
import { type Problem, shiftProblem } from '../../../text/problem';
import type { Steps } from '../../../text/steps';
import { calculationProblems, CONCLUDES } from './calculation';
import { caseProblems } from './cases';
import type { Library } from './causes';
import { duplicateNames } from './duplicates';
import { problemAt, type Site, type Use } from './finding';
import { instanceProblems } from './instances';
import { isLibraryMethod, misfitsIn, modifierProblems } from './methods';
import { type Reference, referencesIn } from './references';
import { schematicProblems } from './schematic';
import { selectionProblems } from './selections';
import { termNames } from './terms';
import { thesisProblems } from './thesis';
import { type UnknownName, UnknownNames } from './unknown';

export type { Library };

const COMMANDS_PER_STEP = 10;
const SCOPE_PARTS = ['summary', 'imports', 'point', 'region', 'locals'] as const;
/** Whether Isar has bound these depends on the state of the proof. `_` is the dummy fact. */
const PROOF_STATE = new Set(['this', 'calculation', 'local.this', '_']);

/** Its range counts from its command's start. */
interface Found extends Pick<UnknownName, 'openBy'> {
  readonly problem: Problem;
  /** Set for a name that is not in sight. */
  readonly name?: string;
}

const checked = perCommand((): { scope?: NameScope; found: readonly Found[] } => ({ found: [] }));

/** Checks the commands of one theory, from first to last. */
class NameChecker {
  private readonly unknown: UnknownNames;
  /** What is in sight of one command stays so for the later ones in its context. */
  private readonly inSight = new Map<CacheKey, Set<string>>();

  constructor(library: Library) {
    this.unknown = new UnknownNames(library);
  }

  check(site: Site): readonly Found[] {
    const { command, scope } = site;
    const last = checked(command);
    if (SCOPE_PARTS.some((part) => last.scope?.[part] !== scope[part]))
      Object.assign(last, { scope, found: isSound(site.context, site.span) ? this.findings(site) : [] });
    return last.found;
  }

  findings(site: Site): Found[] {
    const keyword = site.command.keyword?.name ?? '';
    const terms = termNames(site);
    const problems = [
      ...terms.problems,
      ...schematicProblems(site, terms.schematic),
      ...thesisProblems(site),
      ...modifierProblems(site),
      ...selectionProblems(site),
      ...instanceProblems(site),
      ...(keyword === 'case' ? caseProblems(site) : []),
      ...(CONCLUDES.has(keyword) ? calculationProblems(site) : []),
    ];
    const uses = [...referencesIn(site.command).filter((one) => this.isUnknown(site, one)), ...terms.unknown];
    return [...problems.map((problem) => ({ problem })), ...uses.flatMap((use) => this.explained(site, use))];
  }

  private isUnknown({ scope, command }: Site, { space, name, start, method }: Reference): boolean {
    let known = this.inSight.get(scope.localesKey);
    if (!known) this.inSight.set(scope.localesKey, (known = new Set()));
    const key = space === 'fact' ? name : `${space} ${name}`;
    if (known.has(key) || PROOF_STATE.has(name) || localBinding(scope.locals, space, name)) return false;
    if (resolveOutsideProof(scope, space, name).length > 0) return !known.add(key);
    // As in `note a = x and b = a`.
    if (readingOf(command).declarations.some((one) => one.name === name && one.start < start)) return false;
    return (
      !method || (isLibraryMethod(scope, method) && !misfitsIn(command).some((one) => one.method === method))
    );
  }

  private explained(site: Site, use: Use): Found[] {
    const finding = this.unknown.explain(site, use);
    return finding
      ? [{ problem: problemAt(site, use, finding), name: use.name, openBy: finding.openBy }]
      : [];
  }
}

function isSound({ theory }: TheoryInContext, span: number): boolean {
  if (span < 0 || span >= theory.spans.count) return true;
  const command = theory.command(span);
  return !parseCommand(command).error && !command.tokens.kinds.includes(TokenKind.Error);
}

/** `library` has the theories in which to look for a name whose import is missing. */
export function* nameProblems(context: TheoryInContext, library: Library = () => []): Steps<Problem[]> {
  const { theory } = context;
  for (const summary of [...context.imports.summaries, context.summary]) yield prepareFacts(summary);
  const checker = new NameChecker(library);
  const found: (Found & { span: number })[] = [];
  // A malformed command has its own report, and may have been meant to declare any of its words.
  const lost = new Set<string>();
  for (let span = 0; span < theory.spans.count; span++) {
    if (span % COMMANDS_PER_STEP === 0) yield;
    const command = theory.command(span);
    if (!isSound(context, span)) for (const word of command.text.split(/[^\w'\\<>^]+/)) lost.add(word);
    for (const one of checker.check({ context, span, command, scope: scopeOfSpan(context, span) })) {
      // A slip in a command's syntax can make words of its neighbour look like names.
      const isFollowOn = !isSound(context, span - 1) || !isSound(context, span + 1);
      if (!isFollowOn && !(one.name && partsOf(one.name).some((part) => lost.has(part))))
        found.push({ ...one, span });
    }
  }
  // A slip is rarely made twice: where ML may have declared a name, a second use says that it has.
  const uses = grouped(found, ({ name }) => name ?? '');
  return duplicateNames(context).concat(
    found
      .filter(({ name, openBy }) => !openBy || uses.get(name!)!.length === 1)
      .map(({ problem, span }) => shiftProblem(problem, theory.spans.start(span))),
  );
}

/** For an antiquotation of the command at `span`, read as a command of its own. Ranges count from the start of that. */
export function fragmentProblems(
  context: TheoryInContext,
  span: number,
  command: Command,
  library: Library,
): Problem[] {
  const site = { context, span, command, scope: scopeOfSpan(context, span) };
  const found = parseCommand(command).error ? [] : new NameChecker(library).findings(site);
  // One alone cannot tell whether the name is used again, and documents often speak of what ML files declare.
  return found.flatMap(({ problem, openBy }) => (openBy === 'unread' ? [] : problem));
}
