import {
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  DidSaveTextDocumentNotification,
  TextDocumentSyncKind,
  WillSaveTextDocumentWaitUntilRequest,
} from 'vscode-languageserver';
import { encodingReplacements } from '../isabelle/symbols/codec';
import type { ClientNotifications } from '../protocol';
import { normalizeUri } from '../workspace/files/uris';
import { type Feature, type FeatureContext, toTextEdits } from './feature';

/** Keeps the open documents in step with the editor, and encodes them before they are saved. */
export function documents({ channel, workspace }: FeatureContext): Feature {
  channel.onNotification(
    DidOpenTextDocumentNotification.type,
    ({ textDocument: { uri, languageId, version, text } }) =>
      workspace.openDocument(uri, languageId, version, text),
  );
  channel.onNotification(DidChangeTextDocumentNotification.type, ({ textDocument, contentChanges }) =>
    workspace.editDocument(textDocument.uri, contentChanges, textDocument.version),
  );
  channel.onNotification(DidCloseTextDocumentNotification.type, ({ textDocument }) =>
    workspace.closeDocument(textDocument.uri),
  );
  // Even a client that reports files does so only within its folders.
  channel.onNotification(DidSaveTextDocumentNotification.type, ({ textDocument }) =>
    workspace.filesChanged([{ uri: normalizeUri(textDocument.uri), type: 'changed' }]),
  );
  channel.onRequest(WillSaveTextDocumentWaitUntilRequest.type, async ({ textDocument }, snapshot) => {
    await snapshot.configured();
    const document = snapshot.document(textDocument.uri);
    if (!document || document.kind === 'root' || document.holdsGlyphs || document.declined === 'binary')
      return [];
    return toTextEdits(document, encodingReplacements(document.text, snapshot.environment.symbols));
  });
  channel.onNotification(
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
