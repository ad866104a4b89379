// Keeps imports, the paths of loaded files and ROOT files leading to the same files when files or folders move.
import { Refusal } from '../../isabelle/analysis/navigation/rename/sources';
import type { Named } from '../../isabelle/outer/header';
import { splitImport } from '../../isabelle/outer/library';
import { renaming as respelling } from '../../isabelle/outer/root/spelling';
import { baseName, isWithin, parentUri, theoryName } from '../files/uris';
import type { Snapshot } from '../snapshot';
import type { TheoryNode } from '../theories/theory-node';
import { loadedPaths } from './file-links';
import { isInWorkspace } from './reach';
import { type Move, Relocation } from './relocation';
import { byFile, type Renaming, renaming, theoryTarget } from './rename';
import { theorySource } from './rename-sources';
import type { FileEdit } from './rename-theory';
import { RootEdits } from './root-edits';

/** What follows when the user moves or renames files and folders. `refused` says why a theory keeps its name. */
export async function followMoves(
  snapshot: Snapshot,
  moves: readonly Move[],
): Promise<Pick<Renaming, 'files' | 'gaps'> & { readonly refused?: string }> {
  await snapshot.indexUpToDate();
  const renamed: Move[] = [];
  const others: Move[] = [];
  for (const move of moves) {
    const isRenamed = move.to.endsWith('.thy') && baseName(move.from) !== baseName(move.to);
    const read = isRenamed && (await snapshot.textOf(snapshot.environment.keys.ofFile(move.from)));
    // The header has another name when our own edit moves the file, or is undone. Nothing is left to do then.
    if (read && read.context()?.theory.header.name?.name === theoryName(move.from)) renamed.push(move);
    const leavesTheories = move.from.endsWith('.thy') && !move.to.endsWith('.thy');
    if (!leavesTheories && (!isRenamed || parentUri(move.from) !== parentUri(move.to))) others.push(move);
  }
  const edits = others.length > 0 ? await moveEdits(snapshot, others) : [];
  try {
    if (renamed.length > 1) throw new Refusal('Theories are renamed one at a time.');
    if (renamed.length === 0) return { files: byFile(edits), gaps: [] };
    const target = await theoryTarget(snapshot, snapshot.environment.keys.ofFile(renamed[0].from));
    const { files, gaps } = await renaming(snapshot, target, theoryName(renamed[0].to));
    return {
      files: byFile([...edits, ...files.flatMap((file) => file.edits.map((edit) => ({ file, edit })))]),
      gaps,
    };
  } catch (error) {
    if (error instanceof Refusal) return { files: byFile(edits), gaps: [], refused: error.message };
    throw error;
  }
}

/** The edits are for the files as they are before the moves. */
async function moveEdits(snapshot: Snapshot, moves: readonly Move[]): Promise<FileEdit[]> {
  const relocation = new Relocation(snapshot, moves);
  const roots = new RootEdits(snapshot, relocation);
  const edits: FileEdit[] = [];
  for (const theory of snapshot.theories()) {
    const folder = parentUri(theory.uri);
    const isConcerned =
      relocation.moves(theory.uri) ||
      theory.imports.some(({ uri }) => uri && relocation.moves(uri)) ||
      moves.some(({ from }) => !from.endsWith('.thy') && isWithin(folder, from));
    if (!isConcerned || !isInWorkspace(snapshot, theory.key) || !theory.interface) continue;
    const source = await theorySource(snapshot, theory);
    const parsed = source.context().theory;
    const change = (written: Named, name: string | undefined): void => {
      if (name !== undefined && name !== written.name)
        edits.push({ file: source.file, edit: respelling(source.text, written, name) });
    };
    for (const [index, written] of parsed.header.imports.entries())
      change(written, await importAfter(relocation, roots, theory, written.name, index));
    for (const written of loadedPaths(parsed))
      change(written, relocation.pathAfter(folder, written.name, parentUri(relocation.of(theory.uri))));
    if (relocation.moves(theory.uri)) await roots.follow(theory.uri);
  }
  return [...edits, ...(await roots.edits())];
}

async function importAfter(
  relocation: Relocation,
  roots: RootEdits,
  importer: TheoryNode,
  written: string,
  index: number,
): Promise<string | undefined> {
  const { uri, guessed } = importer.imports[index] ?? {};
  if (!uri || guessed || !(relocation.moves(uri) || relocation.moves(importer.uri))) return undefined;
  const [own, other] = [await relocation.sessionAfter(importer.uri), await relocation.sessionAfter(uri)];
  const name = await relocation.nameAfter(written, uri, parentUri(relocation.of(importer.uri)), own);
  if (own && other && splitImport(name).session) await roots.require(own, other);
  return name;
}
