import { expect } from 'vitest';
import { Refusal } from '../../server/src/isabelle/analysis/navigation/rename/sources';
import { applyReplacements } from '../../server/src/isabelle/text/ranges';
import { fileUri } from '../../server/src/workspace/files/uris';
import { renameTargetAt, renaming } from '../../server/src/workspace/queries/rename';
import { Workspace } from '../../server/src/workspace/workspace';
import { readSettings } from '../../server/src/workspace/environment/settings';
import { memoryHost } from './memory-host';

type Files = Record<string, string>;

const mapped = (files: Files, change: (text: string) => string): Files =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));

/** Renames at the ⌶. Gives the refusal, or all files afterwards with each uncertain place in ⟪ ⟫. */
export async function rename(marked: Files, name: string): Promise<Files | string> {
  const files = mapped(marked, (text) => text.replace('⌶', ''));
  const uriOf = (file: string) => fileUri(file.startsWith('/') ? file : `/project/${file}`);
  const host = memoryHost();
  for (const [file, text] of Object.entries(files)) host.contents.set(uriOf(file), text);
  const workspace = new Workspace(host);
  await workspace.configure({ folders: [fileUri('/project')], settings: readSettings({}), trusted: true });
  workspace.indexFolders();
  const asking = Object.keys(marked).find((file) => marked[file].includes('⌶'))!;
  const document = workspace.openDocument(uriOf(asking), 'isabelle', 1, files[asking]);
  const snapshot = workspace.snapshot();
  await snapshot.indexed();
  try {
    const target = await renameTargetAt(snapshot, document, marked[asking].indexOf('⌶'));
    const { files: changed, moved } = await renaming(snapshot, target, name);
    return Object.fromEntries(
      Object.entries(files).map(([file, text]) => {
        const edits = (changed.find(({ uri }) => uri === uriOf(file))?.edits ?? []).map((edit) =>
          edit.doubt ? { ...edit, text: `⟪${text.slice(edit.start, edit.end)}⟫` } : edit,
        );
        const path = moved?.from === uriOf(file) ? moved.to.slice(uriOf('').length) : file;
        return [path, applyReplacements(text, edits)];
      }),
    );
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** Each «name» is to become the new one, each ⟪name⟫ is to be listed as uncertain, and nothing else is to change. */
export async function renamesAsMarked(marked: Files, name = 'n'): Promise<void> {
  const renamed = await rename(
    mapped(marked, (text) => text.replace(/[«»⟪⟫]/g, '')),
    name,
  );
  expect(renamed).toEqual(mapped(marked, (text) => text.replace(/«.*?»/g, name)));
}
