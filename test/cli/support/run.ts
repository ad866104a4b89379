import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { requirePosix } from '../../support/platform';

export const checkout = fileURLToPath(new URL('../../..', import.meta.url));
export const cliPath = join(checkout, 'dist/cli.js');

export const theory = (name: string, body = '', imports = 'Main') =>
  `theory ${name} imports ${imports} begin\n${body}\nend\n`;

export const utf16le = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
export const utf16be = (text: string) => utf16le(text).swap16();

export const isInstalled = (program: string, args = ['--version']) => spawnSync(program, args).status === 0;

/** A temporary folder with the given files, a home of its own, and `isabelle-thy` on the PATH. */
export function project(files: Record<string, string | Uint8Array> = {}) {
  const base = realpathSync(mkdtempSync(join(tmpdir(), 'thy-cli-')));
  onTestFinished(() => rmSync(base, { recursive: true, force: true }));
  const folder = join(base, 'my project');
  const home = join(base, 'home');
  const path = (name: string) => join(folder, name);
  function write(name: string, content: string | Uint8Array, mode?: number) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content, { mode });
  }
  for (const made of [folder, home]) mkdirSync(made);
  for (const [name, content] of Object.entries(files)) write(name, content);
  write('../bin/isabelle-thy', `#!/bin/sh\nexec "${process.execPath}" "${cliPath}" "$@"\n`, 0o755);
  const inherited = Object.entries(process.env).filter(([name]) => !/^(ISABELLE|GIT|XDG)_/.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    HOME: home,
    USERPROFILE: home,
    PATH: join(base, 'bin') + delimiter + process.env.PATH,
  };

  function run(program: string, args: string[], options = {}) {
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      cwd: folder,
      env,
      maxBuffer: 1 << 30,
      timeout: 110_000,
      ...options,
    });
    if (error) throw error;
    return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
  }

  return {
    folder,
    env,
    path,
    write,
    run,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    bytes: (name: string) => readFileSync(path(name)),
    cli: (args: string[], input: string | Uint8Array = '') =>
      run(process.execPath, [cliPath, ...args], { input }),
    shell(script: string) {
      requirePosix('a POSIX shell');
      return run('bash', ['-o', 'pipefail', '-c', script]);
    },
  };
}

/** The first code block below a heading of the manual, so that the tests run what readers copy. */
export function documented(page: string, heading: string) {
  const text = readFileSync(join(checkout, 'docs', page), 'utf8');
  const block = text.split(`# ${heading}\n`)[1]?.match(/^```\w*\n([^]*?)^```$/m);
  if (!block) throw new Error(`${page} has no code under "${heading}"`);
  return block[1];
}
