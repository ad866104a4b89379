import { expect, test } from 'vitest';
import { PROBLEM_CODES } from '../../server/src/isabelle/text/problem-codes';
import { documented, project, theory } from './support/run';

const UNFINISHED = { 'A.thy': theory('A', 'lemma "P" sledgehammer oops') };

test("what is denied fails, as in the manual's example", () => {
  const { cli, shell } = project(UNFINISHED);
  expect(cli(['check', '.'])).toMatchObject({ status: 0, stdout: '' });
  expect(shell(documented('command-line.md', 'A gate for CI'))).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^\S+:2:11: error: .*\[proof-search\]\n\S+:2:24: error: .*\[oops\]\n$/),
  });
});

test('what is allowed passes in silence', () => {
  const { cli } = project({ 'A.thy': theory('B', 'term "P ∧ Q"') });
  expect(cli(['check', '--allow', 'literal-glyph', '--allow=theory-name', '.'])).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test.each([
  [['--deny', 'sory'], 'unknown code "sory"; did you mean "sorry"?'],
  [['--allow', 'nitpick'], 'did you mean "counterexample-search"?'],
  [['--deny', 'constructor'], 'unknown code "constructor" (--list-codes shows all)'],
  [['--deny', 'oops', '--allow', 'oops'], 'oops is both denied and allowed'],
  [['--variable', 'ARCH'], '--variable needs a NAME=VALUE'],
])('%j is misuse', (args, message) =>
  expect(project(UNFINISHED).cli(['check', ...args, '.'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  }),
);

test('--list-codes lists every code', () => {
  const { stdout } = project().cli(['check', '--list-codes']);
  expect(stdout.match(/^\S+/gm)).toEqual(Object.keys(PROBLEM_CODES));
});

test('--variable says which folder is meant', () => {
  const { cli } = project({
    ROOT: 'session P = HOL + directories "$THY_ARCH" theories Defs',
    'ARM/Defs.thy': theory('Defs'),
    'X64/Other.thy': theory('Other'),
  });
  const statusWith = (...args: string[]) => cli(['check', ...args, '.']).status;
  expect([
    statusWith(),
    statusWith('--variable', 'THY_ARCH=ARM'),
    statusWith('--variable', 'THY_ARCH=X64'),
  ]).toEqual([0, 0, 1]);
});
