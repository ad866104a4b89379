// The errors that the LSP specification asks for.
import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { startServer } from '../../server/src/server';
import { startSession } from '../support/lsp';
import { memoryHost } from '../support/memory-host';

const textDocument = { uri: 'file:///project/A.thy' };
const position = { line: 0, character: 0 };
const outcome = (answer) => answer.catch(({ code }) => code);

test('requests are served between initialize and shutdown only', async () => {
  const [up, down] = [new PassThrough(), new PassThrough()];
  const connection = createConnection(new StreamMessageReader(up), new StreamMessageWriter(down));
  const workspace = startServer(connection, memoryHost());
  const client = createMessageConnection(new StreamMessageReader(down), new StreamMessageWriter(up));
  client.listen();
  onTestFinished(() => client.dispose());
  const ask = (method, params = {}) => outcome(client.sendRequest(method, params));
  const all = async () => [await ask('textDocument/foldingRange', { textDocument }), await ask('no/such')];
  const shutDown = () => outcome(client.sendRequest('shutdown'));

  expect([...(await all()), await shutDown()]).toEqual([-32002, -32002, -32002]);
  await ask('initialize', { processId: null, capabilities: {} });
  await client.sendNotification('initialized', {});
  expect(await all()).toEqual([expect.not.toSatisfy(Number.isInteger), -32601]);
  expect(await ask('initialize', { processId: null, capabilities: {} })).toBe(-32600);
  expect(await shutDown()).toBeNull();
  await client.sendNotification('textDocument/didOpen', {
    textDocument: { ...textDocument, languageId: 'isabelle', version: 1, text: '' },
  });
  expect([...(await all()), await shutDown()]).toEqual([-32600, -32600, -32600]);
  expect(workspace.documents).toEqual([]);
});

test.each([
  ['textDocument/hover', {}],
  ['textDocument/hover', { textDocument }],
  ['textDocument/hover', { textDocument: { uri: 1 }, position }],
  ['textDocument/definition', { textDocument, position: { line: -1, character: '2' } }],
  ['textDocument/rename', { textDocument, position }],
  ['textDocument/codeAction', { textDocument, range: position, context: { diagnostics: [] } }],
  ['textDocument/formatting', { textDocument }],
  ['workspace/symbol', { query: null }],
  ['thy/display', textDocument],
])('%s with %j has invalid parameters', async (method, params) => {
  const { client } = await startSession();
  expect(await outcome(client.sendRequest(method, params))).toBe(-32602);
});
