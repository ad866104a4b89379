import { spawn } from 'node:child_process';
import { expect, test } from 'vitest';
import { failingAfter, LOOP, place, theory, withEachProver } from '../protocol/prover/support';
import { descendantsOf, proverProcesses, stillRunning } from '../support/prover/installation';
import { cliPath, project } from './support/run';

/** A real Isabelle may keep its heaps in the real home folder. */
function checking(home: string | undefined, files: Record<string, string>, standIn = {}) {
  const { isabelleHome, eventually } = place({ home, standIn });
  const { run, folder } = project(files);
  const args = [cliPath, 'check', '--prover', '--isabelle-home', isabelleHome];
  const check = (...more: string[]) =>
    run(process.execPath, [...args, ...more], { env: process.env, timeout: 500_000 });
  return { check, args, folder, eventually };
}

withEachProver((home) => {
  test('--prover fails each theory that is wrong or not finished, and no other', () => {
    const { check } = checking(home, {
      'A.thy': theory('A', 'lemma good: "True" by simp'),
      'B.thy': theory('B', `thm good\nlemma "True" ${failingAfter(0.3)}`, 'A'),
      'C.thy': 'theory C imports A begin\nlemma "True" by simp\n',
      'D.thy': theory('D', '', 'Nope'),
      'E.thy': theory('E', 'thm good', 'A'),
      'F.thy': theory('F', `lemma "True"\n${LOOP} oops`),
    });
    const { status, stdout, stderr } = check('--json', '--timeout', home ? '40' : '3', '.');
    const errors = JSON.parse(stdout).filter(({ severity }) => severity === 'error');
    expect(errors.map(({ file, line }) => `${file.slice(-5)}:${line}`)).toEqual([
      'B.thy:3',
      expect.stringMatching(/^C.thy/),
      'D.thy:1',
      'F.thy:1',
    ]);
    expect(errors[0]).toMatchObject({ code: 'prover-error', message: expect.stringMatching(/^Failed to/) });
    expect(errors.at(-1).message).toMatch(/not finished within \d+ seconds; line 3 was still running/);
    expect(stderr.match(/starting Isabelle on HOL|checking the proofs of/g)).toHaveLength(7);
    expect(status).toBe(1);
  });
});

test('--prover passes a theory whose proofs hold', () => {
  const { check } = checking(undefined, { 'A.thy': theory('A', 'lemma "True" by simp') });
  expect(check('-q', 'A.thy')).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test('--prover builds no heap, and says how to', () => {
  const { check } = checking(undefined, { 'A.thy': theory('A', '') }, { heaps: [] });
  expect(check('A.thy')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(
      'The heap image of HOL is missing. Choose another with --logic, or build it with: isabelle build -b HOL',
    ),
  });
  expect(check('--timeout', 'soon', 'A.thy').stderr).toContain('--timeout needs a number of seconds');
});

test('no process outlives the command, even if that is killed', async () => {
  const { args, folder, eventually } = checking(undefined, {
    'A.thy': theory('A', `lemma "True" ${LOOP} oops`),
  });
  const command = spawn(process.execPath, [...args, 'A.thy'], { cwd: folder });
  await eventually(() => proverProcesses(command.pid).poly).toBeDefined();
  const started = descendantsOf(command.pid);
  command.kill('SIGKILL');
  await eventually(() => stillRunning(started)).toEqual([]);
});
