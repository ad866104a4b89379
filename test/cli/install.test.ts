import { cpSync, existsSync, readdirSync, symlinkSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { requirePosix } from '../support/platform';
import { checkout, project, theory } from './support/run';

/** npm installs every development tool to build from git; those that the build never runs only cost time. */
const NOT_FOR_BUILDING = /eslint|prettier|typescript|vitest|playwright|^@vscode\/(vsce|test-)|^@types\//;

/** A copy of the sources in `source`, without anything built. */
function sources() {
  const here = project({ 'A.thy': theory('A', 'term "P ∧ Q"') });
  // With the real home, for npm's registry and cache.
  const env = { ...here.env, HOME: process.env.HOME, USERPROFILE: process.env.USERPROFILE };
  function run(cwd: string, program: string, ...args: string[]) {
    const { status, stdout, stderr } = here.run(program, args, { cwd, env, timeout: 0 });
    expect(status, stderr).toBe(0);
    return stdout;
  }
  const listed = run(checkout, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const name of listed.split('\0').filter((name) => name && existsSync(join(checkout, name))))
    cpSync(join(checkout, name), here.path(`source/${name}`));
  const npm = (folder: string, ...args: string[]) =>
    run(here.path(folder), 'npm', ...args, '--prefer-offline', '--no-audit', '--no-fund');
  const git = (...args: string[]) =>
    run(here.path('source'), 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args);
  return { ...here, npm, git };
}

function tarball({ npm, path }) {
  symlinkSync(join(checkout, 'node_modules'), path('source/node_modules'));
  npm('source', 'pack');
  unlinkSync(path('source/node_modules'));
  return path(`source/isabelle-thy-${version}.tgz`);
}

function gitUrl({ npm, git, path, read, write }) {
  const manifest = JSON.parse(read('source/package.json'));
  for (const name in manifest.devDependencies)
    if (NOT_FOR_BUILDING.test(name)) delete manifest.devDependencies[name];
  write('source/package.json', JSON.stringify(manifest));
  npm('source', 'install', '--package-lock-only', '--ignore-scripts');
  git('init');
  git('add', '--all');
  git('commit', '--no-gpg-sign', '--no-verify', '--message=sources');
  return `git+${pathToFileURL(path('source'))}`;
}

const places = {
  local: { args: [], modules: 'node_modules', bin: 'node_modules/.bin' },
  global: { args: ['--global', '--prefix=.'], modules: 'lib/node_modules', bin: 'bin' },
};

test.each([
  ['npm pack', tarball],
  ['a git URL', gitUrl],
])('from %s, it installs locally and globally, and works', { timeout: 600_000 }, (_, publish) => {
  requirePosix("npm's POSIX layout");
  const here = sources();
  const published = publish(here);
  for (const [place, { args, modules, bin }] of Object.entries(places)) {
    here.write(`${place}/package.json`, '{}');
    here.npm(place, 'install', ...args, published);
    const installed = (...words) => here.run(here.path(`${place}/${bin}/isabelle-thy`), words);
    expect(installed('--version').stdout, place).toBe(`${version}\n`);
    expect(installed('encode', 'A.thy').stdout, place).toBe(theory('A', 'term "P \\<and> Q"'));
    expect(installed('check', 'A.thy'), place).toMatchObject({ status: 1, stderr: '' });
    expect(readdirSync(here.path(`${place}/${modules}/isabelle-thy`)).sort(), place).toEqual([
      'LICENSE',
      'README.md',
      'dist',
      'docs',
      'package.json',
      'symbols',
    ]);
  }
});
