// What `isabelle build` rejects in the name of a theory, after `imports` or in a ROOT file.
import type { Named } from '../../isabelle/outer/header';
import {
  isLibraryGlobal,
  isLibrarySession,
  sessionOfImport,
  splitImport,
} from '../../isabelle/outer/library';
import type { Problem } from '../../isabelle/text/problem';
import { parentUri } from '../files/uris';
import { addToRoot, changeTo, type Importer, relativePath, sessionsMeant } from './importer';
import type { Resolution } from './imports';
import { missingTheory } from './missing-imports';

/** One mistake gives one problem. */
export async function importProblem(
  importer: Importer,
  written: Named,
  { uri, guessed }: Resolution,
): Promise<Problem | undefined> {
  const malformed = malformedName(importer, written);
  if (malformed || guessed) return malformed;
  if (uri)
    return (await unlistedSession(importer, written)) ?? unlistedDirectory(importer, written, parentUri(uri));
  return (
    (await misspeltSession(importer, written)) ??
    (await missingTheory(importer, written)) ??
    unlistedSession(importer, written)
  );
}

function malformedName(importer: Importer, written: Named): Problem | undefined {
  const { name, start, end } = written;
  const problem = { start, end, severity: 'error', code: 'missing-import' } as const;
  if (name.endsWith('.thy')) {
    const fixes = [{ title: 'Remove .thy', edits: [{ start: end - 4, end, text: '' }], sure: true }];
    return { ...problem, message: 'An import names a theory, without .thy.', fixes };
  }
  const { session, base, hasDirectory } = splitImport(name);
  const own = importer.declared?.session.name;
  if (!hasDirectory || session === undefined || own === undefined || session === own) return undefined;
  const fixes = [changeTo(importer, written, `${session}.${base}`)];
  return { ...problem, message: 'A theory of another session is named without a path.', fixes };
}

async function misspeltSession(importer: Importer, written: Named): Promise<Problem | undefined> {
  const { session, base } = splitImport(written.name);
  const { declared } = importer;
  // What the ROOT file names too is reported there.
  if (
    session === undefined ||
    session === declared?.session.name ||
    declared?.requirements.names.has(session)
  )
    return undefined;
  return unknownSession(importer, written, session, `.${base}`);
}

export async function unknownSession(
  importer: Importer,
  written: Named,
  name: string,
  suffix = '',
): Promise<Problem | undefined> {
  const meant = await sessionsMeant(importer, name);
  if (meant.length === 0) return undefined;
  return {
    start: written.start,
    end: written.end,
    severity: 'warning',
    code: 'unknown-session',
    message: `No session ${name} was found. Did you mean ${meant[0]}?`,
    fixes: meant.map((other) => changeTo(importer, written, other + suffix)),
  };
}

async function unlistedSession(
  importer: Importer,
  { name, start, end }: Named,
): Promise<Problem | undefined> {
  const { declared } = importer;
  const needed = sessionOfImport(name);
  if (!declared || needed === undefined || splitImport(name).hasDirectory) return undefined;
  const { session, requirements } = declared;
  if (needed === session.name || session.requires.length === 0 || requirements.names.has(needed))
    return undefined;
  if (isLibrarySession(needed) ? requirements.mayBringLibrary : requirements.mayBringAnything)
    return undefined;
  if (!(await importer.isBuilt())) return undefined;
  return {
    start,
    end,
    severity: 'error',
    code: 'unlisted-session',
    message: `The session ${session.name} does not build on ${needed}: its ROOT entry needs sessions "${needed}".`,
    fixes: [{ ...addToRoot(importer, declared, 'sessions', needed), sure: true }],
  };
}

async function unlistedDirectory(
  importer: Importer,
  written: Named,
  folder: string,
): Promise<Problem | undefined> {
  const { resolver, declared } = importer;
  const { session: qualifier, base, hasDirectory } = splitImport(written.name);
  if (!declared || !hasDirectory || qualifier !== undefined || isLibraryGlobal(base)) return undefined;
  const { session } = declared;
  // Isabelle looks in the session's directories first, whatever the path says.
  if (session.patterns.length > 0 || (await resolver.inFolders(session.directories, base))) return undefined;
  if (resolver.environment.keys.holds(session.directories, folder)) return undefined;
  if (!(await importer.isBuilt())) return undefined;
  const problem = {
    start: written.start,
    end: written.end,
    severity: 'error',
    code: 'unlisted-directory',
  } as const;
  const owner = await resolver.catalog.sessionOf(folder);
  if (owner && owner.name !== session.name) {
    const message = `${base} belongs to the session ${owner.name}, so it cannot be named by its path.`;
    return { ...problem, message, fixes: [changeTo(importer, written, `${owner.name}.${base}`)] };
  }
  const path = relativePath(session.directory, folder);
  const message = `${path} is not among the directories of the session ${session.name}.`;
  return { ...problem, message, fixes: [addToRoot(importer, declared, 'directories', path)] };
}
