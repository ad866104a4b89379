import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { npm } from './project.mjs';

const VERSION = '4.139.1';
const NODE_VERSION = '24';
const STAGING_PREFIX = 'installing-';

export function cacheFolder() {
  const { THY_CACHE, XDG_CACHE_HOME } = process.env;
  const fallback = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return THY_CACHE || join(XDG_CACHE_HOME || join(homedir(), fallback), 'isabelle-thy');
}

export function canRunCodeServer() {
  return process.platform !== 'win32';
}

/** Returns the command line that starts code-server, installing it on first use. */
export function ensureCodeServer() {
  if (!canRunCodeServer()) {
    throw new Error('code-server does not run on Windows. Install VS Code, or use WSL.');
  }
  const home = join(cacheFolder(), `code-server-${VERSION}`);
  if (!existsSync(home)) install(home);
  return [
    join(home, 'node_modules', nodePackage(), 'bin/node'),
    join(home, 'node_modules/code-server/out/node/entry.js'),
  ];
}

function nodePackage() {
  const target = `${process.platform}-${process.arch}`;
  return target === 'darwin-arm64' ? `node-bin-${target}` : `node-${target}`;
}

/** Installs aside and renames, so `home` is complete or absent whoever else runs or is interrupted. */
function install(home) {
  console.log(`Installing code-server ${VERSION} into ${home} (once, about 800 MB)`);
  mkdirSync(cacheFolder(), { recursive: true });
  removeAbandonedInstalls();
  const staging = join(cacheFolder(), STAGING_PREFIX + process.pid);
  try {
    mkdirSync(staging);
    const dependencies = { 'code-server': VERSION, [nodePackage()]: NODE_VERSION };
    writeFileSync(join(staging, 'package.json'), JSON.stringify({ private: true, dependencies }));
    const args = ['install', '--ignore-scripts', '--omit=dev', '--engine-strict=false', '--loglevel=error'];
    npm(args, staging);
    const vscode = join(staging, 'node_modules/code-server/lib/vscode');
    npm(args, vscode);
    npm(args, join(vscode, 'extensions'));
    renameSync(staging, home);
  } catch (error) {
    if (!existsSync(home)) throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

function removeAbandonedInstalls() {
  for (const name of readdirSync(cacheFolder())) {
    if (!name.startsWith(STAGING_PREFIX)) continue;
    const owner = Number(name.slice(STAGING_PREFIX.length));
    if (owner === process.pid || !isRunning(owner)) {
      rmSync(join(cacheFolder(), name), { recursive: true, force: true });
    }
  }
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return error.code === 'EPERM';
  }
}
