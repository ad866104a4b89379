// Holds an open theory or ROOT file against the files and sessions around it.
import { strayCharacters } from '../../isabelle/analysis/checks/characters';
import { parseHeader } from '../../isabelle/outer/header';
import { parseRoot } from '../../isabelle/outer/root/parse';
import { isQuoted, rootKeywords, unquotedProblem } from '../../isabelle/outer/root/spelling';
import { tokenize } from '../../isabelle/outer/tokenizer';
import type { Problem } from '../../isabelle/text/problem';
import { readSource } from '../files/source';
import { Pacer } from '../tasks/pacer';
import { builtTheories, requirementsOf } from './build';
import { importProblem } from './import-problems';
import type { DeclaredSession, Importer } from './importer';
import type { ImportResolver } from './imports';
import { entryProblems } from './root-problems';
import { type IsabelleSession, sessionOfEntry } from './session';

export interface Inspection {
  readonly problems: readonly Problem[];
  /** A theory's session, and those of its imports that have no file. */
  readonly session?: IsabelleSession;
  readonly missingImports: readonly string[];
}

export interface Inspected {
  readonly uri: string;
  readonly text: string;
  /** What its paths start from; undefined for text that is no file. */
  readonly folder: string | undefined;
}

/** The text of a file that is open in the editor. */
export type OpenText = (uri: string) => string | undefined;

export async function inspectTheory(
  resolver: ImportResolver,
  { uri, text, folder }: Inspected,
  openText: OpenText,
): Promise<Inspection> {
  const header = parseHeader(text, resolver.environment.symbols);
  const saved = folder === undefined ? undefined : await resolver.catalog.sessionOf(folder);
  const declared = saved && (await declarationOf(resolver, saved, openText));
  const session = declared?.session;
  let built: Promise<boolean> | undefined;
  const importer: Importer = {
    resolver,
    uri,
    text,
    folder: folder ?? 'untitled:/',
    declared,
    isBuilt: () => (built ??= isBuilt(resolver, saved!, uri)),
  };
  const problems: Problem[] = [];
  const missingImports: string[] = [];
  for (const written of header.imports) {
    const resolution = await resolver.resolve(written.name, importer.folder, session);
    if (!resolution.uri) missingImports.push(written.name);
    // In a broken header, what looks like an import may be the first command.
    if (header.error) continue;
    const problem =
      /\w[-/]|[-/]\w/.test(written.name) && !isQuoted(text, written)
        ? unquotedProblem(written, 'header')
        : folder && (await importProblem(importer, written, resolution));
    if (problem) problems.push(problem);
  }
  return { problems, session, missingImports };
}

export async function inspectRoot(
  resolver: ImportResolver,
  { uri, text, folder }: Inspected,
): Promise<Inspection> {
  const { environment, catalog } = resolver;
  const root = parseRoot(text, environment.symbols);
  const siblings = root.sessions.map((entry) => sessionOfEntry(environment, uri, entry));
  const strays = strayCharacters(tokenize(text, rootKeywords, environment.symbols), false);
  const problems = [
    ...strays,
    ...root.problems.filter(({ start }) => !strays.some((stray) => stray.start === start)),
  ];
  const pacer = new Pacer();
  for (const [index, entry] of root.sessions.entries()) {
    await pacer.pause();
    const next = root.sessions[index + 1]?.start ?? Infinity;
    if (folder === undefined || root.problems.some(({ start }) => entry.start < start && start <= next))
      continue;
    const session = siblings[index];
    const declared = { session, entry, text, requirements: await requirementsOf(catalog, session, siblings) };
    const importer = { resolver, uri, text, folder: session.directory, declared, isBuilt: async () => true };
    for (const problem of await entryProblems(importer, siblings)) problems.push(problem);
  }
  return { problems: problems.sort((a, b) => a.start - b.start), missingImports: [] };
}

/** Reads the entry again, so that a fix fits the text in the editor and its effect shows before that is saved. */
export async function declarationOf(
  { environment, catalog }: ImportResolver,
  { name, root }: IsabelleSession,
  openText: OpenText,
): Promise<DeclaredSession | undefined> {
  const text = openText(root) ?? (await readSource(environment.files, root)) ?? '';
  const entry = parseRoot(text, environment.symbols).sessions.find((each) => each.name.name === name);
  if (!entry) return undefined;
  const session = sessionOfEntry(environment, root, entry);
  return { session, entry, text, requirements: await requirementsOf(catalog, session, []) };
}

const knownAsBuilt = new WeakMap<IsabelleSession, ReadonlySet<string>>();

/** A new import can bring a theory into the build at any time, so only a yes is remembered. */
async function isBuilt(resolver: ImportResolver, session: IsabelleSession, uri: string): Promise<boolean> {
  const { keys } = resolver.environment;
  const key = keys.ofFile(uri);
  if (!knownAsBuilt.get(session)?.has(key)) {
    const built = await builtTheories(resolver, session);
    knownAsBuilt.set(session, new Set([...built.keys()].map((each) => keys.ofFile(each))));
  }
  return knownAsBuilt.get(session)!.has(key);
}
