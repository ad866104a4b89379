import { expect } from 'vitest';
import { Refusal } from '../../server/src/isabelle/analysis/navigation/rename/sources';
import { applyReplacements } from '../../server/src/isabelle/text/ranges';
import { fileUri } from '../../server/src/workspace/files/uris';
import { followMoves } from '../../server/src/workspace/queries/moves';
import { renameTargetAt, type Renaming, renaming } from '../../server/src/workspace/queries/rename';
import { Workspace } from '../../server/src/workspace/workspace';
import { readSettings } from '../../server/src/workspace/environment/settings';
import { memoryHost } from './memory-host';

type Files = Record<string, string>;

const mapped = (files: Files, change: (text: string) => string): Files =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));

const uriOf = (file: string) => fileUri(file.startsWith('/') ? file : `/project/${file}`);

async function workspaceOf(files: Files): Promise<Workspace> {
  const host = memoryHost();
  for (const [file, text] of Object.entries(files)) host.contents.set(uriOf(file), text);
  const workspace = new Workspace(host);
  await workspace.configure({ folders: [fileUri('/project')], settings: readSettings({}), trusted: true });
  workspace.indexFolders();
  return workspace;
}

function applied(files: Files, { files: changed, moved }: Pick<Renaming, 'files' | 'moved'>): Files {
  return Object.fromEntries(
    Object.entries(files).map(([file, text]) => {
      const edits = (changed.find(({ uri }) => uri === uriOf(file))?.edits ?? []).map((edit) =>
        edit.doubt ? { ...edit, text: `⟪${text.slice(edit.start, edit.end)}⟫` } : edit,
      );
      const path = moved?.from === uriOf(file) ? moved.to.slice(uriOf('').length) : file;
      return [path, applyReplacements(text, edits)];
    }),
  );
}

/** Renames at the ⌶. Gives the refusal, or all files afterwards with each uncertain place in ⟪ ⟫. */
export async function rename(marked: Files, name: string): Promise<Files | string> {
  const files = mapped(marked, (text) => text.replace('⌶', ''));
  const workspace = await workspaceOf(files);
  const asking = Object.keys(marked).find((file) => marked[file].includes('⌶'))!;
  const document = workspace.openDocument(uriOf(asking), 'isabelle', 1, files[asking]);
  const snapshot = workspace.snapshot();
  await snapshot.indexed();
  try {
    const target = await renameTargetAt(snapshot, document, marked[asking].indexOf('⌶'));
    return applied(files, await renaming(snapshot, target, name));
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** When the paths move, each «old→new» is to change so, and nothing else. */
export async function movesAsMarked(marked: Files, moves: Record<string, string>): Promise<void> {
  const [before, after] = ['$1', '$2'].map((side) =>
    mapped(marked, (text) => text.replace(/«(.*?)→(.*?)»/gs, side)),
  );
  const snapshot = (await workspaceOf(before)).snapshot();
  const all = Object.entries(moves).map(([from, to]) => ({ from: uriOf(from), to: uriOf(to) }));
  expect(applied(before, await followMoves(snapshot, all))).toEqual(after);
}

/** Each «name» is to become the new one, each ⟪name⟫ is to be listed as uncertain, and nothing else is to change. */
export async function renamesAsMarked(marked: Files, name = 'n'): Promise<void> {
  const renamed = await rename(
    mapped(marked, (text) => text.replace(/[«»⟪⟫]/g, '')),
    name,
  );
  expect(renamed).toEqual(mapped(marked, (text) => text.replace(/«.*?»/g, name)));
}
