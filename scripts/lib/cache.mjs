import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const STAGING_PREFIX = 'installing-';

export function cacheFolder() {
  const { THY_CACHE, XDG_CACHE_HOME } = process.env;
  const fallback = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return THY_CACHE || join(XDG_CACHE_HOME || join(homedir(), fallback), 'isabelle-thy');
}

/**
 * Returns the cache's folder `name`, which `install` fills on first use. It is filled aside and
 * renamed, so it is complete or absent whoever else runs or is interrupted.
 * @param {string} name
 * @param {(folder: string) => void} install
 */
export function ensureCached(name, install) {
  const home = join(cacheFolder(), name);
  if (existsSync(home)) return home;
  console.log(`Installing ${home} (once)`);
  mkdirSync(cacheFolder(), { recursive: true });
  removeAbandonedInstalls();
  const staging = join(cacheFolder(), STAGING_PREFIX + process.pid);
  try {
    mkdirSync(staging);
    install(staging);
    renameSync(staging, home);
  } catch (error) {
    if (!existsSync(home)) throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return home;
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
