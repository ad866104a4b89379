import { TextDocumentSyncKind } from 'vscode-languageserver';
import { encodingReplacements } from '../isabelle/symbols/codec';
import type { ClientNotifications } from '../protocol';
import { normalizeUri } from '../workspace/files/uris';
import type { Feature, FeatureContext } from './feature';

/** Keeps the open documents in step with the editor, and encodes them before they are saved. */
export function documents({ connection, client, workspace }: FeatureContext): Feature {
  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    workspace.openDocument(uri, languageId, version, text);
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const document = workspace.document(uri);
    if (!document) return;
    document.update(contentChanges, version);
    workspace.documentChanged.fire(document);
  });
  connection.onDidCloseTextDocument(({ textDocument }) => workspace.closeDocument(textDocument.uri));
  connection.onDidSaveTextDocument(({ textDocument }) => {
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    workspace.filesChanged.fire([{ uri: normalizeUri(textDocument.uri), type: 'changed' }]);
  });
  connection.onWillSaveTextDocumentWaitUntil(async ({ textDocument }) => {
    await workspace.loaded;
    const document = workspace.document(textDocument.uri);
    if (document?.kind !== 'theory' || document.holdsGlyphs || document.declined === 'binary') return [];
    return encodingReplacements(document.text, workspace.symbols).map((edit) => ({
      range: document.rangeOf(edit),
      newText: edit.text,
    }));
  });
  connection.onNotification(
    'thy/holdsGlyphs',
    ({ uri, holdsGlyphs }: ClientNotifications['thy/holdsGlyphs']) => {
      const document = workspace.document(uri);
      if (!document) return;
      document.holdsGlyphs = holdsGlyphs;
      workspace.documentChanged.fire(document);
    },
  );
  return {
    capabilities: {
      textDocumentSync: {
        openClose: true,
        change: TextDocumentSyncKind.Incremental,
        willSaveWaitUntil: true,
        save: true,
      },
    },
  };
}
