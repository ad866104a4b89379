import type { SymbolFileProblem } from '../../isabelle/symbols/file';
import type { SymbolTable } from '../../isabelle/symbols/table';
import type { FileSystem, Host } from '../files/host';
import type { FileKeys } from '../files/keys';
import type { Installation } from './installation';
import type { Settings } from './settings';
import type { SymbolSource } from './symbol-files';

/** What the client or the command line chose. */
export interface Configuration {
  /** Normalized URIs. */
  readonly folders: readonly string[];
  readonly settings: Settings;
  readonly trusted: boolean;
  /** Whether the client reports changes of the files in `folders`. */
  readonly watchesFolders?: boolean;
}

/** The machine and the configuration, and what was found by them. Any change gives a new value. */
export interface Environment {
  readonly host: Host;
  readonly configuration: Configuration;
  readonly installation: Installation;
  /** The host's files or, in an untrusted workspace, those that may be read. */
  readonly files: FileSystem;
  readonly keys: FileKeys;
  readonly symbols: SymbolTable;
  readonly symbolSources: readonly SymbolSource[];
  readonly symbolProblems: readonly SymbolFileProblem[];
}
