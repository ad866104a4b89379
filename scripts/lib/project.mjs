// Imports nothing from node_modules: the commands that use it must work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EXTENSION_PAGE } from '../manual.mjs';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
/** How esbuild reads the tables in symbols/. */
export const loader = /** @type {const} */ ({ '.symbols': 'text', '.tsv': 'text' });
const vsixPath = join(root, `${manifest.name}-${manifest.version}.vsix`);

/** Runs a program to its end, showing its output, and throws unless it succeeds. */
export function run(command, args, options = {}) {
  const { error, status, signal, stderr } = spawnSync(command, args, {
    cwd: root,
    stdio: 'inherit',
    ...options,
  });
  if (error) throw new Error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) {
    throw new Error(`${[command, ...args].join(' ')} ended with ${signal ?? status}\n${stderr ?? ''}`);
  }
}

export function npm(args, cwd = root) {
  // On Windows npm is a batch file, which only a shell starts.
  run('npm', [...args, '--no-audit', '--no-fund'], { cwd, shell: process.platform === 'win32' });
}

/** Installs node_modules if it is missing, incomplete or older than a changed lock file. */
export function ensureDependencies() {
  const receipt = join(root, 'node_modules/.package-lock.json');
  const lock = join(root, 'package-lock.json');
  if (existsSync(receipt)) {
    if (statSync(receipt).mtimeMs >= statSync(lock).mtimeMs) return;
    const installed = JSON.parse(readFileSync(receipt, 'utf8')).packages;
    const wanted = Object.entries(JSON.parse(readFileSync(lock, 'utf8')).packages);
    const satisfied = ([path, { version, optional }]) =>
      path === '' || optional || installed[path]?.version === version;
    if (wanted.every(satisfied)) return;
  }
  // npm would empty the folder that the link points to, which belongs to another checkout.
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return;
  npm(['ci', '--include=dev', '--ignore-scripts']);
}

export function build() {
  run(process.execPath, ['esbuild.mjs']);
}

/** Packs the built extension. Its dependencies are already bundled into dist/. */
export function pack(packagePath = vsixPath) {
  run(
    process.execPath,
    [
      join(root, 'node_modules/@vscode/vsce/vsce'),
      'package',
      '--no-dependencies',
      '--allow-missing-repository',
      '--no-rewrite-relative-links',
      '--readme-path',
      EXTENSION_PAGE,
      '--out',
      packagePath,
    ],
    { stdio: 'pipe' },
  );
  return packagePath;
}

/** Runs a command's body, reporting a failure as a message instead of a stack trace. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
