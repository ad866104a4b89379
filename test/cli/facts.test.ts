import { expect, test } from 'vitest';
import { project, theory } from './support/run';

const files = { 'A.thy': theory('A', 'lemma twice: "rev (rev (rev xs)) = rev xs" by simp') };

test('thm prints statements, and leaves out what it does not know', () => {
  const { cli } = project(files);
  const { status, stdout, stderr } = cli([
    'thm',
    '--in',
    'A.thy',
    '--json',
    'twice',
    'nothing_such',
    'conjI',
    'twice[simplified]',
  ]);
  expect(JSON.parse(stdout)).toEqual([
    { name: 'twice', statements: ['rev (rev (rev ?xs)) = rev ?xs'] },
    { name: 'conjI', statements: ['?P \\<Longrightarrow> ?Q \\<Longrightarrow> ?P \\<and> ?Q'] },
  ]);
  expect(stderr).toMatch(/nothing_such: no such fact\n.*twice\[simplified\]: its statement is unknown/);
  expect(status).toBe(1);
  expect(cli(['thm', 'conjunct1']).stdout).toBe('conjunct1:\n  ?P ∧ ?Q ⟹ ?P\n');
});

test('find prints all hits with their full names', () => {
  const { cli } = project(files);
  const { stdout } = cli(['find', '--in', 'A.thy', '--json', '--', '-name: map "rev (rev _)"']);
  expect(JSON.parse(stdout).map(({ name }) => name)).toEqual(['List.rev_rev_ident', 'A.twice']);
  expect(cli(['find', '"rev ("'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is no term here'),
  });
});
