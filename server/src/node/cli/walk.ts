import { readdirSync, realpathSync, statSync } from 'node:fs';
import { sep } from 'node:path';

/**
 * The wanted files below a folder, sorted, each path starting with the folder as it was given.
 * Hidden entries and `node_modules` are left out. Symbolic links are followed, into each folder once.
 */
export function filesBelow(
  top: string,
  wanted: (name: string) => boolean,
  unreadable: (path: string, error: unknown) => void,
): string[] {
  const files: string[] = [];
  const visited = new Set<string>();
  const folders = [top];
  // Links wait until no folder is left, so that a folder goes by its own name where it has one.
  const links: string[] = [];
  for (let folder; (folder = folders.pop() ?? links.shift()) !== undefined;) {
    try {
      const real = realpathSync.native(folder);
      if (visited.has(real)) continue;
      visited.add(real);
      const prefix = folder.endsWith('/') || folder.endsWith(sep) ? folder : folder + sep;
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        const path = prefix + entry.name;
        if (entry.isDirectory()) folders.push(path);
        else if (entry.isSymbolicLink() && isFolder(path)) links.push(path);
        else if (wanted(entry.name)) files.push(path);
      }
    } catch (error) {
      unreadable(folder, error);
    }
  }
  return files.sort();
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
