import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { brokenLinks, readSite, session, theory } from '../support/documents';
import { requirePosix } from '../support/platform';
import { cliPath, project } from './support/run';

const files = {
  ...session('', { 'dot.png': 'PNG', 'more.tex': 'More.' }),
  'T.thy': theory('text ‹\\includegraphics{dot} \\input{more}› term c', 'T', 'U'),
  'U.thy': theory('consts c :: nat', 'U'),
};
const pages = (folder: string) => readdirSync(folder).filter((name) => name.endsWith('.html'));

test('writes a page for each theory and an index, the same on any number of threads', () => {
  const { cli, path, read } = project(files);
  expect(cli(['html', '.', '--out', 'site'])).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('Wrote 2 theories'),
  });
  expect(pages(path('site'))).toEqual(['T.html', 'U.html', 'index.html']);
  expect(read('site/T.html')).toMatch(/<img src="S.dot.png" alt="dot"> More\.[^]*href="U.html#L2"/);
  expect(brokenLinks(readSite(path('site')))).toEqual([]);
  expect(cli(['html', 'ROOT', '-o', 'again', '-q', '--jobs', '2'])).toMatchObject({
    status: 0,
    stderr: '',
    stdout: '',
  });
  expect(readSite(path('again'))).toEqual(readSite(path('site')));
});

test('a later run replaces and removes its own pages, and leaves other files alone', () => {
  const { cli, path, read, write } = project(files);
  cli(['html', '.', '--out', 'site']);
  write('site/CNAME', 'mine');
  expect(cli(['html', 'T.thy', '--out', 'site']).status).toBe(0);
  expect(pages(path('site'))).toEqual(['T.html', 'index.html']);
  expect(brokenLinks(readSite(path('site')))).toEqual([]);
  expect(read('site/CNAME')).toBe('mine');
});

test('a file that it did not write, or that was changed since, stops it before it writes', () => {
  const { cli, path, read, write } = project({ ...files, 'site/index.html': 'mine' });
  expect(cli(['html', '.', '--out', 'site'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/index\.html: was not written by this command/),
  });
  expect(readdirSync(path('site'))).toEqual(['index.html']);
  rmSync(path('site/index.html'));
  expect(cli(['html', '.', '--out', 'site']).status).toBe(0);
  write('site/U.html', 'edited');
  expect(cli(['html', '.', '--out', 'site']).status).toBe(2);
  expect(read('site/U.html')).toBe('edited');
});

test('symbolic links lead neither out of the session nor out of the site', () => {
  requirePosix('symbolic links');
  const { cli, path, read, write } = project(files);
  write('../private.txt', 'SECRET');
  rmSync(path('document/more.tex'));
  symlinkSync(path('../private.txt'), path('document/more.tex'));
  expect(cli(['html', 'T.thy', '--out', 'site']).status).toBe(0);
  expect(read('site/T.html')).not.toContain('SECRET');
  symlinkSync(path('../private.txt'), path('site/U.html'));
  expect(cli(['html', '.', '--out', 'site']).status).toBe(2);
  expect(read('../private.txt')).toBe('SECRET');
});

test('bad input is named, and nothing is written', () => {
  const { cli, path } = project(files);
  for (const [args, message] of [
    [['.'], 'html needs --out DIR'],
    [['--out', 'site'], 'html needs a theory'],
    [['T.thy', '--out', 'U.thy'], 'U.thy: is not a folder'],
    [['Missing.thy', '--out', 'site'], 'Missing.thy: no such file'],
    [['document/root.tex', '--out', 'site'], 'not a .thy file'],
  ] as const)
    expect(cli(['html', ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(path('site'))).toBe(false);
});

test('an input that cannot be read leaves a published site as it is', () => {
  const { cli, path, write } = project(files);
  cli(['html', '.', '--out', 'site']);
  const published = readSite(path('site'));
  const refused = (operands: string[], message: RegExp) => {
    expect(cli(['html', ...operands, '--out', 'site'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(readSite(path('site'))).toEqual(published);
  };
  refused(['U.thy', 'mistyped'], /mistyped: no such file[^]*nothing was changed/);
  writeFileSync(path('document/more.tex'), 'Müller', 'latin1');
  refused(['.'], /more\.tex: .*UTF-8/);
  writeFileSync(path('document/more.tex'), '% Müller\nMore.', 'latin1');
  expect(cli(['html', '.', '--out', 'site']).status).toBe(0);
  writeFileSync(path('U.thy'), theory('text "Müller"', 'U'), 'latin1');
  refused(['.'], /U\.thy: .*UTF-8/);
  write('U.thy', '\0\0\0x');
  refused(['.'], /U\.thy: not text/);
  rmSync(path('document/root.tex'));
  refused(['T.thy'], /root\.tex: no such file/);
});

test('a file that cannot be written whole changes nothing, and does not block the next run', () => {
  requirePosix('ulimit');
  const { cli, run, path, read, write } = project(files);
  cli(['html', '.', '--out', 'site']);
  const published = readSite(path('site'));
  write('U.thy', theory(`consts c :: nat\n${'term c\n'.repeat(2000)}`, 'U'));
  const limited = [
    '-c',
    'ulimit -f 100; exec "$@"',
    'sh',
    process.execPath,
    cliPath,
    'html',
    '.',
    '--out',
    'site',
  ];
  expect(run('sh', limited)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/U\.html: file too large/),
  });
  expect(readSite(path('site'))).toEqual(published);
  expect(cli(['html', '.', '--out', 'site']).status).toBe(0);
  expect(read('site/U.html')).toContain('id="L2002"');
});

test('an interruption changes nothing', async () => {
  requirePosix('signals');
  const { cli, path, write } = project(files);
  cli(['html', '.', '--out', 'site']);
  const published = readSite(path('site'));
  write('U.thy', theory('lemma "a + b = b + (a::nat)" by simp\n'.repeat(20_000), 'U'));
  const child = spawn(process.execPath, [cliPath, 'html', path('.'), '--out', path('site')]);
  const ended = once(child, 'exit');
  await expect
    .poll(() => existsSync(path('site/.isabelle-thy-site.tmp')), { timeout: 60_000, interval: 5 })
    .toBe(true);
  child.kill('SIGINT');
  expect(await ended).toEqual([null, 'SIGINT']);
  expect(readSite(path('site'))).toEqual(published);
});

describe('a site of version 0.1.0', () => {
  const old = {
    'site.css': 'old style',
    'T.html': 'SECRET',
    'Gone.html': 'SECRET',
    'S.dot.png': 'PNG',
    'search-index.js': 'SECRET',
  };
  const list = (entries: [string, string][]) =>
    '# Written by isabelle-thy html, which replaces only the files listed here.\n' +
    entries.map(([name, text]) => `${createHash('sha256').update(text).digest('hex')} ${name}\n`).join('');
  const entries = Object.entries(old);

  test.each([
    ['as it was written', { '.isabelle-thy-site': list(entries) }],
    [
      'checked out with CR LF',
      {
        '.isabelle-thy-site': list([['U.html', 'a\nb\n'], ...entries]).replaceAll('\n', '\r\n'),
        'U.html': 'a\r\nb\r\n',
      },
    ],
    [
      'with the stump of a run that was cut short',
      { '.isabelle-thy-site': list([...entries, ['T.html', 'whole']]), 'T.html': 'wh' },
    ],
  ])('is updated %s', (_, changes) => {
    const site = Object.entries({ ...old, ...changes, CNAME: 'mine' }).map(([name, text]) => [
      `site/${name}`,
      text,
    ]);
    const { cli, path } = project({ ...files, ...Object.fromEntries(site) });
    expect(cli(['html', '.', '--out', 'site'])).toMatchObject({ status: 0, stderr: '' });
    cli(['html', '.', '--out', 'fresh']);
    expect(readSite(path('site'))).toEqual(readSite(path('fresh')).set('CNAME', 'mine'));
  });
});

test('--hidden-text publishes what the document leaves out, and a run without it takes that back', () => {
  const { cli, path, read } = project({
    ...session('(* SECRET *)', {}, 'theories T theories [document = false] U'),
    'U.thy': theory('text ‹SECRET›', 'U'),
  });
  const leaks = () =>
    [...readSite(path('site'))].flatMap(([name, text]) => (text.includes('SECRET') ? name : []));
  expect(cli(['html', '.', '--out', 'site', '--hidden-text']).status).toBe(0);
  expect(leaks()).toEqual(['T.html', 'U.html']);
  expect(cli(['html', '.', '--out', 'site']).stdout).toContain('1 theory, and a notice for 1');
  expect(leaks()).toEqual([]);
  cli(['html', 'U.thy', '--out', 'site']);
  expect(read('site/U.html')).toContain('SECRET');
});
