import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { createTwoFilesPatch, OMIT_HEADERS } from 'diff';
import { displayPath } from '../../workspace/files/uris';

/**
 * In git's form, which can also say that a file gets another name. `git apply` follows no link, and reads the paths
 * from the top of the repository, wherever in it it runs.
 */
export function diffOf(
  { uri, before, after }: { uri: string; before: string; after: string },
  movedTo?: string,
): string {
  const real = realpathSync.native(displayPath(uri));
  const top = topFolder();
  const [from, to] = [real, movedTo ? join(dirname(real), basename(displayPath(movedTo))) : real].map(
    (path) => relative(top, path).replaceAll(sep, '/'),
  );
  const move = from === to ? '' : `rename from ${from}\nrename to ${to}\n`;
  const tab = /\s/.test(from) ? '\t' : '';
  const hunks = createTwoFilesPatch(from, to, before, after, undefined, undefined, {
    context: 3,
    headerOptions: OMIT_HEADERS,
  });
  return `diff --git a/${from} b/${to}\n${move}--- a/${from}${tab}\n+++ b/${to}${tab}\n${hunks}`;
}

/** Of the repository around the current folder; with none, that folder. */
function topFolder(): string {
  const current = realpathSync.native('.');
  for (let folder = current; folder !== dirname(folder); folder = dirname(folder))
    if (existsSync(join(folder, '.git'))) return folder;
  return current;
}
