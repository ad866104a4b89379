import { expect, test } from 'vitest';
import { batchesOf } from '../../server/src/node/cli/batches';
import { project, theory } from './support/run';

const FILES = {
  'a/Base.thy': 'theory Base imports Main keywords "claim" :: thy_goal begin\nterm "P ∧ Q"\nend\n',
  'a/User.thy': theory('User', 'claim c: "P" sorry', 'Base'),
  'b/Broken.thy': 'theory Broken begin end',
  'b/Latin.thy': Buffer.from('(* \xe9 *)', 'latin1'),
  'c/Far.thy': theory('Far', 'claim d: "P" sorry', '"../a/User"'),
};

test.each([[[]], [['--json']]])('threads print what one does, in the same order: %j', (format) => {
  const { cli } = project(FILES);
  const [one, three] = ['1', '3'].map((jobs) =>
    cli(['check', ...format, '--jobs', jobs, '.', '-'], theory('In', 'term "∨"')),
  );
  expect(three).toEqual(one);
  expect(one.status).toBe(2);
  expect(one.stdout).toMatch(/Base[^]*User[^]*Broken[^]*Far[^]*<stdin>/);
  expect(one.stderr).toMatch(/^isabelle-thy: .*Latin.thy: not valid UTF-8.*\n$/);
});

test.each(['0', 'many', '1.5'])('--jobs %s is a mistake', (jobs) =>
  expect(project(FILES).cli(['check', '--jobs', jobs, '.'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--jobs needs a number'),
  }),
);

test.each([
  ['a folder stays together, around its subfolders', 'a/1:1 a/b/2:1 a/3:1 c/4:30', [[0, 2], [1], [3]]],
  ['a large folder is split', 'a/1:1 a/2:1 a/3:1 a/4:13', [[0, 1], [2], [3]]],
])('%s', (_, listed, expected) => {
  const files = listed
    .split(' ')
    .map((each) => ({ path: each.split(':')[0], size: Number(each.split(':')[1]) }));
  expect(batchesOf(files, 2)).toEqual(expected);
});
