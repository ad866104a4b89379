import { readFileSync, renameSync } from 'node:fs';
import { type StagedFile, stageFile } from './replace-file';
import { causeOf } from './terminal';

/**
 * Changes all the files and then moves one, or else leaves all as they were. Both the new and the old contents are
 * written beside the files first, so that neither going on nor going back needs room on the disk.
 */
export function replaceFiles(
  files: readonly { readonly path: string; readonly content: Uint8Array }[],
  moved?: { readonly from: string; readonly to: string },
): void {
  const [fresh, backups]: StagedFile[][] = [[], []];
  let replaced = 0;
  let current = '';
  try {
    for (const { path, content } of files) {
      current = path;
      fresh.push(stageFile(path, content));
      backups.push(stageFile(path, readFileSync(path)));
    }
    for (; replaced < files.length; replaced++) {
      current = files[replaced].path;
      fresh[replaced].commit();
    }
    current = moved?.from ?? '';
    if (moved) renameSync(moved.from, moved.to);
  } catch (error) {
    for (const backup of backups.slice(0, replaced)) backup.commit();
    throw new Error(`${current}: ${causeOf(error)}; no file was changed`, { cause: error });
  } finally {
    for (const staged of [...fresh, ...backups]) staged.discard();
  }
}
