import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { nodeHost } from '../../../server/src/node/host';
import { startSession } from '../../support/lsp';
import { paths, project, theory } from './support';
import { linux } from '../../support/memory-host';
import { hostWith, platform, uriOf } from '../../support/simulated-machine';
import { requirePosix } from '../../support/platform';

const lemma = (name, fact = 'a', imports = 'Main') => theory(name, imports, `lemma ${fact}: "A" sorry`);
const USE = theory('A', 'B', 'thm ⌶a');

const symbols = async ({ client }, query = '') =>
  (await client.sendRequest('workspace/symbol', { query }))
    .map(({ name, location }) => `${name} ${paths([location])}`)
    .sort();

/** Changes files, `undefined` deleting one, and reports the events: 1 created, 2 changed, 3 deleted. */
async function onDisk(session, files, events) {
  for (const [path, text] of Object.entries(files))
    if (text === undefined) session.host.contents.delete(uriOf(path));
    else session.host.contents.set(uriOf(path), text);
  const changes = Object.entries(events).map(([path, type]) => ({ uri: uriOf(path), type }));
  await session.client.sendNotification('workspace/didChangeWatchedFiles', { changes });
  await session.settled();
}

test('the index follows a file as it is created, changed and deleted', async () => {
  const { session, document } = await project(USE);
  const lines = async () => (await document.request('definition'))?.map(({ range }) => range.start.line);
  expect(await lines()).toBeUndefined();
  await onDisk(session, { '/project/B.thy': lemma('B') }, { '/project/B.thy': 1 });
  expect(await lines()).toEqual([1]);
  await onDisk(session, { '/project/B.thy': `\n\n${lemma('B')}` }, { '/project/B.thy': 2 });
  expect(await lines()).toEqual([3]);
  await onDisk(session, { '/project/B.thy': undefined }, { '/project/B.thy': 3 });
  expect(await lines()).toBeUndefined();
  expect(await symbols(session)).toEqual([]);
});

test('a folder that is renamed is reported alone', async () => {
  const { session } = await project(theory('A', 'Main'), { '/project/old/deep/B.thy': lemma('B') });
  const files = { '/project/old/deep/B.thy': undefined, '/project/new/deep/B.thy': lemma('B') };
  await onDisk(session, files, { '/project/old': 3, '/project/new': 1 });
  expect(await symbols(session)).toEqual(['a /project/new/deep/B.thy']);
});

test('a changed ROOT file changes what imports mean', async () => {
  const { session, document } = await project(USE, {
    '/project/ROOT': 'session P = HOL +',
    '/project/sub/B.thy': lemma('B'),
  });
  expect((await document.diagnostics()).map(({ code }) => code)).toEqual(['missing-import']);
  await onDisk(session, { '/project/ROOT': 'session P = HOL + directories sub' }, { '/project/ROOT': 2 });
  expect(paths(await document.request('definition'))).toEqual(['/project/sub/B.thy']);
  await vi.waitFor(async () => expect(await document.diagnostics()).toEqual([]), 5000);
});

test('unsaved text counts until it is closed', async () => {
  const { session, document } = await project(USE, { '/project/B.thy': lemma('B', 'old') });
  const imported = await session.open(lemma('B'), '/project/B.thy');
  expect(paths(await document.request('definition'))).toEqual(['/project/B.thy']);
  await session.client.sendNotification('textDocument/didClose', { textDocument: { uri: imported.uri } });
  expect(await document.request('definition')).toBeNull();
  expect(await symbols(session)).toEqual(['old /project/B.thy']);
});

test('editing a proof indexes no importer again; a new keyword does', async () => {
  const importer = theory('C', 'A', 'claim c: "A" sorry');
  const { session, document } = await project(lemma('A'), { '/project/C.thy': importer });
  const summary = () =>
    session.workspace
      .snapshot()
      .summaryOf(session.workspace.environment.keys.ofFile(uriOf('/project/C.thy')));
  const before = summary();
  expect(before).toBeDefined();
  const proof = lemma('A').indexOf('sorry');
  await document.change(proof, proof + 'sorry'.length, 'by simp');
  await onDisk(session, { '/project/A.thy': document.textIn() }, { '/project/A.thy': 2 });
  expect(summary()).toBe(before);
  const begin = lemma('A').indexOf('begin');
  await document.change(begin, begin, 'keywords "claim" :: thy_goal ');
  await session.settled();
  expect(summary()).not.toBe(before);
  expect(await symbols(session, 'c')).toEqual(['c /project/C.thy']);
});

test('a definition asked for at once waits for slow imports', async () => {
  const host = hostWith({ '/lone/B.thy': lemma('B') });
  const { read } = host.files;
  host.files.read = (uri) => new Promise((resolve) => setTimeout(() => resolve(read(uri)), 400));
  const { client } = await startSession({ host, folders: [], capabilities: {} });
  const textDocument = {
    uri: uriOf('/lone/A.thy'),
    languageId: 'isabelle',
    version: 1,
    text: USE.replace('⌶', ''),
  };
  await client.sendNotification('textDocument/didOpen', { textDocument });
  const found = await client.sendRequest('textDocument/definition', {
    textDocument,
    position: { line: 1, character: 4 },
  });
  expect(paths(found)).toEqual(['/lone/B.thy']);
});

test('with no file events, a theory is noticed when it is opened', async () => {
  const { session, document } = await project(USE, {}, { capabilities: {} });
  session.host.contents.set(uriOf('/project/B.thy'), lemma('B'));
  await session.open(lemma('B'), '/project/B.thy');
  expect(paths(await document.request('definition'))).toEqual(['/project/B.thy']);
});

test.each(['git:/project/A.thy?ref', 'untitled:Untitled-1'])('%s stays out of the index', async (uri) => {
  const { session } = await project(lemma('A'));
  const textDocument = {
    uri,
    languageId: 'isabelle',
    version: 1,
    text: theory('A', 'Main', 'lemma b: "B" sorry thm b'),
  };
  await session.client.sendNotification('textDocument/didOpen', { textDocument });
  await session.settled();
  expect(await symbols(session)).toEqual(['a /project/A.thy']);
  const found = await session.client.sendRequest('textDocument/definition', {
    textDocument,
    position: { line: 1, character: 23 },
  });
  expect(found.map((location) => location.uri)).toEqual([uri]);
});

test("of Isabelle's own theories only the imported ones are read", async () => {
  const files = {
    '/isa/ROOT': 'session HOL = theories Main (global)',
    '/isa/Main.thy': lemma('Main', 'a', 'Pure'),
    '/isa/Far.thy': lemma('Far'),
  };
  const { session } = await project(theory('A', 'Main'), files, { settings: { isabelleHome: '/isa' } });
  expect(await symbols(session)).toEqual(['a /isa/Main.thy']);
});

test('progress is shown to a client that can show it', async () => {
  const host = hostWith({ '/project/B.thy': lemma('B') });
  const { read } = host.files;
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const session = await startSession({
    host,
    folders: [],
    capabilities: { window: { workDoneProgress: true } },
  });
  host.files.read = (uri) => held.then(() => read(uri));
  const kinds = [];
  session.client.onUnhandledProgress(({ value }) => void (kinds.push(value.kind), release()));
  const event = { added: [{ uri: uriOf('/project'), name: 'project' }], removed: [] };
  await session.client.sendNotification('workspace/didChangeWorkspaceFolders', { event });
  await vi.waitFor(() => expect(kinds).toEqual(['begin', 'end']), 5000);
});

test.runIf(platform === linux)('link loops, dead links and files that are no text do no harm', async () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'thy-links-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'real'));
  mkdirSync(join(folder, 'Folder.thy'));
  writeFileSync(join(folder, 'real/B.thy'), Buffer.from(`(* \xe9 *)${lemma('B')}`, 'latin1'));
  writeFileSync(join(folder, 'Binary.thy'), Buffer.from([0, 255, 0]));
  writeFileSync(join(folder, 'ROOTS'), 'real/up\n.\n');
  requirePosix('symbolic links');
  for (const [link, target] of [
    ['real/up', '..'],
    ['alias', 'real'],
    ['zalias', 'real'],
    ['Dead.thy', 'nowhere'],
    ['self', 'self'],
  ])
    symlinkSync(target, join(folder, link));
  const session = await startSession({ host: nodeHost, folders: [folder] });
  await session.open(theory('A', 'Binary Dead Far.Away'), join(folder, 'A.thy'));
  expect(await symbols(session)).toEqual([`a ${folder}/real/B.thy`]);
});

test.runIf(platform === linux)('a chain of thousands of imports is followed to its end', async () => {
  const chain = Array.from({ length: 5000 }, (_, index) => [
    `/project/T${index}.thy`,
    theory(`T${index}`, `T${index + 1}`),
  ]);
  const files = { ...Object.fromEntries(chain), '/project/T5000.thy': lemma('T5000') };
  const { document } = await project(theory('A', 'T0', 'thm ⌶a'), files);
  expect(paths(await document.request('definition'))).toEqual(['/project/T5000.thy']);
});
