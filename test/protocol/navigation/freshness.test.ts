// The index follows files that no client reports: those outside the workspace folders, and all for some clients.
import { describe, expect, test, vi } from 'vitest';
import { uriOf } from '../../support/simulated-machine';
import { project, theory } from './support';

const imported = (fact) => theory('B', 'Main', `lemma ${fact}: "A" sorry`);
const WATCHING = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

describe.each([
  ['outside the folders', '/outside', WATCHING],
  ['of a client without file events', '/project', {}],
])('an import %s', (_, folder, capabilities) => {
  const path = `${folder}/B.thy`;
  async function start(files: object = { [path]: imported('old') }) {
    const { session, document } = await project(theory('A', 'B', 'thm ⌶new'), files, {
      path: `${folder}/A.thy`,
      capabilities,
    });
    const lines = async () => (await document.request('definition'))?.map(({ range }) => range.start.line);
    return { session, document, lines, write: (text) => session.host.contents.set(uriOf(path), text) };
  }

  test.each(['didSave didClose', 'didClose'])('keeps its new text after an edit and %s', async (sent) => {
    const { session, lines, write } = await start();
    const document = await session.open(imported('old'), path);
    const at = imported('old').indexOf('old');
    await document.change(at, at + 3, 'new');
    write(document.textIn());
    for (const method of sent.split(' '))
      await session.client.sendNotification(`textDocument/${method}`, {
        textDocument: { uri: document.uri },
      });
    expect(await session.client.sendRequest('workspace/symbol', { query: 'new' })).toHaveLength(1);
    expect(await lines()).toEqual([1]);
  });

  test('is read again when another program changes it, even to the same length', async () => {
    const { lines, write } = await start();
    expect(await lines()).toBeUndefined();
    write(imported('new'));
    expect(await lines()).toEqual([1]);
    write(`\n${imported('new')}`);
    expect(await lines()).toEqual([2]);
  });

  test('is found once its ROOT file names its folder', async () => {
    const root = `${folder}/ROOT`;
    const { session, lines } = await start({
      [root]: 'session S = HOL + theories A',
      [`${folder}/deep/er/B.thy`]: imported('new'),
    });
    expect(await lines()).toBeUndefined();
    session.host.contents.set(uriOf(root), 'session S = HOL + directories "deep/er" theories A');
    expect(await lines()).toEqual([1]);
  });

  test('is found when it appears, and missed when it goes', async () => {
    const { session, document, lines, write } = await start({});
    const codes = async () => (await document.diagnostics()).map(({ code }) => code);
    write(imported('new'));
    expect(await lines()).toEqual([1]);
    session.host.contents.delete(uriOf(path));
    expect(await lines()).toBeUndefined();
    await vi.waitFor(async () => expect(await codes()).toContain('missing-import'), 10_000);
  });
});

test('an importer is checked again when an open import declares something else', async () => {
  const { session, document } = await project(theory('A', 'B'), { '/project/B.thy': imported('old') });
  const open = await session.open(imported('old'), '/project/B.thy');
  await open.diagnostics();
  const changed = [];
  session.workspace.surroundingsChanged.on((documents) => changed.push(...documents.map(({ uri }) => uri)));
  const at = imported('old').indexOf('old');
  await open.change(at, at + 3, 'new');
  await vi.waitFor(() => expect(changed).toContain(document.uri), 10_000);
});

test('a finding about an imported lemma comes and goes as its statement is edited', async () => {
  const text = theory('B', 'Main', 'lemma same: "x = x" sorry');
  const importer = theory('A', 'B', 'lemma "True" using same[where x = 0] by simp');
  const { session, document } = await project(importer, { '/project/B.thy': text });
  const open = await session.open(text, '/project/B.thy');
  const messages = async () => (await document.diagnostics()).map(({ message }) => message);
  expect(await messages()).toEqual([]);
  const at = text.indexOf('x = x');
  await open.change(at, at + 5, 'y = y');
  await expect.poll(messages, { timeout: 10_000 }).toEqual([expect.stringContaining('x')]);
  await open.change(at, at + 5, 'x = x');
  await expect.poll(messages, { timeout: 10_000 }).toEqual([]);
});
