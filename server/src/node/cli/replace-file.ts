import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { causeOf } from './terminal';

/** Gives a file new content in one step, or leaves it as it is. Links to it, its mode and its owner stay. */
export function replaceFile(path: string, content: Uint8Array): void {
  stageFile(path, content).commit();
}

/** New content that waits beside its file. */
export interface StagedFile {
  commit(): void;
  /** Does nothing after `commit`. */
  discard(): void;
}

export function stageFile(path: string, content: Uint8Array): StagedFile {
  const target = realpathSync.native(path);
  const old = statSync(target);
  // Renaming needs no right to the file itself, and root has every right: so both are asked.
  if ((old.mode & 0o222) === 0 || !succeeds(() => accessSync(target, constants.W_OK)))
    throw new Error('not changed: the file is read-only');
  const temporary = join(dirname(target), `.isabelle-thy-${crypto.randomUUID()}.tmp`);
  const discard = (): void => void succeeds(() => rmSync(temporary));
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      discard();
      throw new Error(`not changed: cannot write in its folder: ${causeOf(error)}`, { cause: error });
    }
  };
  attempt(() => createLike(old, temporary, content));
  return { commit: () => attempt(() => renameSync(temporary, target)), discard };
}

/** A handler runs only between synchronous steps, so an interruption never leaves a temporary file. */
export function deferSignals(cleanUp?: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.once(signal, () => {
      cleanUp?.();
      process.kill(process.pid, signal);
    });
}

/** Writes a new file through to the disk, with the mode and owner of the one that it is to replace. */
export function createLike(old: Stats | undefined, path: string, content: Uint8Array): void {
  const file = openSync(path, 'wx', old ? 0o600 : 0o666);
  try {
    writeFileSync(file, content);
    // Only root may give a file away; others can still keep its group.
    if (old && !succeeds(() => fchownSync(file, old.uid, old.gid)))
      succeeds(() => fchownSync(file, -1, old.gid));
    // Some file systems have one mode for all files and refuse to set it.
    if (old) succeeds(() => fchmodSync(file, old.mode & 0o7777));
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
