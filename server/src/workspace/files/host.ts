import type { StartProcess } from './processes';

/** All that the server needs of the machine it runs on. Files are named by URI. */
export interface Host {
  readonly files: FileSystem;
  /** The same files, for places that may be slow to answer: waiting for these holds up nothing else. */
  readonly backgroundFiles?: FileSystem;
  /** Environment variables; none in the browser. */
  readonly variables: Readonly<Record<string, string | undefined>>;
  readonly homeDirectory?: string;
  /** Absent in the browser. Only the prover uses it. */
  readonly startProcess?: StartProcess;
  readonly system: 'windows' | 'macos' | 'other';
  /** The bytes of symbols/statements.gz, which comes with the server. */
  readStatements(): Promise<Uint8Array>;
}

export type FileKind = 'file' | 'directory';

export interface DirectoryEntry {
  readonly name: string;
  /** Of the target, for a symbolic link. */
  readonly kind: FileKind;
}

export interface FileStat {
  readonly kind: FileKind;
  readonly size: number;
  /** In milliseconds. */
  readonly modified?: number;
}

export function isSameStat(a: FileStat | undefined, b: FileStat | undefined): boolean {
  return a?.kind === b?.kind && a?.size === b?.size && a?.modified === b?.modified;
}

/** Only `read` rejects. What is missing, unreadable or neither file nor directory is absent for the rest. */
export interface FileSystem {
  read(uri: string): Promise<Uint8Array>;
  list(uri: string): Promise<DirectoryEntry[]>;
  stat(uri: string): Promise<FileStat | undefined>;
  /** With symbolic links resolved. */
  realUri(uri: string): Promise<string | undefined>;
  /** A file's URI as the disk spells it, and what tells it from other files under any name. */
  identify?(uri: string): { real: string; id: string } | undefined;
  /** For hosts whose `realUri` cannot resolve links: whether there is one on the way from `root` down to `uri`. */
  crossesLink?(root: string, uri: string): Promise<boolean>;
  /** Reports a file's creation, change and deletion until the returned function is called. */
  watch?(uri: string, changed: () => void): () => void;
}
