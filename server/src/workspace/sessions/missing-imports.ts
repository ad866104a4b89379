// Says why a named theory has no file, where that is sure, and what may be meant.
import type { Named } from '../../isabelle/outer/header';
import { isLibraryGlobal, isLibrarySession, splitImport } from '../../isabelle/outer/library';
import type { Fix, Problem } from '../../isabelle/text/problem';
import { displayPath, parentUri, theoryName } from '../files/uris';
import { addToRoot, canSee, changeTo, type Importer, MAX_FIXES, nearNames, relativePath } from './importer';
import { hasVariable } from './paths';

export async function missingTheory(importer: Importer, written: Named): Promise<Problem | undefined> {
  const { resolver, folder, declared } = importer;
  const { name, start, end } = written;
  const { session: qualifier, base, hasDirectory } = splitImport(name);
  const { directories, patterns } = await resolver.searchPath(name, folder, declared?.session);
  if (directories.length === 0 || patterns.length > 0 || !canSee(importer, directories)) return undefined;
  if (isLibraryGlobal(name) || hasVariable(name)) return undefined;
  const bare = qualifier === undefined && !hasDirectory;
  const inRoot = importer.uri === declared?.session.root;
  // An unknown session might declare the name `(global)`. Such a theory is imported, but hardly ever listed.
  const mayBeGlobal = bare && declared?.requirements.mayBringAnything;
  if (mayBeGlobal && !inRoot) return undefined;
  const neighbours = await resolver.theoriesIn(hasDirectory ? directories.slice(0, 1) : directories);
  if (bare && !declared && neighbours.length === 0) return undefined;

  const owner = qualifier === undefined ? declared?.session : await resolver.catalog.named(folder, qualifier);
  const partial = owner !== undefined && (await resolver.catalog.isPartial(owner));
  const unborn = await absentFolder(importer, directories);
  const where =
    qualifier === undefined && hasDirectory
      ? displayPath(directories[0])
      : owner
        ? `the session ${owner.name}`
        : 'this folder';
  const doubt = partial
    ? " This copy of Isabelle's sources may be incomplete."
    : unborn
      ? ` The folder ${relativePath(folder, unborn)} does not exist; it may have to be generated.`
      : '';
  const prefix = name.slice(0, name.length - base.length);
  const others = neighbours.filter((other) => other !== theoryName(importer.uri));
  return {
    start,
    end,
    // A theory in no session is not built: it may be a scratch copy.
    severity: owner && !doubt && !mayBeGlobal ? 'error' : 'warning',
    code: inRoot ? 'missing-theory' : 'missing-import',
    message: `There is no theory ${base} in ${where}.${doubt}`,
    fixes: [
      ...(bare ? await inUnlistedFolders(importer, written) : []),
      ...(await inOtherSessions(importer, written)),
      ...nearNames(base, others).map((other) => changeTo(importer, written, prefix + other, other)),
    ],
  };
}

async function absentFolder({ resolver }: Importer, folders: readonly string[]): Promise<string | undefined> {
  for (const folder of folders) if (!(await resolver.environment.files.stat(folder))) return folder;
  return undefined;
}

/** A theory may have moved to another session, or its name may lack the session's. */
async function inOtherSessions(importer: Importer, written: Named): Promise<Fix[]> {
  const { resolver, folder, declared } = importer;
  const { base } = splitImport(written.name);
  const names = new Set<string>();
  for (const { name, directories } of await resolver.catalog.all(folder))
    if (await resolver.inFolders(directories, base)) names.add(name);
  const rank = (name: string): number =>
    declared?.requirements.names.has(name) ? 0 : isLibrarySession(name) ? 1 : 2;
  return [...names]
    .filter((name) => name !== declared?.session.name || base !== theoryName(importer.uri))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MAX_FIXES)
    .map((name) => changeTo(importer, written, name === declared?.session.name ? base : `${name}.${base}`));
}

/** Looks one level down from the importer, in folders that no session has. */
async function inUnlistedFolders(importer: Importer, written: Named): Promise<Fix[]> {
  const { resolver, folder, declared } = importer;
  const uri = await resolver.inFolders(await resolver.catalog.subfolders(folder), written.name);
  if (!uri || (await resolver.catalog.sessionAt(parentUri(uri)))) return [];
  return [
    declared
      ? addToRoot(importer, declared, 'directories', relativePath(declared.session.directory, parentUri(uri)))
      : changeTo(importer, written, `${relativePath(folder, parentUri(uri))}/${written.name}`),
  ];
}
