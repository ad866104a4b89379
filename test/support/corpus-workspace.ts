import { join } from 'node:path';
import { nodeHost } from '../../server/src/node/host';
import { readSettings } from '../../server/src/workspace/environment/settings';
import { fileUri } from '../../server/src/workspace/files/uris';
import { Workspace } from '../../server/src/workspace/workspace';
import { memoryHost } from './memory-host';
import { corpusFolder, corpusTheories } from './corpus';

/** Visits each theory as an open document, with the rest of the corpus in reach or not. */
export async function eachCorpusDocument(together: boolean, visit) {
  const workspace = new Workspace(
    together ? { ...nodeHost, variables: {}, homeDirectory: undefined } : memoryHost(),
  );
  const settings = readSettings(together ? { isabelleHome: join(corpusFolder, 'Isabelle') } : {});
  await workspace.configure({ folders: together ? [fileUri(corpusFolder)] : [], settings, trusted: true });
  for (const { path, text } of corpusTheories()) {
    const document = workspace.openDocument(fileUri(join(corpusFolder, path)), 'isabelle', 1, text);
    await workspace.snapshot().indexed();
    await visit(path, document, workspace);
    workspace.closeDocument(document.uri);
  }
}

/** One folder of Isabelle's sources, as both the workspace and the home. */
export async function indexedHome(home: string) {
  const workspace = new Workspace({ ...nodeHost, variables: {}, homeDirectory: undefined });
  await workspace.configure({
    folders: [fileUri(home)],
    settings: readSettings({ isabelleHome: home }),
    trusted: true,
  });
  workspace.indexFolders();
  const snapshot = workspace.snapshot();
  await snapshot.indexed();
  return snapshot;
}
