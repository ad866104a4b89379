// The one rule for silence. An error needs trusted entities and closed name spaces: `provenanceOf` tells the
// first, `openingOf` the second, and `severityOf` what may still be said.
import { libraryTheory } from '../outer/library';
import { perObject } from '../text/memo';
import { mayBeConcealed } from './concealed';
import { type Space, SPACES } from './declarations/reading';
import { distributionOf, isExported, isLibraryTheory } from './exported';
import type { Imports } from './imports';
import { differsByRelease } from './library-export';
import { stepsOf } from './locals';
import type { NameScope } from './name-scope';
import { type Directive, type Entry, itemsOf, type Summary } from './summary';
import { parseCommand } from '../outer/grammar';

/** The prover's export; source that we read; or a guess, from an unknown command or an unknown release. */
export type Provenance = 'prover' | 'source' | 'assumed';

/** Beside the spaces of names: the grammar of terms, and the rules of typing (arities, constraints, coercions). */
export type OpenSpace = Space | 'syntax' | 'typing';

/** Why a space may hold more than we see. */
export interface Opening {
  readonly reason: 'ml' | 'command' | 'import' | 'release';
  /**
   * `named`: the cause has the name that was asked for, or a part from which it can be made.
   * `unread`: we cannot see into the cause. `unnamed`: we can, and the name is not there.
   */
  readonly evidence: 'named' | 'unread' | 'unnamed';
  /** The ML or the command. */
  readonly cause?: MlDirective;
}

type MlDirective = Extract<Directive, { kind: 'ml' }>;

export function provenanceOf(scope: NameScope, entry: Entry): Provenance {
  if (entry.source) return parseCommand(entry.source).known ? 'source' : 'assumed';
  if (
    entry.theory.id === '' &&
    isReleaseUnknown(scope.imports) &&
    differsByRelease(SPACES[entry.kind], entry.name)
  )
    return 'assumed';
  if (isExported(entry)) return 'prover';
  const own = itemsOf(scope.summaryOf(entry.theory).directives, entry.command);
  return own.some((one) => one.kind === 'ml' && one.source === 'command') ? 'assumed' : 'source';
}

/**
 * The strongest reason why a space may have a name that we do not see, or any name if none is given.
 * Undefined if the space is closed. For `syntax` the name is a token.
 */
export function openingOf(scope: NameScope, space: OpenSpace, name?: string): Opening | undefined {
  const { imports } = scope;
  if (!imports.complete) return { reason: 'import', evidence: 'unread' };
  const isGenerated = name !== undefined && isQualifiedByOwn(scope, name);
  if (
    space !== 'typing' &&
    isReleaseUnknown(imports) &&
    name !== undefined &&
    !isGenerated &&
    differsByRelease(space, name)
  )
    return { reason: 'release', evidence: 'named' };
  if (name !== undefined && /fact|constant|type|bundle/.test(space) && mayBeConcealed(scope, name))
    return { reason: 'command', evidence: 'named' };
  const parts = name === undefined ? [] : space === 'syntax' ? [name] : partsOf(name);
  let found: Opening | undefined;
  for (const ml of mlInSight(scope)) {
    const words = space === 'syntax' ? ml.tokens : ml.names;
    for (const part of parts) {
      const cause = words.get(part);
      if (cause && scope.sees(cause)) return openedBy(cause, 'named');
    }
    if (found?.evidence === 'unread') continue;
    const unread = space === 'syntax' && ml.isDistributed ? ml.command : ml.unread;
    if (unread && scope.sees(unread)) found = openedBy(unread, 'unread');
    else if (ml.text && scope.sees(ml.text) && !(space === 'syntax' && ml.isDistributed))
      found ??= openedBy(ml.text, 'unnamed');
  }
  if (found?.evidence === 'unread') return found;
  if (hasUnknownStep(scope) && space !== 'syntax') return { reason: 'command', evidence: 'unread' };
  if (space === 'method' || space === 'attribute' || space === 'fact')
    if (lacksTools(imports)) return { reason: 'import', evidence: 'unread' };
  return (
    found ??
    (!isGenerated && isOpenByRelease(imports, space) ? { reason: 'release', evidence: 'unnamed' } : undefined)
  );
}

/**
 * What a finding is worth in a space that is closed or open in this way; undefined for silence.
 * `isSlip` says that the finding has a likely cause of its own, such as a near name.
 */
export function severityOf(opening: Opening | undefined, isSlip = false): 'error' | 'warning' | undefined {
  if (!opening) return 'error';
  if (opening.evidence === 'unnamed') return 'warning';
  return opening.evidence === 'unread' && opening.reason !== 'import' && isSlip ? 'warning' : undefined;
}

/** A command that we do not know is likely there to declare the constants that its theory goes on to use. */
export function isExplained({ summary }: NameScope, opening: Opening | undefined): boolean {
  return opening?.reason === 'command' && opening.cause?.theory === summary.theory;
}

/** Whether a parse translation in ML names this constant, beyond those of the library. */
export function isTranslatedByMl(scope: NameScope, constant: string): boolean {
  for (const { translated } of mlInSight(scope)) {
    const cause = translated.size > 0 && translated.get(constant);
    if (cause && scope.sees(cause)) return true;
  }
  return false;
}

/** Whether the built-in table stands in for the sources of `Main`. */
export const isReleaseUnknown = perObject((imports: Imports): boolean =>
  imports.summaries.some(({ theory }) => theory.id === '' && theory.name === 'Main'),
);

/**
 * The releases that we know differ in their facts, classes and locales, so another may too. Methods and attributes
 * come from ML, of which we know one release.
 */
function isOpenByRelease(imports: Imports, space: OpenSpace): boolean {
  if (space === 'method' || space === 'attribute') return true;
  return (space === 'fact' || space === 'locale' || space === 'bundle') && isReleaseUnknown(imports);
}

/** Whether it is written as one of the names that a type or a function outside the library generates. */
function isQualifiedByOwn(scope: NameScope, name: string): boolean {
  const named = name.includes('.')
    ? scope.all('bindings', name.split('.').at(-2)!).filter(({ entry }) => entry.kind !== 'parameter')
    : [];
  return named.length > 0 && named.every(({ entry, space }) => entry.theory.id !== '' && space !== 'locale');
}

/** The notation of an absent import such as Eisbach is known, but not its methods. */
const lacksTools = perObject((imports: Imports): boolean =>
  imports.absent.some((name) => name !== libraryTheory(name).foundation && !name.startsWith('Tools.')),
);

/** Whether the statement or a step of its proof is a command that may declare anything. */
export function hasUnknownStep({ locals }: NameScope): boolean {
  for (const { command } of stepsOf(locals)) {
    const tree = parseCommand(command);
    if (!tree.known || tree.grammar === 'ML_prf') return true;
  }
  return false;
}

function openedBy(cause: MlDirective, evidence: Opening['evidence']): Opening {
  return { reason: cause.source === 'text' || cause.source === 'file' ? 'ml' : 'command', evidence, cause };
}

/** Names are joined by `_` and `.`, so ML that has `tree` may declare `compare_tree.simps`. */
export function partsOf(name: string): string[] {
  const bounds = [-1, ...Array.from(name.matchAll(/[._]/g), ({ index }) => index).slice(0, 20), name.length];
  const parts = bounds.flatMap((start, index) =>
    bounds.slice(index + 1).map((end) => name.slice(start + 1, end)),
  );
  // Rules are also named by a capital, as `p` gives `pI` and `pE`, or by a number.
  const stem = /^(.*[a-z])(?:[A-Z]|\d+)$/.exec(name)?.[1];
  return stem ? [...parts, stem] : parts;
}

/** The ML of one theory, with the first cause of each kind, and the first that has each word. */
interface TheoryMl {
  readonly text?: MlDirective;
  readonly unread?: MlDirective;
  readonly command?: MlDirective;
  readonly names: ReadonlyMap<string, MlDirective>;
  readonly tokens: ReadonlyMap<string, MlDirective>;
  readonly translated: ReadonlyMap<string, Directive>;
}

const mlOf = perObject((directives: Summary['directives']): TheoryMl => {
  const all = directives.filter((one): one is MlDirective => one.kind === 'ml');
  const index = <T extends Directive & { words: readonly string[] }>(
    causes: T[],
    keysOf: (word: string) => string[],
  ): Map<string, T> =>
    new Map(causes.toReversed().flatMap((cause) => cause.words.flatMap(keysOf).map((key) => [key, cause])));
  return {
    text: all.find(({ source }) => source === 'text'),
    unread: all.find(({ source }) => source === 'file' || source === 'command'),
    command: all.find(({ source }) => source === 'command'),
    names: index(all, (word) => word.split('.').flatMap((part) => part.replace(/^_+|_+$/g, '') || [])),
    tokens: index(
      all.filter(({ source }) => source === 'text'),
      (template) => template.split(/[\s_()/']+/),
    ),
    translated: index(
      directives.filter((one) => one.kind === 'ml-translation'),
      (word) => [word],
    ),
  };
});

/** Isabelle's own ML adds notation only through the commands that it defines. */
type MlInSight = TheoryMl & { readonly isDistributed: boolean };

function mlIn(imports: Imports, { theory, directives }: Summary): MlInSight {
  const { folder } = distributionOf(imports);
  return { ...mlOf(directives), isDistributed: !!folder && theory.id.startsWith(folder) };
}

const importedMl = perObject((imports: Imports): MlInSight[] =>
  imports.summaries
    .filter(({ theory }) => !isLibraryTheory(imports, theory))
    .map((summary) => mlIn(imports, summary))
    .filter(({ text, unread, names, translated }) => text ?? unread ?? names.size + translated.size > 0),
);

const inSight = perObject<object, { ml?: readonly MlInSight[] }>(() => ({}));

function mlInSight({ imports, summary, theoryKey }: NameScope): readonly MlInSight[] {
  return (inSight(theoryKey).ml ??= imports.summaryOf(summary.theory)
    ? importedMl(imports)
    : [mlIn(imports, summary), ...importedMl(imports)]);
}
