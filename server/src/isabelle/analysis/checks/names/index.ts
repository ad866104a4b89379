// Slips in names, which take the imports to see.
import type { Command } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import type { Theory } from '../../../outer/theory';
import { TokenKind } from '../../../outer/tokens';
import {
  baseOf,
  type CacheKey,
  localBinding,
  partsOf,
  readingOf,
  resolveOutsideProof,
  sectionOf,
} from '../../../semantics/names';
import { grouped } from '../../../text/grouped';
import { type Problem, shiftProblem } from '../../../text/problem';
import { type CommandCheck, NO_PROBLEMS } from '../command-check';
import { isPlain } from '../commands';
import type { Library, Site } from '../site';
import { attributeProblems } from './attributes';
import { calculationProblems, CONCLUDES } from './calculation';
import { casePartProblems } from './case-facts';
import { caseProblems } from './cases';
import { chainProblems, thisProblems } from './current-facts';
import { duplicateNames } from './duplicates';
import { problemAt, type Use } from './finding';
import { inductionProblems } from './induction';
import { instanceProblems } from './instances';
import { instantiationProblems } from './instantiations';
import { isLibraryMethod, misfitsIn, modifierProblems } from './methods';
import { type Reference, referencesIn } from './references';
import { schematicProblems } from './schematic';
import { selectionProblems } from './selections';
import { literalFactProblems } from './strays';
import { terminationProblems } from './termination';
import { termNames } from './terms';
import { thesisProblems } from './thesis';
import { isOfProof, type UnknownName, UnknownNames } from './unknown';

/** Whether Isar has bound these depends on the state of the proof. `_` is the dummy fact. */
const PROOF_STATE = new Set(['this', 'calculation', 'local.this', '_']);
const FACT_CHECKS = [
  thisProblems,
  casePartProblems,
  terminationProblems,
  selectionProblems,
  instantiationProblems,
];

interface Found extends Problem, Pick<UnknownName, 'openBy'> {
  /** Set for a name that is not in sight. */
  readonly name?: string;
}

/** Checks the commands of one theory, from first to last. */
class NameChecker {
  private readonly unknown: UnknownNames;
  /** What is in sight of one command stays so for the later ones in its context, unless the theory hides it. */
  private readonly inSight = new Map<CacheKey, Set<string>>();

  constructor(library: Library) {
    this.unknown = new UnknownNames(library);
  }

  findings(site: Site): Found[] {
    const keyword = site.command.keyword?.name ?? '';
    const terms = termNames(site);
    const problems = [
      ...terms.problems,
      ...schematicProblems(site, terms.schematic),
      ...literalFactProblems(site, terms.strays),
      ...thesisProblems(site),
      ...modifierProblems(site),
      ...chainProblems(site),
      ...inductionProblems(site),
      ...instanceProblems(site),
      ...(keyword === 'case' ? caseProblems(site) : []),
      ...(CONCLUDES.has(keyword) ? calculationProblems(site) : []),
    ];
    const uses: Use[] = [];
    const references = referencesIn(site.command);
    for (const reference of site.scope.imports.complete ? references : references.filter(needsNoImports))
      if (this.isUnknown(site, reference)) uses.push(reference);
      else if (reference.space === 'attribute') problems.push(...attributeProblems(site, reference));
      else if (reference.space === 'fact' && reference.branch)
        problems.push(...factProblems(site, reference));
    uses.push(...terms.unknown);
    return uses.length === 0 ? problems : problems.concat(uses.flatMap((use) => this.explained(site, use)));
  }

  private isUnknown({ scope, command }: Site, { space, name, start, method }: Reference): boolean {
    let known = this.inSight.get(scope.localesKey);
    if (!known) this.inSight.set(scope.localesKey, (known = new Set()));
    const key = space === 'fact' ? name : `${space} ${name}`;
    if (known.has(key) || PROOF_STATE.has(name) || localBinding(scope.locals, space, name)) return false;
    if (resolveOutsideProof(scope, space, name).length > 0) {
      if (!sectionOf(scope.summary, 'hidings').get(baseOf(name))) known.add(key);
      return false;
    }
    // As in `note a = x and b = a`.
    if (readingOf(command).declarations.some((one) => one.name === name && one.start < start)) return false;
    return (
      !method || (isLibraryMethod(scope, method) && !misfitsIn(command).some((one) => one.method === method))
    );
  }

  private explained(site: Site, use: Use): Found[] {
    const finding = this.unknown.explain(site, use);
    return finding ? [{ ...problemAt(site, use, finding), name: use.name, openBy: finding.openBy }] : [];
  }
}

/** A missing import may declare any name but a proof's own, and does not change what is done with a known fact. */
function needsNoImports(reference: Reference): boolean {
  return isOfProof(reference) || (reference.branch?.children.length ?? 0) > 1;
}

/** Of a fact that is in sight. Each check rests on those before it. */
function factProblems(site: Site, reference: Reference): readonly Problem[] {
  if (reference.method && !isLibraryMethod(site.scope, reference.method)) return NO_PROBLEMS;
  for (const check of FACT_CHECKS) {
    const found = check(site, reference);
    if (found.length > 0) return found;
  }
  return NO_PROBLEMS;
}

function isSound(command: Command): boolean {
  return (
    (isPlain(command) || !parseCommand(command).error) && !command.tokens.kinds.includes(TokenKind.Error)
  );
}

export const nameCheck: CommandCheck<Found> = (context, library) => {
  const checker = new NameChecker(library);
  return {
    visit(site) {
      const found = isSound(site.command) ? checker.findings(site) : NO_PROBLEMS;
      return found.map((one) => shiftProblem(one, context.theory.spans.start(site.span)));
    },
    conclude(all) {
      const found = all.length > 0 ? withoutFollowOns(context.theory, all) : all;
      // A slip is rarely made twice: where ML may have declared a name, a second use says that it has.
      const uses = grouped(found, ({ name }) => name ?? '');
      return duplicateNames(context).concat(
        found.filter(({ name, openBy }) => !openBy || uses.get(name!)!.length === 1),
      );
    },
  };
};

/**
 * A malformed command has its own report. It may have been meant to declare any of its words, and can make words of
 * its neighbours look like names.
 */
function withoutFollowOns(theory: Theory, found: readonly Found[]): Found[] {
  const malformed = new Set<number>();
  const lostAt = new Map<string, number>();
  for (let span = theory.spans.count - 1; span >= 0; span--) {
    const command = theory.command(span);
    if (isSound(command)) continue;
    malformed.add(span);
    for (const word of command.text.split(/[^\w'\\<>^]+/)) lostAt.set(word, span);
  }
  return found.filter(({ start, name }) => {
    const span = theory.spans.indexAt(start);
    const isLost = name && partsOf(name).some((part) => (lostAt.get(part) ?? Infinity) < span);
    return !isLost && !malformed.has(span - 1) && !malformed.has(span + 1);
  });
}

/** For an antiquotation that is read as a command of its own. Ranges count from the start of that. */
export function fragmentProblems(site: Site, library: Library): Problem[] {
  const found = parseCommand(site.command).error ? [] : new NameChecker(library).findings(site);
  // One alone cannot tell whether the name is used again, and documents often speak of what ML files declare.
  return found.filter(({ openBy }) => openBy !== 'unread');
}
