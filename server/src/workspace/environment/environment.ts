import type { SymbolTable } from '../../isabelle/symbols/table';
import type { FileSystem, Host } from '../files/host';
import type { Installation } from './installation';
import type { Settings } from './settings';

/** What the client or the command line chose. */
export interface Configuration {
  /** Normalized URIs. */
  readonly folders: readonly string[];
  readonly settings: Settings;
  readonly trusted: boolean;
}

/** The machine and the configuration, and what was found by them. Any change gives a new value. */
export interface Environment {
  readonly host: Host;
  readonly configuration: Configuration;
  readonly installation: Installation;
  /** The host's files or, in an untrusted workspace, those that may be read. */
  readonly files: FileSystem;
  readonly symbols: SymbolTable;
}
