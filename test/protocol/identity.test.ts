// One file is one theory, however it is spelt; and the index follows files that nobody reports.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { nodeHost } from '../../server/src/node/host';
import { fileUri } from '../../server/src/workspace/files/uris';
import { startSession } from '../support/lsp';
import { driveRoot, linux, macOS, memoryHost, networkShare, windows } from '../support/memory-host';
import { theory } from './navigation/support';

const B = theory('B', 'Main', 'lemma ⌶b: "B" sorry');
const user = (name, imports) => theory(name, imports, 'thm b');
const plain = (text) => text.replace('⌶', '');

/** Opens `B` under a spelling; tells how many lemmas there are, and which files use that of `B`. */
async function asked(host, folder, spelling) {
  const session = await startSession({ host, folders: [folder] });
  const document = await session.open(B, spelling);
  const uses = await document.request('references', { context: { includeDeclaration: false } });
  const lemmas = await session.client.sendRequest('workspace/symbol', { query: 'b' });
  return { lemmas: lemmas.length, users: uses.map(({ uri }) => uri.slice(uri.lastIndexOf('/') + 1)).sort() };
}

const filesIn = (top, lib, imported) => ({
  [`${top}/${lib}/B.thy`]: plain(B),
  [`${top}/${lib}/C.thy`]: user('C', 'B'),
  [`${top}/A.thy`]: user('A', `"${imported}/B"`),
});
const ONE = { lemmas: 1, users: ['A.thy', 'C.thy'] };

describe.each([windows, driveRoot, networkShare, macOS])('on $name', (platform) => {
  const top = platform.path('/project').replace(/\/$/, '');
  const host = () => memoryHost(filesIn(top, 'Lib', 'lib'), {}, platform);

  test.each([
    `${top}/Lib/B.thy`,
    `${top}/LIB/B.thy`,
    `${top.toLowerCase()}/lib/B.thy`,
    `${top.normalize('NFD')}/Lib/B.thy`,
  ])('%s is the theory that "lib/B" imports', async (spelling) =>
    expect(await asked(host(), platform.path('/project'), spelling)).toEqual(ONE),
  );

  test('a definition leads to the file as its folder spells it', async () => {
    const session = await startSession({ host: host(), folders: [platform.path('/project')] });
    const document = await session.open(theory('A', '"lib/B"', 'thm ⌶b'), `${top}/A.thy`);
    expect((await document.request('definition')).map(({ uri }) => uri)).toEqual([
      fileUri(`${top}/Lib/B.thy`),
    ]);
  });

  test('a folder belongs to the session that spells it in another case', async () => {
    const files = {
      ...filesIn(top, 'Lib', 'lib'),
      [`${top}/ROOT`]: 'session P = HOL + directories lib theories A',
    };
    const session = await startSession({ host: memoryHost(files, {}, platform), folders: [top] });
    const document = await session.open(theory('D', 'A', 'thm ⌶b'), `${top}/Lib/D.thy`);
    expect(await document.request('definition')).toHaveLength(1);
  });
});

test.each([
  ['case', 'Lib', 'lib'],
  ['normal form', 'é'.normalize('NFD'), 'é'],
])('on Linux, two folders that differ in %s hold two theories', async (_, one, other) => {
  const host = memoryHost({ ...filesIn('/p', one, other), [`/p/${other}/B.thy`]: plain(B) }, {}, linux);
  expect(await asked(host, '/p', `/p/${one}/B.thy`)).toEqual({ lemmas: 2, users: ['C.thy'] });
});

describe('on the real disk', () => {
  function folderWith(files) {
    const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'thy-identity-')));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const [path, text] of Object.entries<string>(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    return folder;
  }
  const host = { ...nodeHost, variables: {}, homeDirectory: undefined };

  test('a folder stored decomposed and opened composed is one', async () => {
    const folder = folderWith(filesIn('Zoë'.normalize('NFD'), 'Lib', 'Lib'));
    expect(await asked(host, folder, join(folder, 'Zoë/Lib/B.thy'))).toEqual(ONE);
  });

  test('a linked folder holds the same theories', async () => {
    const folder = folderWith(filesIn('.', 'Lib', 'alias'));
    symlinkSync(join(folder, 'Lib'), join(folder, 'alias'), 'junction');
    expect(await asked(host, folder, join(folder, 'alias/B.thy'))).toEqual(ONE);
  });
});

test('of two documents of one file, the second takes over when the first is closed', async () => {
  const session = await startSession({
    host: memoryHost(filesIn('/p', 'Lib', 'Lib'), {}, macOS),
    folders: ['/p'],
  });
  const names = async () =>
    (await session.client.sendRequest('workspace/symbol', { query: '' })).map(({ name }) => name);
  const first = await session.open(B, '/p/Lib/B.thy');
  const second = await session.open(theory('B', 'Main', 'lemma c: "C" sorry thm ⌶c'), '/p/lib/B.thy');
  expect((await second.request('definition')).map(({ uri }) => uri)).toEqual([second.uri]);
  expect(await names()).toEqual(['b']);
  await session.client.sendNotification('textDocument/didClose', { textDocument: { uri: first.uri } });
  expect(await names()).toEqual(['c']);
});
