// What `isabelle build` rejects in a session's entry, beyond its syntax.
import type { Named } from '../../isabelle/outer/header';
import type { Problem } from '../../isabelle/text/problem';
import { baseName, parentUri } from '../files/uris';
import { importProblem, unknownSession } from './import-problems';
import { canSee, changeTo, type DeclaredSession, type Importer, nearNames } from './importer';
import { expandPath, hasVariable } from './paths';
import { optionProblems } from './root-options';
import type { IsabelleSession } from './session';

type RootImporter = Importer & { readonly declared: DeclaredSession };

/** `siblings` are all the sessions of the ROOT file, in order. */
export async function entryProblems(
  importer: RootImporter,
  siblings: readonly IsabelleSession[],
): Promise<Problem[]> {
  const { resolver, folder } = importer;
  const { session, entry } = importer.declared;
  const earlier = siblings.slice(0, siblings.indexOf(session));
  if (earlier.some(({ name }) => name === session.name))
    return [error(entry.name, 'duplicate-session', `There already is a session ${session.name}.`)];
  const problems = [parentProblem(importer.declared), ...(await directoryProblems(importer, earlier))];
  problems.push(...(await optionProblems(importer, entry)));
  for (const written of [entry.parent ?? [], entry.sessions].flat())
    if (!siblings.some(({ name }) => name === written.name))
      problems.push(await unknownSession(importer, written, written.name));
  // Without its own directory, everything in a session is missing.
  if (
    resolver.environment.keys.holds(session.directories, folder) &&
    (await resolver.environment.files.stat(folder))
  ) {
    for (const written of entry.theories)
      problems.push(
        await importProblem(importer, written, await resolver.resolve(written.name, folder, session)),
      );
    problems.push(...(await missingDocumentFiles(importer)));
  }
  return problems.filter((problem) => problem !== undefined);
}

function error({ start, end }: Named, code: Problem['code'], message: string): Problem {
  return { start, end, severity: 'error', code, message };
}

function parentProblem({ session, entry, requirements }: DeclaredSession): Problem | undefined {
  if (requirements.names.has(session.name))
    return error(entry.name, 'session-cycle', `The session ${session.name} builds on itself.`);
  if (entry.parent || session.name === 'Pure') return undefined;
  return error(entry.name, 'root-syntax', 'A session needs a parent, as in "= HOL +".');
}

async function directoryProblems(
  importer: RootImporter,
  earlier: readonly IsabelleSession[],
): Promise<(Problem | undefined)[]> {
  const { environment } = importer.resolver;
  const { session, entry, requirements } = importer.declared;
  const own = expandPath(environment, parentUri(session.root), entry.directory?.name ?? '.');
  if (!own) return [];
  const listed = [
    { written: entry.directory ?? entry.name, uri: own },
    ...entry.directories.map((written) => ({ written, uri: expandPath(environment, own, written.name) })),
  ];
  // Only sessions that are sure to be loaded with this one can clash with it.
  const taken = [...earlier, ...requirements.sessions.filter(({ root }) => root !== session.root)].flatMap(
    ({ name, directories }) => directories.map((uri) => ({ name, uri })),
  );
  const problems: (Problem | undefined)[] = [];
  for (const { written, uri } of listed) {
    if (!uri) continue;
    const missing = await missingDirectory(importer, written, uri);
    problems.push(missing ?? sharedDirectory(importer, written, uri, taken));
    if (missing && uri === own) break;
    taken.push({ name: session.name, uri });
  }
  return problems;
}

function sharedDirectory(
  { resolver }: RootImporter,
  written: Named,
  uri: string,
  taken: readonly { name: string; uri: string }[],
): Problem | undefined {
  const other = taken.find((each) => resolver.environment.keys.holds([each.uri], uri));
  if (!other) return undefined;
  const message = `This directory already belongs to the session ${other.name}; no directory may be used twice.`;
  return error(written, 'shared-directory', message);
}

async function missingDirectory(
  importer: RootImporter,
  written: Named,
  uri: string,
): Promise<Problem | undefined> {
  if (!(await isAbsent(importer, written, uri))) return undefined;
  const misspelt = await misspeltPath(importer, written, uri);
  if (misspelt) return misspelt;
  // Isabelle does not mind a further directory that is absent. If a theory should lie there, its import says so.
  if (uri !== importer.folder) return undefined;
  return { ...error(written, 'missing-path', `There is no directory ${written.name}.`), severity: 'warning' };
}

/** A warning, as a file may be generated before the build. Of a folder that is absent, only the first is named. */
async function missingDocumentFiles(importer: RootImporter): Promise<Problem[]> {
  const { environment } = importer.resolver;
  const problems: Problem[] = [];
  const absentFolders = new Set<string>();
  for (const file of importer.declared.entry.documentFiles) {
    const path = `${file.folder}/${file.name}`;
    const uri = expandPath(environment, importer.folder, path);
    if (
      !uri ||
      absentFolders.has(parentUri(uri)) ||
      !(await isAbsent(importer, { ...file, name: path }, uri))
    )
      continue;
    if (!(await environment.files.stat(parentUri(uri)))) absentFolders.add(parentUri(uri));
    const missing = error(file, 'missing-path', `There is no ${path}, and the build stops without it.`);
    problems.push((await misspeltPath(importer, file, uri)) ?? { ...missing, severity: 'warning' });
  }
  return problems;
}

/** An absent path with a near neighbour is a slip. */
async function misspeltPath(
  importer: RootImporter,
  written: Named,
  uri: string,
): Promise<Problem | undefined> {
  if (!written.name.endsWith(baseName(uri))) return undefined;
  const base = baseName(uri);
  const { entry } = importer.declared;
  const listed = new Set([...entry.directories, ...entry.documentFiles].map(({ name }) => name));
  const meant = nearNames(base, (await importer.resolver.catalog.folders.list(parentUri(uri))).keys())
    .map((other) => written.name.slice(0, -base.length) + other)
    .filter((other) => !listed.has(other));
  if (meant.length === 0) return undefined;
  return {
    ...error(written, 'missing-path', `There is no ${written.name}. Did you mean ${meant[0]}?`),
    severity: 'warning',
    fixes: meant.map((other) => changeTo(importer, written, other)),
  };
}

async function isAbsent(importer: RootImporter, written: Named, uri: string): Promise<boolean> {
  if (hasVariable(written.name) || !canSee(importer, [uri])) return false;
  return (await importer.resolver.environment.files.stat(uri)) === undefined;
}
