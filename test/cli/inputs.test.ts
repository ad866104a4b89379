import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { mayLackTools, requirePosix } from '../support/platform';
import { isInstalled, project, theory, utf16be } from './support/run';

const listed = ({ stdout }) => [...stdout.matchAll(/^#file\t(.*)/gm)].map((match) => match[1]);

describe('tokens', () => {
  test("has each kind and UTF-16 length, with the header's keywords", () => {
    const text = 'theory A imports B keywords "go" :: diag begin\r\ngo "𝒜" stop';
    const { cli } = project({
      'A.thy': text,
      'B.thy': 'theory B imports Main keywords "stop" :: diag begin end',
    });
    const { status, stdout } = cli(['tokens', './A.thy']);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^#file\t\.\/A\.thy\ncommand\t6\nspace\t1\nident\t1\n/);
    expect(stdout).toMatch(/\nspace\t2\ncommand\t2\nspace\t1\nstring\t4\nspace\t1\nident\t4\n$/);
    for (const variant of [text, `\ufeff${text}`, utf16be(text)])
      expect(cli(['tokens'], variant).stdout).toBe(stdout.replace('./A.thy', '-'));
  });

  test('knows own symbols only from --symbols', () => {
    const own = '../home/.isabelle/etc/symbols';
    const { cli } = project({ [own]: '\\<snow> code: 0x2603' });
    expect(cli(['tokens'], '☃').stdout).toBe('#file\t-\nerror\t1\n');
    expect(cli(['tokens', '--symbols', own], '☃').stdout).toBe('#file\t-\nsym_ident\t1\n');
  });
});

describe('folders', () => {
  test('give their theories in order, under the path as given', () => {
    const names = ['src/b/B.thy', 'src/Ä #1.thy', 'src/A.thy', 'src/x.ML', 'src/.old/C.thy', 'src/.#A.thy'];
    const { cli } = project(Object.fromEntries(names.map((name) => [name, ''])));
    expect(listed(cli(['tokens', './src/', 'src/../src/b']))).toEqual([
      './src/A.thy',
      './src/b/B.thy',
      './src/Ä #1.thy',
      'src/../src/b/B.thy',
    ]);
  });

  test('are entered once, wherever links lead', () => {
    requirePosix('symbolic links');
    const { cli, path } = project({ 'src/z/A.thy': '', 'elsewhere/B.thy': '' });
    const links = { 'z/up': '..', alias: 'z', out: '../elsewhere', self: 'self' };
    for (const [link, target] of Object.entries(links)) symlinkSync(target, path(`src/${link}`));
    const result = cli(['tokens', 'src']);
    expect([result.status, listed(result)]).toEqual([0, ['src/out/B.thy', 'src/z/A.thy']]);
  });
});

test('each path that fails is reported, and the others are read', () => {
  const { shell } = project({ 'empty/notes.txt': '', 'src/Z.thy': '', 'src/Binary.thy': '\x7fELF\0' });
  const result = shell(`
    mkfifo src/Pipe.thy; ln -s nowhere src/Gone.thy
    isabelle-thy tokens Missing.thy empty src`);
  expect([result.status, listed(result)]).toEqual([2, ['src/Z.thy']]);
  expect(result.stderr.replaceAll('isabelle-thy: ', '').split('\n')).toEqual([
    'empty: holds no .thy file',
    'Missing.thy: no such file or directory',
    expect.stringContaining('src/Binary.thy: not text: line 1 holds a NUL byte'),
    'src/Gone.thy: no such file or directory',
    'src/Pipe.thy: not a regular file',
    '',
  ]);
});

describe('pipes', () => {
  /** Each command prints many times what a pipe holds; `check` prints a long line for each glyph. */
  const large = (command: string) =>
    project({ 'A.thy': theory('A', 'term "P ∧ Q"\n'.repeat(command === 'check' ? 6000 : 50_000)) });

  test('can be operands', () => {
    expect(project().shell('isabelle-thy encode <(printf ∧)').stdout).toBe('\\<and>');
  });

  test.each(['encode', 'tokens', 'check'])('get all that %s prints, however slow the reader', (command) => {
    const { shell, read } = large(command);
    const { stdout } = shell(
      `isabelle-thy ${command} A.thy > out; isabelle-thy ${command} A.thy | (sleep 1; cat)`,
    );
    expect(stdout.length).toBeGreaterThan(500_000);
    expect(stdout === read('out')).toBe(true);
  });

  test.each([
    ['decode', 0],
    ['tokens', 0],
    ['check', 1],
  ])('may close early on %s', (command, status) => {
    const result = large(command).shell(`isabelle-thy ${command} A.thy A.thy | head -c 5`);
    expect([result.status, result.stdout.length, result.stderr]).toEqual([status, 5, '']);
  });

  test('output that cannot be stored is an error', () => {
    expect(large('encode').shell('ulimit -f 8; isabelle-thy encode A.thy > out')).toMatchObject({
      status: 2,
      stderr: 'isabelle-thy: standard output: file too large\n',
    });
  });
});

test.skipIf(mayLackTools && !isInstalled('script'))(
  "progress is shown on a terminal, and erased (skipped without util-linux's script)",
  () => {
    const { shell, read } = project({ 'A.thy': 'a', 'B.thy': 'b' });
    const { stdout } = shell(`TERM=xterm script -qec 'isabelle-thy encode . > out' /dev/null`);
    expect(stdout).toContain('[1/2] ./A.thy');
    expect(stdout.endsWith('\r\x1b[K')).toBe(true);
    expect(read('out')).toBe('ab');
  },
);
