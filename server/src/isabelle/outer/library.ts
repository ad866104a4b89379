// What is known of Isabelle's own theories when their files are not there.

/** The theories that the distribution declares `(global)`, with their sessions. */
const GLOBAL_THEORIES = new Map(
  Object.entries({
    Pure: ['Pure', 'ML_Bootstrap'],
    HOL: ['Main', 'Complex_Main'],
    HOLCF: ['HOLCF'],
    FOL: ['IFOL', 'FOL'],
    FOLP: ['IFOLP', 'FOLP'],
    ZF: ['ZF', 'ZFC'],
  }).flatMap(([session, theories]) => theories.map((theory) => [theory, session] as const)),
);

/** A session and those whose names add a hyphen and one of the suffixes. */
function family(name: string, suffixes = ''): string[] {
  return [name, ...(suffixes.match(/\S+/g) ?? []).map((suffix) => `${name}-${suffix}`)];
}

const OTHER_LOGICS = new Set([
  ...family('FOL', 'ex'),
  ...family('FOLP', 'ex'),
  ...family('ZF', 'AC Coind Constructible IMP Induct Resid UNITY ex'),
  ...['CCL', 'CTT', 'Cube', 'LCF', 'Sequents'],
]);

/** Of the releases since 2021. A prefix proves nothing: `HOL-CSP` and `FOL-Fitting` are in the AFP. */
export const LIBRARY_SESSIONS: ReadonlySet<string> = new Set([
  ...family('Pure', 'Examples ex'),
  'Tools',
  ...family(
    'HOL',
    `Algebra Analysis Analysis-ex Auth Bali Cardinals Codegenerator_Test Combinatorics Complex_Analysis
    Computational_Algebra Corec_Examples Data_Structures Datatype_Examples Decision_Procs Eisbach Examples
    Hahn_Banach Hoare Hoare_Parallel Homology IMP IMPP IOA Imperative_HOL Import Induct Isar_Examples Lattice
    Library Matrix_LP Metis_Examples MicroJava Mirabelle Mirabelle-ex Mutabelle NanoJava Nitpick_Examples
    Nominal Nominal-Examples Nonstandard_Analysis Nonstandard_Analysis-Examples Number_Theory
    Predicate_Compile_Examples Probability Probability-ex Prolog Proofs Proofs-Extraction Proofs-Lambda
    Proofs-ex Quickcheck_Examples Quotient_Examples Real_Asymp Real_Asymp-Manual SET_Protocol SMT_Examples
    SPARK SPARK-Examples SPARK-Manual Statespace TLA TLA-Buffer TLA-Inc TLA-Memory TPTP Types_To_Sets UNITY
    Unix ZF ex`,
  ),
  ...family('HOLCF', 'FOCUS IMP Library Tutorial ex'),
  ...family('IOA', 'ABP NTP Storage ex'),
  ...OTHER_LOGICS,
]);

/** The parent and `sessions` of those sessions that have the same in every release. */
export const LIBRARY_REQUIREMENTS: ReadonlyMap<string, readonly string[]> = new Map([
  ['Pure', []],
  ['Tools', ['Pure']],
  ['HOL', ['Pure', 'Tools']],
  ['HOL-Library', ['HOL']],
]);

export function isLibraryGlobal(name: string): boolean {
  return GLOBAL_THEORIES.has(name);
}

export function isLibrarySession(name: string): boolean {
  return LIBRARY_SESSIONS.has(name);
}

/** The session that an import names, by its qualifier, as a global theory of the library, or by a path into that. */
export function sessionOfImport(name: string): string | undefined {
  // The old way to name a library theory: "~~/src/HOL/Library/Multiset".
  const path = /^(?:~~|\$ISABELLE_HOME)\/src\/(.+)\//.exec(name)?.[1];
  return (
    splitImport(name).session ??
    GLOBAL_THEORIES.get(name) ??
    path?.replace('HOL/HOLCF', 'HOLCF').replaceAll('/', '-')
  );
}

/** An import as written, taken apart: `"dir/Session.Base"`. */
export interface ImportName {
  readonly session?: string;
  readonly base: string;
  readonly hasDirectory: boolean;
}

export function splitImport(name: string): ImportName {
  const last = name.slice(name.lastIndexOf('/') + 1);
  const dot = last.lastIndexOf('.');
  return {
    session: dot > 0 ? last.slice(0, dot) : undefined,
    base: last.slice(dot + 1),
    hasDirectory: last !== name,
  };
}

/** The built-in part of the library that an absent import is assumed to bring. */
export type Foundation = 'Pure' | 'Main' | 'Complex_Main';

export interface LibraryTheory {
  readonly foundation: Foundation;
  /** Picks the further theories of the keyword table that it is or imports. */
  readonly brings: (theory: string) => boolean;
  /** Whether the built-in tables hold all its commands, and all its notation. */
  readonly knownCommands: boolean;
  readonly knownNotation: boolean;
}

/** Those of HOL-Library's theories with commands that its theory `Library` imports. */
const IN_LIBRARY = /^HOL-Library\.(BNF_|Code_|Conditional_Parametricity|Simps_Case_Conv)/;

export function libraryTheory(name: string): LibraryTheory {
  const { base } = splitImport(name);
  const session = sessionOfImport(name) ?? '';
  const pure = name === 'Pure' || session === 'Tools' || session === 'Pure-ex';
  const main = name === 'Main' || name === 'Complex_Main';
  // The AFP's HOLCF-Prelude builds on HOLCF as well, and further keywords do little harm.
  const holcf = /^(HOLCF|IOA)(-|$)/.test(session);
  const eisbach = session === 'HOL-Eisbach';
  return {
    foundation: pure
      ? 'Pure'
      : name === 'Complex_Main' || /^HOL-(Analysis|Probability)$/.test(session)
        ? 'Complex_Main'
        : 'Main',
    brings: (theory) =>
      theory === `${session}.${base}` ||
      (eisbach && theory === 'HOL-Eisbach.Eisbach') ||
      (session === 'HOL-Library' && base === 'Library' && IN_LIBRARY.test(theory)) ||
      (session === 'HOL-Decision_Procs' && base === 'Decision_Procs' && theory.startsWith(`${session}.`)) ||
      (holcf && theory.startsWith('HOLCF.')),
    knownCommands: pure || main || eisbach || session === 'HOL',
    knownNotation: pure || main || eisbach,
  };
}

/** Isabelle's other logics have their own notation, where `Main`'s would mislead. */
export function isOtherLogic(name: string): boolean {
  return OTHER_LOGICS.has(sessionOfImport(name) ?? '');
}
