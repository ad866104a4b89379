// What is known of Isabelle's own theories when their files are not there.

/** The theories that the distribution declares `(global)`. */
const GLOBAL_THEORIES = new Set(
  'Pure ML_Bootstrap Main Complex_Main HOLCF IFOL FOL FOLP IFOLP ZF ZFC CTT Cube LCF CCL'.split(' '),
);

export function isLibraryGlobal(name: string): boolean {
  return GLOBAL_THEORIES.has(name);
}

export function isLibrarySession(name: string): boolean {
  return /^(Pure|Tools|HOL|HOLCF|IOA|FOL|FOLP|ZF|CTT|CCL|LCF|Cube|Sequents)(-|$)/.test(name);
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
  const { base, session: written } = splitImport(name);
  // The old way to name a library theory: "~~/src/HOL/Library/Multiset".
  const session =
    written ??
    /^(?:~~|\$ISABELLE_HOME)\/src\/(.+)\//.exec(name)?.[1].replace('HOL/HOLCF', 'HOLCF').replaceAll('/', '-');
  const pure = name === 'Pure' || session === 'Tools' || session === 'Pure-ex';
  const main = name === 'Main' || name === 'Complex_Main';
  const eisbach = session === 'HOL-Eisbach';
  return {
    foundation: pure
      ? 'Pure'
      : name === 'Complex_Main' || /^HOL-(Analysis|Probability)$/.test(session ?? '')
        ? 'Complex_Main'
        : 'Main',
    brings: (theory) =>
      theory === `${session}.${base}` ||
      (eisbach && theory === 'HOL-Eisbach.Eisbach') ||
      (session === 'HOL-Library' && base === 'Library' && IN_LIBRARY.test(theory)) ||
      (session === 'HOL-Decision_Procs' && base === 'Decision_Procs' && theory.startsWith(`${session}.`)) ||
      ((name === 'HOLCF' || /^(HOLCF|IOA)(-|$)/.test(session ?? '')) && theory.startsWith('HOLCF.')),
    knownCommands: pure || main || eisbach || session === 'HOL',
    knownNotation: pure || main || eisbach,
  };
}

/** Isabelle's other logics have their own notation, where `Main`'s would mislead. */
export function isOtherLogic(name: string): boolean {
  const { session, base } = splitImport(name);
  return (
    /^(I?FOLP?|ZFC?|CTT|CCL|LCF|Cube|Sequents)(-|$)/.test(session ?? base) ||
    /^~~\/src\/(ZF|FOL)\//.test(name)
  );
}
