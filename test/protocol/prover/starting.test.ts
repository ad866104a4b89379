import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { nodeHost } from '../../../server/src/node/host';
import { withProverProblems } from '../../../server/src/prover/problems';
import { Prover } from '../../../server/src/prover/prover';
import { verdictOn } from '../../../server/src/prover/verdict';
import { readSettings } from '../../../server/src/workspace/environment/settings';
import { fileUri } from '../../../server/src/workspace/files/uris';
import { Workspace } from '../../../server/src/workspace/workspace';
import {
  descendantsOf,
  proverProcesses,
  standInFiles,
  stillRunning,
  writeFiles,
} from '../../support/prover/installation';
import { place, proving, theory } from './support';

const TRUE = theory('A', 'lemma "True" by simp');
const CHECKED = 'all proofs checked';

test.for([
  ['without the setting', { settings: { prover: undefined } }],
  ['in an untrusted workspace', { options: { trusted: false } }],
  ['for a client that decides by itself', { options: { startsProver: true } }],
])('runs nothing %s', async ([, how]) => {
  const { open, calls, status } = await proving(how);
  await (await open('A.thy', TRUE)).diagnostics();
  expect([status().state, calls()]).toEqual(['off', []]);
});

test('refuses even a request in an untrusted workspace', async () => {
  const { open, calls, client, eventually, messages } = await proving({ options: { trusted: false } });
  await open('A.thy', TRUE);
  await client.sendNotification('thy/startProver', {});
  await eventually(messages).toEqual([expect.stringContaining('only in a trusted workspace')]);
  expect(calls()).toEqual([]);
});

test('takes the logic and the directories from ROOT, and distrusts a heap whose sources change', async () => {
  const base = theory('Base', 'lemma "True" by simp');
  const { open, calls, eventually, folder, client, status } = await proving({
    standIn: { version: 'Isabelle2025-2', heaps: ['HOL', 'Lower'] },
    files: {
      'lower/ROOT': 'session Lower = HOL + theories Base',
      'lower/Base.thy': base,
      'upper/ROOT': 'session Upper = Lower + theories A',
    },
  });
  const a = await open('upper/A.thy', theory('A', '', 'Lower.Base'));
  await eventually(a.verdict).toBe(CHECKED);
  expect(calls().at(-1)).toContain(`vscode_server -n -l Lower -d ${folder}/upper -d ${folder}/lower -o`);
  expect(calls().at(-1)).toContain('vscode_html_output=true');
  const imported = await open('lower/Base.thy', base);
  await eventually(imported.verdict).toBe('part of the logic Lower');
  await imported.replace('True', 'False');
  await eventually(a.verdict).toBe('Base.thy has changed since the logic Lower was built');

  const thy = { isabelleHome: join(folder, '../Isabelle'), prover: { enabled: true, logic: 'HOL' } };
  await client.sendNotification('workspace/didChangeConfiguration', { settings: { thy } });
  await eventually(a.verdict).toBe('1 error in Base.thy');
  expect(status().logic).toBe('HOL');
});

test('builds a missing heap only after asking, with progress and Cancel', async () => {
  const { open, calls, client, eventually, messages, status, isabelleHome } = await proving({
    standIn: { heaps: [], buildSeconds: 1000 },
    capabilities: { window: { workDoneProgress: true } },
  });
  let answer = 'Not Now';
  client.onRequest('window/showMessageRequest', () => ({ title: answer }));
  const progress = [];
  client.onUnhandledProgress((report) => progress.push(report));
  const a = await open('A.thy', TRUE);
  await eventually(messages).toEqual(['Proofs are not checked. The heap image of HOL is missing.']);
  expect(calls().filter((call) => call.startsWith('build'))).toEqual([]);

  answer = 'Build';
  await client.sendNotification('thy/startProver', {});
  const building = () => progress.findLast(({ value }) => value.title === 'Building HOL');
  await eventually(() => progress.findLast(({ token }) => token === building()?.token)?.value.message).toBe(
    '1 of 1',
  );
  expect(building().value.cancellable).toBe(true);
  const started = descendantsOf(process.pid);
  await client.sendNotification('window/workDoneProgress/cancel', { token: building().token });
  await eventually(() => [status().state, stillRunning(started)]).toEqual(['off', []]);

  writeFiles(isabelleHome, standInFiles({ heaps: [] }));
  await client.sendNotification('thy/startProver', {});
  await eventually(a.verdict).toBe(CHECKED);
});

test('tells a client that knows only LSP when it is checking', async () => {
  const { open, client, eventually } = await proving({
    options: { notifications: false },
    capabilities: { window: { workDoneProgress: true } },
  });
  const reports = [];
  client.onUnhandledProgress((report) => reports.push(report));
  const a = await open('A.thy', theory('A', 'lemma "False" by simp'));
  await eventually(a.problems).toEqual([expect.stringContaining('prover-error')]);
  const { token } = reports.findLast(({ value }) => value.title === 'Checking proofs');
  await eventually(() => reports.findLast((report) => report.token === token).value.kind).toBe('end');
});

/** With no LSP in between. */
async function directly(text: string, homeFiles = {}, patience?: number) {
  const { folder, isabelleHome, ...helpers } = place();
  writeFiles(isabelleHome, homeFiles);
  const workspace = new Workspace(nodeHost);
  await workspace.configure({ folders: [], settings: readSettings({ isabelleHome }), trusted: true });
  const document = workspace.openDocument(fileUri(join(folder, 'A.thy')), 'isabelle', 1, text);
  const prover = new Prover(workspace, patience);
  onTestFinished(() => prover.stop());
  prover.start(document, { log: () => undefined, mayBuild: async () => false });
  return { ...helpers, workspace, document, prover };
}

test('stops a prover that does not answer', async () => {
  const hung = await directly(TRUE, { 'bin/isabelle': '#!/bin/sh\nsleep 1000\n' }, 3);
  const [atStart, later] = [await directly(TRUE, { silent: '' }, 3), await directly(TRUE, {}, 3)];
  await later.until(() => later.prover.session && verdictOn(later.prover.session, later.document).isFinal);
  const poly = descendantsOf(process.pid).find(({ pid }) => pid === proverProcesses(process.pid).poly);
  process.kill(poly.parent, 'SIGSTOP');
  later.workspace.editDocument(later.document.uri, [{ text: `${TRUE} ` }], 2);
  for (const { prover, eventually } of [hung, atStart, later])
    await eventually(() => prover.status.cause).toBe(
      'Isabelle has not answered for 3 seconds, and was stopped.',
    );
});

test('drops our error where the prover accepts, and joins our guess to its error', async () => {
  const text = theory('A', 'lemma "True" by simp\nthm nope\nlemma "False" by simp');
  const { prover, document, until } = await directly(text);
  await until(() => prover.session && verdictOn(prover.session, document).isFinal);
  const at = (part: string) => ({ start: text.indexOf(part), end: text.indexOf(part) + part.length });
  const fixes = [{ title: 'Mend', edits: [] }];
  const wrong = { ...at('True'), severity: 'error', code: 'type-error', message: 'wrong' };
  const guess = { ...at('nope'), severity: 'warning', code: 'unknown-fact', message: 'perhaps', fixes };
  const unsure = { ...at('False'), severity: 'error', code: 'type-error', message: 'its proof fails' };
  const { problems, refuted } = withProverProblems(prover.session, document, [wrong, guess, unsure]);
  expect(refuted).toEqual([wrong]);
  expect(problems).toMatchObject([
    { severity: 'error', code: 'prover-error', fixes },
    unsure,
    { code: 'prover-error' },
  ]);
});
