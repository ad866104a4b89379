// The logic is the session whose heap image the prover starts from. Its theories are not checked again.
import type { Environment } from '../workspace/environment/environment';
import { parseHeader } from '../isabelle/outer/header';
import { Theory } from '../isabelle/outer/theory';
import { grouped } from '../isabelle/text/grouped';
import { readSource } from '../workspace/files/source';
import { baseName, isWithin, joinUri, parentUri } from '../workspace/files/uris';
import { ImportResolver } from '../workspace/sessions/imports';
import { sessionDirectories } from '../workspace/sessions/paths';
import type { IsabelleSession } from '../workspace/sessions/session';
import type { Snapshot } from '../workspace/snapshot';
import { loadedMlFiles } from './loaded-files';

const DEFAULT_LOGIC = 'HOL';

export interface Logic {
  readonly name: string;
  /** The folders with ROOT files that Isabelle must be told of. */
  readonly directories: readonly string[];
}

/** The files of a heap image by `proverUri`, ancestors first. Those outside Isabelle's own folder have their text. */
export type Heap = ReadonlyMap<string, string | undefined>;

/** Isabelle takes two paths to one file for two theories, so it is given only real folders. */
export async function proverUri({ files, keys }: Environment, uri: string): Promise<string> {
  const folder = keys.folderOnDisk(parentUri(uri));
  return joinUri((await files.realUri(folder)) ?? folder, baseName(uri));
}

/** Whether Isabelle knows the sessions at a URI by itself. */
export function isRegistered({ installation: { home, components } }: Environment, uri: string): boolean {
  return [home ?? [], components].flat().some((top) => isWithin(top, uri));
}

/** For a theory in a folder: the user's choice, else the parent of its session. */
export async function logicFor(snapshot: Snapshot, folder: string): Promise<Logic> {
  const { catalog, environment } = snapshot;
  const own = await catalog.sessionOf(folder);
  const name = environment.configuration.settings.prover.logic || (own?.requires[0] ?? DEFAULT_LOGIC);
  const byRoot = grouped(await catalog.all(folder), ({ root }) => root);
  const roots = new Set([own, await catalog.named(folder, name)].flatMap((session) => session?.root ?? []));
  const isKnown = (uri: string): boolean => isRegistered(environment, uri);
  // Isabelle refuses a ROOT file unless it knows what all of its sessions build on.
  for (const root of roots)
    for (const { requires, directory } of isKnown(root) ? [] : (byRoot.get(root) ?? []))
      for (const required of requires) roots.add((await catalog.named(directory, required))?.root ?? root);
  const directories = new Set<string>();
  for (const directory of [...sessionDirectories(environment), ...[...roots].map(parentUri)]) {
    const stats = ['ROOT', 'ROOTS'].map((file) => environment.files.stat(joinUri(directory, file)));
    if (!isKnown(directory) && (await Promise.all(stats)).some(Boolean))
      directories.add((await environment.files.realUri(directory)) ?? directory);
  }
  return { name, directories: [...directories] };
}

export async function heapOf(snapshot: Snapshot, folder: string, logic: string): Promise<Heap> {
  const { catalog, environment } = snapshot;
  const resolver = new ImportResolver(environment, catalog);
  const sessions: IsabelleSession[] = [];
  for (let name: string | undefined = logic; name; name = sessions[0].requires[0]) {
    const session = await catalog.named(folder, name);
    if (!session || sessions.some((later) => later.name === name)) break;
    sessions.unshift(session);
  }
  const heap = new Map<string, string | undefined>();
  const seen = new Set<string>();
  async function add(name: string, from: string, session: IsabelleSession | undefined): Promise<void> {
    const { uri } = await resolver.resolve(name, from, session);
    if (!uri || seen.has(uri)) return;
    seen.add(uri);
    await snapshot.pause();
    const text = (await readSource(environment.files, uri)) ?? '';
    const owner = await catalog.sessionAt(parentUri(uri));
    for (const imported of parseHeader(text, environment.symbols).imports)
      await add(imported.name, parentUri(uri), owner ?? session);
    const isLibrary = isWithin(environment.installation.home!, uri);
    heap.set(await proverUri(environment, uri), isLibrary ? undefined : text);
    if (isLibrary || !text.includes('ML_file')) return;
    for (const { uri: file } of loadedMlFiles(
      environment,
      parentUri(uri),
      Theory.parse(text, environment.symbols),
    ))
      if (file) heap.set(await proverUri(environment, file), await readSource(environment.files, file));
  }
  for (const session of sessions)
    for (const name of session.theories) await add(name, session.directory, session);
  return heap;
}
