import { expect, test, vi } from 'vitest';
import { ProgressType } from 'vscode-languageserver';
import { paths, project, theory } from './navigation/support';

const FILES = { '/project/B.thy': theory('B', 'A', 'thm a'), '/project/C.thy': theory('C', 'B', 'thm a a') };
const DECLARING = theory('A', 'Main', 'lemma ⌶a: "A" sorry');
const context = { includeDeclaration: true };

function received({ client }, token) {
  const values = [];
  client.onProgress(new ProgressType(), token, (value) => void values.push(value));
  return values;
}

test('partial results come theory by theory, with progress, and the response is empty', async () => {
  const { session, document } = await project(DECLARING, FILES);
  const [parts, work] = [received(session, 'parts'), received(session, 'work')];
  expect(
    await document.request('references', { context, partialResultToken: 'parts', workDoneToken: 'work' }),
  ).toEqual([]);
  expect(parts.map(paths)).toEqual([
    ['/project/A.thy'],
    ['/project/B.thy'],
    ['/project/C.thy', '/project/C.thy'],
  ]);
  expect(work.map(({ kind, percentage }) => percentage || kind)).toEqual(['begin', 50, 100, 'end']);
});

test('a slow search shows progress of its own, and its Cancel button ends it', async () => {
  const { session, document } = await project(DECLARING, FILES, {
    capabilities: { window: { workDoneProgress: true } },
  });
  const { read } = session.host.files;
  let release;
  const held = new Promise((resolve) => (release = resolve));
  session.host.files.read = (uri) => held.then(() => read(uri));
  const reports = [];
  session.client.onUnhandledProgress((report) => void reports.push(report));
  const answer = document.request('references', { context }).catch(({ code }) => code);
  const { token, value } = await vi.waitUntil(() => reports[0], 10_000);
  expect(value).toMatchObject({ kind: 'begin', title: 'Finding references', cancellable: true });
  await session.client.sendNotification('window/workDoneProgress/cancel', { token });
  await document.request('foldingRange');
  release();
  expect(await answer).toBe(-32800);
  await vi.waitFor(() => expect(reports.at(-1).value.kind).toBe('end'), 10_000);
});
