import { spawn } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { descendantsOf, proverProcesses, stillRunning } from '../../support/prover/installation';
import { LOOP, place, proving, theory, withEachProver } from './support';

const LOOPING = theory('A', `lemma "True" ${LOOP} oops\nterm "True \\<and>"`);

withEachProver((home) => {
  test('names the process that was killed, leaves no other, and starts again', async () => {
    const { open, eventually, status, messages, client } = await proving({ home });
    const a = await open('A.thy', LOOPING);
    for (const [victim, cause] of [
      ['poly', /ML process \(poly\) ended with code 137/],
      ['java', /server \(Java\) (ended with SIGKILL|exited with code 137)/],
    ] as const) {
      await eventually(a.progress).toContain('1-1 running');
      const started = descendantsOf(process.pid);
      process.kill(proverProcesses(process.pid)[victim], 'SIGKILL');
      await eventually(() => messages().at(-1) ?? '').toMatch(cause);
      expect(status()).toMatchObject({ state: 'failed', verdicts: [] });
      await eventually(() => stillRunning(started)).toEqual([]);
      expect(await a.problems()).toEqual([expect.stringMatching(/inner-syntax/)]);
      await client.sendNotification('thy/startProver', {});
    }
    await eventually(() => status().state).toBe('running');
  });

  // A window that is reloaded asks its server to exit.
  test.for(['exit', 'SIGKILL'])('leaves no process after %s of our server', async (end) => {
    const { folder, isabelleHome, eventually } = place({ home });
    const server = spawn(process.execPath, ['dist/server.js', '--stdio'], { detached: true });
    onTestFinished(() => void server.kill());
    const client = createMessageConnection(server.stdout, server.stdin);
    client.listen();
    const settings = { isabelleHome, prover: { enabled: true } };
    await client.sendRequest('initialize', { capabilities: {}, initializationOptions: { settings } });
    await client.sendNotification('initialized', {});
    const uri = pathToFileURL(join(folder, 'A.thy')).href;
    await client.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'isabelle', version: 1, text: LOOPING },
    });
    const progress = () => client.sendRequest('thy/proofProgress', { uri, lines: [{ first: 1, last: 1 }] });
    await eventually(async () => (await progress())?.lines[0].state).toBe('running');
    const started = descendantsOf(server.pid);
    expect(proverProcesses(server.pid).poly).toBeDefined();
    // A frozen server cannot end by itself, nor end poly.
    process.kill(proverProcesses(server.pid).java, 'SIGSTOP');
    if (end === 'exit') await client.sendNotification('exit');
    else process.kill(-server.pid, 'SIGKILL');
    await eventually(() => stillRunning(started)).toEqual([]);
  });

  test('passes on why Isabelle refuses a logic', async ({ skip }) => {
    skip(!home, 'the stand-in reads no ROOT file');
    const { open, eventually, messages } = await proving({
      home,
      settings: { prover: { enabled: true, logic: 'Nope' } },
    });
    await open('A.thy', theory('A', ''));
    await eventually(messages).toEqual([expect.stringMatching(/did not start: .*Nope/)]);
  });
});

test.for([
  ['Isabelle2023', /with Isabelle2024 and later, but "isabelle version" says "Isabelle2023"/],
  ['Coq 8', /says "Coq 8"/],
])('refuses the release %s', async ([version, cause]) => {
  const { open, eventually, messages, calls } = await proving({ standIn: { version } });
  await open('A.thy', theory('A', ''));
  await eventually(messages).toEqual([expect.stringMatching(cause)]);
  expect(calls()).toEqual(['version']);
});

test('names what a wrong home lacks', async () => {
  const { open, eventually, messages, isabelleHome } = await proving();
  rmSync(join(isabelleHome, 'bin'), { recursive: true });
  await open('A.thy', theory('A', ''));
  await eventually(messages).toEqual([
    expect.stringContaining(`${isabelleHome} is no complete Isabelle: it has no bin/isabelle`),
  ]);
});
