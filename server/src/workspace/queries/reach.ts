// The theories in which a declaration can be used, and why a search through them may miss some uses.
import { splitImport } from '../../isabelle/outer/library';
import { memoized } from '../../isabelle/text/memo';
import { isWithin, parentUri } from '../files/uris';
import type { Catalog } from '../sessions/catalog';
import type { IsabelleSession } from '../sessions/session';
import type { Snapshot } from '../snapshot';
import type { TheoryNode } from '../theories/theory-node';

const MAX_NAMED = 3;

export function isInWorkspace({ environment }: Snapshot, key: string): boolean {
  return environment.configuration.folders.some((folder) => isWithin(environment.keys.ofFolder(folder), key));
}

/** A sentence for each reason. Ask once the index is up to date. */
export function gapsAmong(snapshot: Snapshot, theories: readonly TheoryNode[]): string[] {
  const names = new Set(theories.map(({ name }) => name));
  const keys = new Set(theories.map(({ key }) => key));
  const all = snapshot.theories();
  const unread = all.filter((node) => !node.interface && isInWorkspace(snapshot, node.key));
  const detached = all.filter(
    ({ key, imports }) =>
      !keys.has(key) && imports.some(({ uri, name }) => !uri && names.has(splitImport(name).base)),
  );
  const listed = (nodes: readonly TheoryNode[]): string =>
    nodes
      .slice(0, MAX_NAMED)
      .map(({ name }) => name)
      .join(', ') + (nodes.length > MAX_NAMED ? ` and ${nodes.length - MAX_NAMED} more` : '');
  return [
    snapshot.environment.configuration.folders.length === 0 &&
      'No folder is open, so only the open theories and their imports were searched.',
    unread.length > 0 && `These theories cannot be read, and were not searched: ${listed(unread)}.`,
    detached.length > 0 &&
      `These theories have an import that was not found, and were not searched: ${listed(detached)}.`,
  ].filter((gap) => gap !== false);
}

/** Isabelle lets a session import only from those that its ROOT entry names, or that they build on. */
export function mayImportFrom(catalog: Catalog, home: string): (theory: string) => Promise<boolean> {
  const byFolder = memoized(async (folder) => {
    const [target, own] = [await catalog.sessionAt(home), await catalog.sessionAt(folder)];
    if (!target || !own) return true;
    // One ROOT file may give a folder to several sessions, of which `own` is only the first.
    return own.root === target.root || (await sessionsBelow(catalog, own)).has(target.name);
  });
  return (theory) => byFolder(parentUri(theory));
}

/** The names of a session and of all that it may import from. */
export async function sessionsBelow(catalog: Catalog, own: IsabelleSession): Promise<Set<string>> {
  const names = new Set([own.name, ...own.requires]);
  for (const name of names)
    for (const further of (await catalog.named(own.directory, name))?.requires ?? []) names.add(further);
  return names;
}
