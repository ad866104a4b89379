import {
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  type Stats,
  statSync,
  unwatchFile,
  watchFile,
} from 'node:fs';
import * as pooled from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { URI } from 'vscode-uri';
import type { FileKind, FileStat, FileSystem, Host } from '../workspace/files/host';
import { fileUri } from '../workspace/files/uris';
import { startProcess } from './processes';

/** What a file in another scheme gives, as a missing one gives ENOENT. */
const NOT_LOCAL = 'ENOTLOCAL';

function pathOf(uri: string): string {
  const { scheme, fsPath } = URI.parse(uri);
  if (scheme !== 'file') throw Object.assign(new Error('not a local file'), { code: NOT_LOCAL });
  // `c:` alone is the current folder of that drive.
  return /^[a-z]:$/i.test(fsPath) ? fsPath + sep : fsPath;
}

/** The system's refusals, which have a code, mean that a file is absent. Any other error is a fault of ours. */
function absent(error: unknown): undefined {
  if ((error as NodeJS.ErrnoException).code === undefined) throw error;
  return undefined;
}

export function orAbsent<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    return absent(error);
  }
}

function kindOf(entry: Pick<Stats, 'isFile' | 'isDirectory'> | undefined): FileKind | undefined {
  if (entry?.isFile()) return 'file';
  return entry?.isDirectory() ? 'directory' : undefined;
}

function fileStat(stats: Stats | undefined): FileStat | undefined {
  const kind = kindOf(stats);
  return stats && kind && { kind, size: stats.size, modified: stats.mtimeMs };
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
    return fileStat(orAbsent(() => statSync(pathOf(uri), { throwIfNoEntry: false })));
  },
  async realUri(uri) {
    return orAbsent(() => fileUri(realpathSync.native(pathOf(uri))));
  },
  identify(uri) {
    return orAbsent(() => {
      const real = realpathSync.native(pathOf(uri));
      const { dev, ino } = statSync(real, { bigint: true });
      return { real: fileUri(real), id: `${dev}:${ino}` };
    });
  },
  watch(uri, changed) {
    const path = orAbsent(() => pathOf(uri));
    if (!path) return () => undefined;
    // Polling also sees a file whose folder does not exist yet.
    watchFile(path, { interval: 1000, persistent: false }, changed);
    return () => unwatchFile(path, changed);
  },
};

async function inPool<T>(uri: string, read: (path: string) => Promise<T>): Promise<T | undefined> {
  const path = orAbsent(() => pathOf(uri));
  return path === undefined ? undefined : read(path).catch(absent);
}

const backgroundFiles: FileSystem = {
  read: async (uri) => pooled.readFile(pathOf(uri)),
  async list(uri) {
    const entries = (await inPool(uri, (path) => pooled.readdir(path, { withFileTypes: true }))) ?? [];
    // A link is not followed: it may lead anywhere, and here it most likely leads to a folder.
    return entries.map((entry) => ({ name: entry.name, kind: kindOf(entry) ?? 'directory' }));
  },
  stat: async (uri) => fileStat(await inPool(uri, (path) => pooled.stat(path))),
  realUri: (uri) => inPool(uri, async (path) => fileUri(await pooled.realpath(path))),
};

function packageFolder(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder
    ? folder
    : packageFolder(dirname(folder));
}

export const nodeHost: Host = {
  files,
  backgroundFiles,
  startProcess,
  variables: process.env,
  readStatements: () => pooled.readFile(join(packageFolder(__dirname), 'symbols/statements.gz')),
  homeDirectory: orAbsent(() => fileUri(homedir())),
  system: process.platform === 'win32' ? 'windows' : process.platform === 'darwin' ? 'macos' : 'other',
};
