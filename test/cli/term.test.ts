import { expect, test } from 'vitest';
import { project, theory } from './support/run';

const files = {
  'A.thy': theory('A', 'consts join :: "nat \\<Rightarrow> nat \\<Rightarrow> nat" (infixr "+++" 60)'),
};

test('a term is explained in Main, in escapes as JSON and in glyphs otherwise', () => {
  const { cli } = project();
  const json = cli(['term', '--json', 'a ∧ b \\<or> c']);
  expect(JSON.parse(json.stdout)).toMatchObject({
    brackets: '(a \\<and> b) \\<or> c',
    ast: '("disj" ("conj" a b) c)',
  });
  expect(cli(['term', 'a & b ∨ c']).stdout).toMatch(/^brackets +\(a & b\) ∨ c\n/);
});

test('--in takes a file or the name of a theory', () => {
  const { cli } = project(files);
  for (const name of ['A.thy', 'A'])
    expect(JSON.parse(cli(['term', '--json', '--in', name, 'a +++ b +++ c']).stdout).brackets).toBe(
      'a +++ (b +++ c)',
    );
  for (const name of ['B.thy', 'B'])
    expect(cli(['term', '--in', name, 'a'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no such'),
    });
});

test('a term that does not parse exits with 1, and says why', () => {
  const { status, stdout, stderr } = project().cli(['term', 'rev (rev xs']);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain('Did you mean: rev (rev xs)');
  expect(JSON.parse(project().cli(['term', '--json', 'a +']).stdout).error).toContain('ends too early');
});

test('a term that has no type exits with 1, and the JSON says why', () => {
  const { status, stdout } = project().cli(['term', '--json', 'Suc True']);
  expect([status, JSON.parse(stdout).error]).toEqual([1, '`True` has type `bool`, but `nat` is expected.']);
});
