import { readdirSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { type FolderAccess, walkFolders } from '../../workspace/files/walk';
import { orAbsent } from '../host';

/** The wanted files below a folder, sorted, each path starting with the folder as it was given. */
export async function filesBelow(
  top: string,
  wanted: (name: string) => boolean,
  unreadable: (path: string, error: unknown) => void,
): Promise<string[]> {
  function reported<T>(folder: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      return void unreadable(folder, error);
    }
  }
  const join = (folder: string, name: string): string =>
    folder.endsWith('/') || folder.endsWith(sep) ? folder + name : folder + sep + name;
  const access: FolderAccess = {
    join,
    real: async (folder) => reported(folder, () => realpathSync.native(folder)),
    // A dead link or a pipe counts as a file, so that it is reported when it is read.
    list: async (folder) =>
      (reported(folder, () => readdirSync(folder, { withFileTypes: true })) ?? []).map((entry) => [
        entry.name,
        entry.isDirectory() || (entry.isSymbolicLink() && isFolder(join(folder, entry.name)))
          ? 'directory'
          : 'file',
      ]),
  };
  const paths: string[] = [];
  for await (const { folder, files } of walkFolders([top], access))
    for (const name of files) if (wanted(name)) paths.push(join(folder, name));
  return paths.sort();
}

export function isFolder(path: string): boolean {
  return orAbsent(() => statSync(path).isDirectory()) ?? false;
}

/**
 * The outermost folder at or above a path that has a ROOT or ROOTS file, or is the current one; with none, the path's
 * own folder. The search stops below the home folder.
 */
export function projectAround(path: string): string {
  let project = isFolder(path) ? resolve(path) : dirname(resolve(path));
  for (let folder = project; folder !== homedir() && folder !== dirname(folder); folder = dirname(folder)) {
    const holdsHome = !relative(folder, homedir()).startsWith('..');
    const isMarked = ['ROOT', 'ROOTS'].some((name) => orAbsent(() => statSync(join(folder, name)).isFile()));
    if (isMarked || (folder === process.cwd() && !holdsHome)) project = folder;
  }
  return project;
}
