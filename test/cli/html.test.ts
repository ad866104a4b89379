import { existsSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { brokenLinks, readSite, session, theory } from '../support/documents';
import { requirePosix } from '../support/platform';
import { project } from './support/run';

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

test('bad input is named, and the other theories are still written', () => {
  const { cli, path } = project({ ...files, 'Binary.thy': '\0\0\0x' });
  for (const [args, message] of [
    [['.'], 'html needs --out DIR'],
    [['--out', 'site'], 'html needs a theory'],
    [['T.thy', '--out', 'U.thy'], 'U.thy: is not a folder'],
    [['Missing.thy', '--out', 'site'], 'Missing.thy: no such file'],
    [['document/root.tex', '--out', 'site'], 'not a .thy file'],
  ] as const)
    expect(cli(['html', ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(path('site'))).toBe(false);
  expect(cli(['html', '.', '--out', 'site'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Binary\.thy.*not text/),
  });
  expect(pages(path('site'))).toContain('T.html');
});
