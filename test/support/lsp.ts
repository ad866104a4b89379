import { PassThrough } from 'node:stream';
import { expect, onTestFinished, vi } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createConnection,
  createMessageConnection,
  MessageType,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { startServer } from '../../server/src/server';
import { hostWith, placed, uriOf } from './simulated-machine';

export const richCapabilities = {
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    completion: {
      completionItem: {
        snippetSupport: true,
        documentationFormat: ['markdown'],
        labelDetailsSupport: true,
        preselectSupport: true,
      },
      completionItemKind: { valueSet: Array.from({ length: 25 }, (_, index) => index + 1) },
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    foldingRange: { lineFoldingOnly: true },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } },
      isPreferredSupport: true,
    },
  },
};

/** Marks the caret in a test's text; `|` is taken by Isabelle. */
export const CARET = '⌶';

/** A real LSP conversation with a server in this process, on in-memory files with `/project` as the folder. */
export async function startSession({
  files = {},
  host = hostWith(files),
  folders = ['/project'],
  capabilities = richCapabilities as object,
  settings = undefined as object | undefined,
  options = {},
} = {}) {
  const up = new PassThrough();
  const down = new PassThrough();
  const connection = createConnection(new StreamMessageReader(up), new StreamMessageWriter(down));
  const workspace = startServer(connection, host);
  const client = createMessageConnection(new StreamMessageReader(down), new StreamMessageWriter(up));
  const notifications = [];
  const requests = [];
  const failures: string[] = [];
  client.onNotification((method, params) => {
    notifications.push({ method, params });
    if (method === 'window/logMessage' && params.type === MessageType.Error) failures.push(params.message);
  });
  client.onRequest((method) => (requests.push(method), null));
  client.listen();
  onTestFinished(() => {
    for (const { uri } of workspace.documents) workspace.closeDocument(uri);
    client.dispose();
    // The server survives its faults, so they would pass unseen.
    expect(failures).toEqual([]);
  });

  const { capabilities: offered } = await client.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    workspaceFolders: folders.map((path) => ({ uri: uriOf(path), name: path })),
    capabilities,
    initializationOptions: { settings: placed(settings), ...options },
  });
  await client.sendNotification('initialized', {});

  /** Waits until the server has handled all that was sent and finished its background work. */
  async function settled() {
    await client.sendRequest('thy/display', { uri: 'none:', lines: [] });
    await workspace.snapshot().indexed();
  }

  async function open(marked: string, path = '/project/A.thy', languageId = 'isabelle') {
    const uri = uriOf(path);
    const text = marked.replace(CARET, '');
    let model = TextDocument.create(uri, languageId, 1, text);
    const position = model.positionAt(Math.max(0, marked.indexOf(CARET)));
    await client.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId, version: 1, text },
    });
    await settled();
    const published = () =>
      notifications.findLast(
        ({ method, params }) => method === 'textDocument/publishDiagnostics' && params.uri === uri,
      )?.params;
    return {
      uri,
      position,
      /** Sends `textDocument/<method>` for this document, at the caret. */
      request: (method: string, params = {}) =>
        client.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position, ...params }),
      textIn: (range?) => model.getText(range),
      /** The text after the edits; the document stays as it is. */
      applied: (edits) => TextDocument.applyEdits(model, edits),
      async change(start: number, end: number, inserted: string) {
        const contentChanges = [
          { range: { start: model.positionAt(start), end: model.positionAt(end) }, text: inserted },
        ];
        model = TextDocument.update(model, contentChanges, model.version + 1);
        await client.sendNotification('textDocument/didChange', {
          textDocument: { uri, version: model.version },
          contentChanges,
        });
      },
      diagnostics: () =>
        vi.waitUntil(() => published()?.version === model.version && published().diagnostics, {
          timeout: 10_000,
        }),
    };
  }

  await settled();
  return {
    client,
    host,
    workspace,
    offered,
    notifications,
    requests,
    takeFailures: () => failures.splice(0),
    settled,
    open,
  };
}
