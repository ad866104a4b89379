import {
  readdirSync,
  readFileSync,
  realpathSync,
  type Stats,
  statSync,
  unwatchFile,
  watchFile,
} from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import type { FileKind, FileSystem, Host } from '../workspace/files/host';
import { fileUri } from '../workspace/files/uris';

function pathOf(uri: string): string {
  const parsed = URI.parse(uri);
  if (parsed.scheme !== 'file') throw new Error('not a local file');
  return parsed.fsPath;
}

function orAbsent<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function kindOf(entry: Pick<Stats, 'isFile' | 'isDirectory'> | undefined): FileKind | undefined {
  if (entry?.isFile()) return 'file';
  return entry?.isDirectory() ? 'directory' : undefined;
}

// Synchronous calls cost a fraction of the thread pool's round trips; callers yield between files.
const files: FileSystem = {
  async read(uri) {
    const path = pathOf(uri);
    // Reading a pipe or a device could block for ever.
    if (!statSync(path).isFile()) throw new Error('not a regular file');
    return readFileSync(path);
  },
  async list(uri) {
    const entries = orAbsent(() => readdirSync(pathOf(uri), { withFileTypes: true })) ?? [];
    return entries.flatMap((entry) => {
      const kind = kindOf(
        entry.isSymbolicLink() ? orAbsent(() => statSync(join(pathOf(uri), entry.name))) : entry,
      );
      return kind ? [{ name: entry.name, kind }] : [];
    });
  },
  async stat(uri) {
    const stats = orAbsent(() => statSync(pathOf(uri), { throwIfNoEntry: false }));
    const kind = kindOf(stats);
    return stats && kind && { kind, size: stats.size };
  },
  async realUri(uri) {
    return orAbsent(() => fileUri(realpathSync.native(pathOf(uri))));
  },
  watch(uri, changed) {
    const path = orAbsent(() => pathOf(uri));
    if (!path) return () => undefined;
    // Polling also sees a file whose folder does not exist yet.
    watchFile(path, { interval: 1000, persistent: false }, changed);
    return () => unwatchFile(path, changed);
  },
};

export const nodeHost: Host = {
  files,
  variables: process.env,
  homeDirectory: orAbsent(() => fileUri(homedir())),
  windows: process.platform === 'win32',
};
