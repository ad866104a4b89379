// What changes on disk mean for the index: those that the client reports, and those that nobody does.
import type { Environment } from '../environment/environment';
import { isSkipped } from '../files/walk';
import { type FileStat, isSameStat } from '../files/host';
import { baseName, isWithin, parentUri } from '../files/uris';
import type { Pacer } from '../tasks/pacer';
import type { Indexer } from './indexer';
import type { TheoryNode } from './theory-node';

export interface FileChange {
  readonly uri: string;
  readonly type: 'created' | 'changed' | 'deleted';
}

export async function applyFileChanges(
  indexer: Indexer,
  { files, keys }: Environment,
  changes: readonly FileChange[],
): Promise<void> {
  const { folders } = indexer.catalog;
  const theories = changes.filter(({ uri }) => uri.endsWith('.thy'));
  const deletedFolders = changes
    .filter(({ uri, type }) => type === 'deleted' && folders.wasListed(uri))
    .map(({ uri }) => keys.ofFolder(uri));
  const stored = deletedFolders.length > 0 ? [...indexer.graph.files.keys()] : [];
  indexer.invalidate([
    ...theories.map(({ uri }) => keys.ofFile(uri)),
    ...stored.filter((key) => deletedFolders.some((folder) => isWithin(folder, key))),
  ]);

  async function movesTheories({ uri, type }: FileChange): Promise<boolean> {
    const name = baseName(uri);
    if (name === 'ROOT' || name === 'ROOTS') return true;
    // A client without file events reports a new file as saved.
    if (name.endsWith('.thy')) return type !== 'changed' || folders.hasChanged(parentUri(uri));
    if (type !== 'created' || isSkipped(name) || !folders.wasListed(parentUri(uri))) return false;
    return (await files.stat(uri))?.kind === 'directory';
  }
  let moved = deletedFolders.length > 0;
  for (const change of changes) moved ||= await movesTheories(change);
  if (moved) indexer.rescan();
}

/** Whether the client reports changes of a file. None does outside its workspace folders. */
function watchedBy({ configuration, keys }: Environment): (key: string) => boolean {
  const folders = configuration.watchesFolders ? configuration.folders.map((uri) => keys.ofFolder(uri)) : [];
  return (key) => folders.some((folder) => isWithin(folder, key));
}

/** Has those of the theories indexed again whose files have changed unreported. */
export async function noticeChangedFiles(
  indexer: Indexer,
  environment: Environment,
  theories: Iterable<TheoryNode>,
  pacer: Pacer,
): Promise<void> {
  const { graph } = indexer;
  const isWatched = watchedBy(environment);
  const changed = new Map<string, FileStat | undefined>();
  for (const { key, uri } of theories) {
    const stored = graph.files.get(key);
    if (!stored || graph.open.has(key) || isWatched(key)) continue;
    const stat = await environment.files.stat(uri);
    if (!isSameStat(stat, stored.stat)) changed.set(key, stat);
    await pacer.pause();
  }
  indexer.invalidate([...changed.keys()]);
  if ([...changed.values()].includes(undefined)) indexer.rescan();
}

/**
 * Reads the sessions again if a ROOT or ROOTS file above one of these theories has changed unreported. Any such file
 * may have come to supply an import that is missing.
 */
export async function noticeChangedRoots(
  indexer: Indexer,
  environment: Environment,
  theories: readonly TheoryNode[],
  pacer: Pacer,
): Promise<void> {
  const { catalog } = indexer;
  const isWatched = watchedBy(environment);
  const folders = [...new Set(theories.map(({ uri }) => parentUri(uri)))];
  const lacksImport = theories.some(({ imports }) => imports.some(({ uri }) => !uri));
  for (const [uri, stat] of [...catalog.filesRead]) {
    const folder = parentUri(uri);
    if (!lacksImport && !folders.some((below) => isWithin(folder, below))) continue;
    if (isWatched(environment.keys.ofFolder(folder))) continue;
    const isSame = isSameStat(await environment.files.stat(uri), stat);
    if (indexer.catalog !== catalog) return;
    if (!isSame) return indexer.rescan();
    await pacer.pause();
  }
}

/** Looks for theories that were added to a folder, or removed from it, unreported. */
export async function noticeNewFiles(indexer: Indexer, folder: string | undefined): Promise<void> {
  if (folder && (await indexer.catalog.folders.hasChanged(folder))) indexer.rescan();
}
