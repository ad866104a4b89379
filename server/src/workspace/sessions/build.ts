// What `isabelle build` would load for a session.
import { parseHeader } from '../../isabelle/outer/header';
import {
  isLibraryGlobal,
  isLibrarySession,
  LIBRARY_REQUIREMENTS,
  splitImport,
} from '../../isabelle/outer/library';
import { detach } from '../../isabelle/text/detach';
import type { Environment } from '../environment/environment';
import { readSource } from '../files/source';
import { parentUri } from '../files/uris';
import { Pacer } from '../tasks/pacer';
import type { Catalog } from './catalog';
import type { ImportResolver } from './imports';
import type { IsabelleSession } from './session';

export interface Requirements {
  /** The sessions that a session builds on, directly or not. It is among them only in a cycle. */
  readonly names: ReadonlySet<string>;
  /** Those of them that were found. */
  readonly sessions: readonly IsabelleSession[];
  /** Whether an unknown session of the library may bring more of the library. */
  readonly mayBringLibrary: boolean;
  /** Whether an unknown session may bring anything. */
  readonly mayBringAnything: boolean;
}

/** `siblings` come before the catalog: they are the sessions of a ROOT file as it is being edited. */
export async function requirementsOf(
  catalog: Catalog,
  session: IsabelleSession,
  siblings: readonly IsabelleSession[],
): Promise<Requirements> {
  const names = new Set(session.requires);
  const sessions: IsabelleSession[] = [];
  const unknown: string[] = [];
  for (const name of names) {
    const found =
      siblings.find((each) => each.name === name) ?? (await catalog.named(session.directory, name));
    const builtin = LIBRARY_REQUIREMENTS.get(name);
    if (found) sessions.push(found);
    if (!builtin && (!found || (await catalog.isPartial(found)))) unknown.push(name);
    for (const further of [...(found?.requires ?? []), ...(builtin ?? [])]) names.add(further);
  }
  return {
    names,
    sessions,
    mayBringLibrary: unknown.length > 0,
    mayBringAnything: !unknown.every(isLibrarySession),
  };
}

/**
 * Those that the ROOT file lists, and the session's own among their imports, in the order in which they are loaded.
 * Each has the name in the ROOT file that brings it in.
 */
export type BuiltTheories = ReadonlyMap<string, string>;

export async function importNamesOf(
  { files, symbols }: Pick<Environment, 'files' | 'symbols'>,
  uri: string,
): Promise<string[]> {
  return parseHeader((await readSource(files, uri)) ?? '', symbols).imports.map(({ name }) => detach(name));
}

export async function builtTheories(
  resolver: ImportResolver,
  session: IsabelleSession,
  importsOf = (uri: string): Promise<readonly string[]> => importNamesOf(resolver.environment, uri),
): Promise<BuiltTheories> {
  const pacer = new Pacer();
  const uris = new Set<string>();
  const listedAs = new Map<string, string>();
  const add = async (name: string, folder: string, listed: string): Promise<void> => {
    if (isLibraryGlobal(name) || (splitImport(name).session ?? session.name) !== session.name) return;
    const { uri, guessed } = await resolver.resolve(name, folder, session);
    if (!uri || guessed || uris.has(uri)) return;
    uris.add(uri);
    await pacer.pause();
    for (const imported of await importsOf(uri)) await add(imported, parentUri(uri), listed);
    listedAs.set(uri, listed);
  };
  for (const name of session.theories) await add(name, session.directory, name);
  return listedAs;
}
