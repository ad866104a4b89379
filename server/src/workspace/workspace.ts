import { builtinSymbols } from '../isabelle/symbols/builtin';
import type { SymbolFileProblem } from '../isabelle/symbols/file';
import type { SymbolTable } from '../isabelle/symbols/table';
import { confinedFiles } from './files/confined-files';
import type { Configuration } from './environment/environment';
import { Development } from './development';
import { Document } from './theories/document';
import { within } from './tasks/deadline';
import { Emitter } from './tasks/events';
import type { FileSystem, Host } from './files/host';
import { findInstallation, type Installation, NO_INSTALLATION } from './environment/installation';
import { readSettings, settingUris } from './environment/settings';
import { loadSymbols, type SymbolSource } from './environment/symbol-files';
import { isAbsolutePath, isWithin, joinUri, normalizeUri } from './files/uris';

/** After this, work starts without Isabelle, and starts over once that is found. */
const SEARCH_WAIT_MS = 500;

export interface FileChange {
  readonly uri: string;
  readonly type: 'created' | 'changed' | 'deleted';
}

/** The open documents and their surroundings: settings, Isabelle's installation, symbols and the other theories. */
export class Workspace {
  configuration: Configuration = { folders: [], settings: readSettings({}), trusted: true };
  installation: Installation = NO_INSTALLATION;
  /** The host's files or, in an untrusted workspace, those that may be read. */
  files: FileSystem;
  symbols: SymbolTable = builtinSymbols;
  symbolProblems: readonly SymbolFileProblem[] = [];

  readonly configured = new Emitter();
  readonly symbolsLoaded = new Emitter();
  /** A document was opened or edited. */
  readonly documentChanged = new Emitter<Document>();
  readonly documentClosed = new Emitter<Document>();
  readonly filesChanged = new Emitter<readonly FileChange[]>();
  /** Results for open documents may differ now, though their text is the same. */
  readonly surroundingsChanged = new Emitter();

  readonly development: Development;
  private readonly open = new Map<string, Document>();
  private symbolSources: readonly SymbolSource[] = [];
  private loading = Promise.resolve();

  constructor(readonly host: Host) {
    this.files = host.files;
    this.development = new Development(this);
    this.filesChanged.on((changes) => {
      if (changes.some(({ uri }) => this.symbolFileUris.some((file) => isWithin(uri, file)))) {
        void this.inTurn(() => this.reloadSymbols());
      }
    });
  }

  get documents(): Document[] {
    return [...this.open.values()];
  }

  /** Existing or not. */
  get symbolFileUris(): string[] {
    return this.symbolSources.flatMap(({ uris }) => uris);
  }

  /** Resolves when the configuration and the symbols are up to date. */
  get loaded(): Promise<void> {
    return this.loading;
  }

  document(uri: string): Document | undefined {
    return this.open.get(uri) ?? this.open.get(normalizeUri(uri));
  }

  openDocument(uri: string, languageId: string, version: number, text: string): Document {
    const document = new Document(uri, languageId, version, text, {
      symbols: () => this.symbols,
      inheritedSyntax: (theory) => this.development.inheritedSyntax(theory),
    });
    this.open.set(document.uri, document);
    this.documentChanged.fire(document);
    return document;
  }

  closeDocument(uri: string): void {
    const document = this.document(uri);
    if (!document) return;
    this.open.delete(document.uri);
    this.documentClosed.fire(document);
  }

  /** Resolves when the search for Isabelle has ended too. */
  async configure(configuration: Configuration): Promise<void> {
    const { isabelleHome } = configuration.settings;
    const configured = isabelleHome ? settingUris(isabelleHome, configuration.folders, this.host) : [];
    const search = findInstallation(this.host, configured);
    await this.inTurn(async () =>
      this.apply(configuration, (await within(SEARCH_WAIT_MS, search)) ?? NO_INSTALLATION),
    );
    const installation = await search;
    if (this.installation === installation) return;
    await this.inTurn(async () => {
      if (this.configuration === configuration) await this.apply(configuration, installation);
    });
  }

  private async apply(configuration: Configuration, installation: Installation): Promise<void> {
    const { folders, settings, trusted } = configuration;
    const locate = (path: string): string[] => settingUris(path, folders, this.host);
    const homes = [installation.home, installation.userHome].filter((home) => home !== undefined);
    // An untrusted workspace's own settings never get here, but it does control where relative paths lead.
    const chosenByUser = [...settings.symbolFiles, ...settings.sessionDirectories]
      .filter((path) => isAbsolutePath(path) || path.startsWith('~'))
      .flatMap(locate);
    const outsideHomes = homes.filter((home) => !folders.some((folder) => isWithin(folder, home)));
    this.files = trusted
      ? this.host.files
      : confinedFiles(this.host.files, [...folders, ...outsideHomes, ...chosenByUser]);
    this.configuration = configuration;
    this.installation = installation;
    this.symbolSources = [
      ...homes.map((home) => ({ uris: [joinUri(home, 'etc/symbols')] })),
      ...settings.symbolFiles.map((path) => ({ uris: locate(path), requestedAs: path })),
    ];
    await this.reloadSymbols();
    this.configured.fire();
    this.surroundingsChanged.fire();
  }

  private async reloadSymbols(): Promise<void> {
    const { table, problems } = await loadSymbols(this.files, this.symbolSources);
    const changed = JSON.stringify(table.entries) !== JSON.stringify(this.symbols.entries);
    if (changed) this.symbols = table;
    this.symbolProblems = problems;
    this.symbolsLoaded.fire();
    if (changed) this.surroundingsChanged.fire();
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    return (this.loading = this.loading.then(task, task));
  }
}
