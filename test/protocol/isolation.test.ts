// A failure ends one request or one piece of background work, is logged, and touches nothing else.
import { expect, test, vi } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver';
import { fileUri } from '../../server/src/workspace/files/uris';
import { Snapshot } from '../../server/src/workspace/snapshot';
import { startSession } from '../support/lsp';
import { memoryHost } from '../support/memory-host';
import { paths, project, theory } from './navigation/support';

const LEMMA = 'lemma a: "A" sorry';

const didOpen = ({ client }, uri, text) =>
  client.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'isabelle', version: 1, text },
  });

test.each([
  'git://server/share/p/A.thy?{}',
  'git:/c%3A/p/A.thy?%7B%22ref%22%3A%22~%22%7D',
  'git:A.thy',
  'file:////server/share/p/A.thy',
  'file://server/A.thy',
  'file:///A.thy',
  'file:///p/100%/%E0%A4%A.thy',
  'vscode-vfs://github/o/r/A.thy',
  'untitled:Untitled-1',
  'jar:file:///x.jar!/A.thy',
])('the document %s is served, and so are the others', async (uri) => {
  const { session, document } = await project(theory('A', 'B', 'thm ⌶a'), {
    '/project/B.thy': theory('B', 'Main', LEMMA),
  });
  await didOpen(session, uri, theory('A', 'B "../C" "//x/y" "Far.Away"', `${LEMMA} thm a`));
  const position = { line: 1, character: LEMMA.length + 5 };
  const found = await session.client.sendRequest('textDocument/definition', {
    textDocument: { uri },
    position,
  });
  expect(found.map((location) => location.uri)).toEqual([uri]);
  expect(paths(await document.request('definition'))).toEqual(['/project/B.thy']);
});

test('the old side of a diff on a network share finds its imports', async () => {
  const session = await startSession({ files: { '//server/share/p/B.thy': theory('B', 'Main', LEMMA) } });
  const uri = 'git://server/share/p/A.thy?{}';
  await didOpen(session, uri, theory('A', 'B', 'thm a'));
  const position = { line: 1, character: 4 };
  const found = await session.client.sendRequest('textDocument/definition', {
    textDocument: { uri },
    position,
  });
  expect(found.map((location) => location.uri)).toEqual(['file://server/share/p/B.thy']);
});

test('what is no URI is logged, and the rest of its message counts', async () => {
  const { session, document } = await project(theory('A', 'B', 'thm ⌶a'));
  session.host.contents.set(fileUri('/project/B.thy'), theory('B', 'Main', LEMMA));
  const changes = ['no scheme:x', fileUri('/project/B.thy')].map((uri) => ({ uri, type: 1 }));
  await didOpen(session, 'no scheme:x', '');
  await session.client.sendNotification('workspace/didChangeWatchedFiles', { changes });
  expect(paths(await document.request('definition'))).toEqual(['/project/B.thy']);
  expect(session.takeFailures()).toEqual([
    expect.stringMatching(/^textDocument\/didOpen failed: .*Scheme/),
    expect.stringMatching(/^Reading the URI no scheme:x failed/),
  ]);
});

test('a theory that fails to load is logged, and its importers and neighbours are indexed', async () => {
  const host = memoryHost({
    '/project/Bad.thy': theory('Bad', 'Main'),
    '/project/B.thy': theory('B', 'Bad', LEMMA),
    '/project/C.thy': theory('C', 'Main', 'lemma c: "C" sorry'),
  });
  const { stat } = host.files;
  host.files.stat = (uri) => (uri.endsWith('/Bad.thy') ? Promise.reject(new Error('on fire')) : stat(uri));
  const session = await startSession({ host });
  const symbols = await session.client.sendRequest('workspace/symbol', { query: '' });
  expect(symbols.map(({ name }) => name).sort()).toEqual(['a', 'c']);
  expect(session.takeFailures()).toContainEqual(
    expect.stringMatching(/^Indexing .*Bad.thy failed: Error: on fire/),
  );
});

test('an open theory that cannot be analysed is absent for its importer, which is still checked', async () => {
  const { session, document } = await project(theory('A', 'B', `${LEMMA} thm ⌶a`));
  const imported = await session.open(theory('B', 'Main'), '/project/B.thy');
  vi.spyOn(session.workspace.document(imported.uri), 'theory', 'get').mockImplementation(() => {
    throw new Error('on fire');
  });
  await expect(imported.request('foldingRange')).rejects.toMatchObject({ code: -32603, message: /on fire/ });
  expect(paths(await document.request('definition'))).toEqual(['/project/A.thy']);
  await document.change(0, 0, ' ');
  expect((await document.diagnostics()).map(({ code }) => code)).toContain('sorry');
  await session.client.sendNotification('textDocument/didClose', { textDocument: { uri: imported.uri } });
  await session.settled();
  expect(session.takeFailures()).toContainEqual(
    expect.stringMatching(/^textDocument\/foldingRange failed: Error: on fire\n +at /),
  );
});

test('a check that fails costs only its own findings', async () => {
  const host = memoryHost({ '/project/B.thy': theory('B', 'Main') });
  const session = await startSession({ host });
  const document = await session.open(theory('A', 'B', LEMMA));
  await document.diagnostics();
  vi.spyOn(Snapshot.prototype, 'importChain').mockImplementationOnce(() => {
    throw new Error('on fire');
  });
  await document.change(0, 0, ' ');
  expect((await document.diagnostics()).map(({ code }) => code)).toEqual(['sorry']);
  expect(session.takeFailures()).toEqual([
    expect.stringMatching(/^Analysing .*A.thy failed: Error: on fire/),
  ]);
});

/** A session in which `A` waits for its import until `release` is called. */
async function waiting(capabilities = {}) {
  const host = memoryHost({ '/lone/B.thy': theory('B', 'Main', LEMMA) });
  const { read } = host.files;
  let release;
  const held = new Promise((resolve) => (release = resolve));
  host.files.read = (uri) => held.then(() => read(uri));
  const session = await startSession({ host, folders: [], capabilities });
  const textDocument = { uri: fileUri('/lone/A.thy') };
  await didOpen(session, textDocument.uri, theory('A', 'B', 'thm a'));
  return { session, release, params: { textDocument, position: { line: 1, character: 5 } } };
}

test.each(['definition', 'references', 'documentLink'])(
  '%s can be cancelled while it waits',
  async (method) => {
    const { session, params } = await waiting();
    const cancellation = new CancellationTokenSource();
    const answer = session.client.sendRequest(`textDocument/${method}`, params, cancellation.token);
    await session.client.sendRequest('textDocument/foldingRange', params);
    cancellation.cancel();
    await expect(answer).rejects.toMatchObject({ code: -32800 });
  },
);

test.each([
  [{}, -32801],
  [{ general: { staleRequestSupport: { cancel: true, retryOnContentModified: [] } } }, -32801],
])('an edit ends a request that has seen the document: %j', async (capabilities, outcome) => {
  const { session, params, release } = await waiting(capabilities);
  const answer = session.client.sendRequest('textDocument/hover', params).catch(({ code }) => code);
  const textDocument = { ...params.textDocument, version: 2 };
  void session.client.sendNotification('textDocument/didChange', {
    textDocument,
    contentChanges: [{ text: theory('A', 'B') }],
  });
  await session.client.sendRequest('textDocument/foldingRange', params);
  release();
  expect(await answer).toBe(outcome);
});
