import { expect, test } from 'vitest';
import { documented, project, theory } from './support/run';

function repository() {
  const here = project({ '../home/.gitconfig': '[user]\nname = test\nemail = test@example.invalid\n' });
  here.shell('git init -q');
  return { ...here, commit: () => here.shell('git add -A && git commit -qm change') };
}

test('the textconv recipe shows glyphs and stores escapes', () => {
  const { shell, write, commit } = repository();
  expect(shell(documented('command-line.md', 'Unicode diffs in git')).status).toBe(0);
  write('my A.thy', Buffer.from('caf\xe9\n', 'latin1'));
  commit();
  write('my A.thy', 'P \\<and> Q\n');
  commit();
  write('my A.thy', 'P \\<or> Q\n');
  expect(shell('git diff').stdout).toContain('\n-P ∧ Q\n+P ∨ Q\n');
  expect(shell('git blame "my A.thy"').stdout).toContain('P ∨ Q');
  expect(shell('git log -p')).toMatchObject({ status: 0, stdout: expect.stringMatching(/\+P ∧ Q[^]*\+caf/) });
  expect(shell('git diff --no-textconv').stdout).toContain('+P \\<or> Q');
  expect(shell('git cat-file blob "HEAD:my A.thy"').stdout).toBe('P \\<and> Q\n');
});

test('the pre-commit hook judges what is staged', () => {
  const { shell, write, commit } = repository();
  write('.git/hooks/pre-commit', documented('command-line.md', 'Before each commit'), 0o755);
  write('README', '∧');
  expect(commit().status).toBe(0);
  write('my dir/A.thy', theory('A', 'term "P ∧ Q"'));
  write('my dir/B.thy', theory('B'));
  expect(commit()).toMatchObject({ status: 1, stderr: expect.stringContaining('my dir/A.thy:2:9: ') });
  expect(shell('isabelle-thy encode --write . && git commit -qm unstaged').status).toBe(1);
  expect(commit().status).toBe(0);
});
