import { chmodSync, chownSync, lstatSync, readdirSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { requirePosix } from '../support/platform';
import { project, utf16be, utf16le } from './support/run';

const GLYPHS = '𝒜 ∧ é 中\u00a0\u0007\r\n\ufffd \\<unknown> \\<broken\n⇩x';
const ESCAPES = '\\<A> \\<and> é 中\u00a0\u0007\r\n\ufffd \\<unknown> \\<broken\n\\<^sub>x';
const utf8 = (text) => Buffer.from(text);
const marked = (text) => Buffer.from(`\ufeff${text}`);

describe.each([
  ['encode', GLYPHS, ESCAPES],
  ['decode', ESCAPES, GLYPHS],
])('%s', (command, before, after) => {
  test.each([
    ['UTF-8', utf8, utf8],
    ['UTF-8 with a byte-order mark', marked, marked],
    ['UTF-16LE', utf16le, utf8],
    ['UTF-16BE', utf16be, utf8],
  ])('changes only the symbols of %s', (_, stored, printed) => {
    const { cli, bytes } = project({ 'A.thy': stored(before) });
    expect(cli([command], stored(before))).toMatchObject({ status: 0, bytes: printed(after), stderr: '' });
    expect(cli([command, 'A.thy']).bytes).toEqual(printed(after));
    expect(bytes('A.thy')).toEqual(stored(before));
    expect(cli([command, '--write', 'A.thy'])).toMatchObject({ status: 0, stdout: '' });
    expect(bytes('A.thy')).toEqual(stored(after));
  });
});

test('prints files and standard input in the order given', () => {
  const { cli } = project({ 'b.ML': '∧', 'a.thy': '∨', 'empty.thy': '' });
  expect(cli(['encode', 'b.ML', '-', 'empty.thy', 'a.thy'], '¬').stdout).toBe('\\<and>\\<not>\\<or>');
});

describe('--write', () => {
  test('names what it changed, and touches nothing else', () => {
    const { cli, path, folder } = project({ 'A.thy': '∧', 'B.thy': '\\<and>', 'notes.txt': '∧' });
    utimesSync(path('B.thy'), 1000, 1000);
    expect(cli(['encode', '-w', '.'])).toMatchObject({
      status: 0,
      stderr: 'isabelle-thy: encoded ./A.thy\n',
    });
    expect(statSync(path('B.thy')).mtimeMs).toBe(1_000_000);
    expect(readdirSync(folder).sort()).toEqual(['A.thy', 'B.thy', 'notes.txt']);
    expect(cli(['decode', '-wq', '.'])).toMatchObject({ status: 0, stderr: '' });
  });

  test('keeps the mode and a symbolic link, and replaces the file in one step', () => {
    requirePosix('modes and symbolic links');
    const { cli, path, read } = project({ 'real/A.thy': '∧' });
    chmodSync(path('real/A.thy'), 0o767);
    symlinkSync('real/A.thy', path('A.thy'));
    const { ino } = statSync(path('A.thy'));
    expect(cli(['encode', '--write', 'A.thy']).status).toBe(0);
    expect(lstatSync(path('A.thy')).isSymbolicLink()).toBe(true);
    expect(read('real/A.thy')).toBe('\\<and>');
    expect(statSync(path('A.thy')).mode & 0o777).toBe(0o767);
    expect(statSync(path('A.thy')).ino).not.toBe(ino);
  });

  test.skipIf(process.getuid?.() !== 0)('keeps the owner (skipped unless root)', () => {
    const { cli, path, read } = project({ 'A.thy': '∧' });
    chownSync(path('A.thy'), 1234, 5678);
    cli(['encode', '--write', 'A.thy']);
    expect(read('A.thy')).toBe('\\<and>');
    expect(statSync(path('A.thy'))).toMatchObject({ uid: 1234, gid: 5678 });
  });

  test('refuses a read-only file and one that is not text, and goes on', () => {
    const latin1 = Buffer.from('a\n\xd7 b', 'latin1');
    const { cli, write, read, bytes } = project({ 'B.thy': latin1, 'D.thy': '∧' });
    write('A.thy', '∧', 0o444);
    write('C.thy', 'needs no change', 0o444);
    const { status, stderr } = cli(['encode', '--write', '.']);
    expect(status).toBe(2);
    expect(stderr.split('\n')).toEqual([
      'isabelle-thy: ./A.thy: not changed: the file is read-only',
      expect.stringContaining('./B.thy: not valid UTF-8: line 2 holds bytes'),
      'isabelle-thy: encoded ./D.thy',
      '',
    ]);
    expect([read('A.thy'), bytes('B.thy'), read('D.thy')]).toEqual(['∧', latin1, '\\<and>']);
  });

  test('leaves the old text and no temporary file when writing fails halfway', () => {
    const text = '∧'.repeat(10_000);
    const { shell, read, folder } = project({ 'A.thy': text });
    const { status, stderr } = shell('ulimit -f 8; isabelle-thy encode --write A.thy');
    expect(stderr).toMatch(/A\.thy: not changed: .*file too large/);
    expect([status, read('A.thy'), readdirSync(folder)]).toEqual([2, text, ['A.thy']]);
  });

  test('leaves whole files and no temporary file when it is stopped', () => {
    const text = '∧'.repeat(20_000);
    const names = Array.from({ length: 200 }, (_, index) => `T${100 + index}.thy`);
    const { shell, read, folder } = project(Object.fromEntries(names.map((name) => [name, text])));
    const { status } = shell(`
      mkfifo ../notes
      isabelle-thy encode --write . 2> ../notes &
      { read -r _; kill $!; cat > /dev/null; } < ../notes
      wait $!`);
    expect(status).toBe(128 + 15);
    expect(readdirSync(folder).sort()).toEqual(names);
    expect(new Set(names.map(read))).toEqual(new Set(['\\<and>'.repeat(20_000), text]));
  });
});

describe('own symbols', () => {
  const own = '\ufeff\\<snow> code: 0x2603\r\n';

  test('come from --symbols, Isabelle and the user', () => {
    const { cli } = project({
      own,
      'Isabelle2025/etc/symbols': '\\<comet> code: 0x2604',
      '../home/.isabelle/Isabelle2025/etc/symbols': '\\<sun> code: 0x2600',
    });
    expect(cli(['encode', '--symbols', 'own', '--isabelle-home', 'Isabelle2025'], '☃☄☀∧').stdout).toBe(
      '\\<snow>\\<comet>\\<sun>\\<and>',
    );
  });

  test('a bad line is reported and skipped', () => {
    const result = project({ own: `${own}nonsense` }).cli(['encode', '--symbols=own'], '☃');
    expect(result).toMatchObject({ status: 0, stdout: '\\<snow>' });
    expect(result.stderr).toMatch(/own:2: expected a symbol/);
  });

  test.each(['missing', 'binary'])('a %s file stops the command', (name) => {
    const { cli, read } = project({ 'A.thy': '∧', binary: '\0' });
    for (const command of [['encode', '--write'], ['check'], ['tokens']]) {
      const { status, stdout, stderr } = cli([...command, '--symbols', name, 'A.thy']);
      expect([status, stdout, read('A.thy')]).toEqual([2, '', '∧']);
      expect(stderr).toContain(`${name}: no`);
    }
  });
});
