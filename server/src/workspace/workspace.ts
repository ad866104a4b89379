import type { TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import { sameItems } from '../isabelle/text/same-items';
import type { Configuration, Environment } from './environment/environment';
import {
  initialEnvironment,
  installationFor,
  withConfiguration,
  withSymbolsReloaded,
} from './environment/load';
import { NO_INSTALLATION } from './environment/installation';
import type { Host } from './files/host';
import { isWithin, normalizeUri } from './files/uris';
import { DOCUMENT_TEXT_FILE } from './files/text-file';
import { looksForUnused } from './queries/unused';
import { Snapshot } from './snapshot';
import { Background, type FailureReport } from './tasks/background';
import { within } from './tasks/deadline';
import { Emitter } from './tasks/events';
import { Pending } from './tasks/pending';
import { Typing } from './tasks/typing';
import { Document } from './theories/document';
import { applyFileChanges, type FileChange, noticeNewFiles } from './theories/file-changes';
import { homeFolder } from './theories/home-folder';
import { Indexer, type IndexProgress } from './theories/indexer';

/** After this, work starts without Isabelle, and starts over once that is found. */
const SEARCH_WAIT_MS = 500;
/** A jump or a link is asked for once, so it waits longer for Isabelle's sources than hover and colours do. */
const SOURCES_WAIT_MS = 8000;

function rethrow(_task: string, error: unknown): never {
  throw error;
}

/** Takes in what changes: settings, documents and files. What follows from them is asked of a `snapshot`. */
export class Workspace {
  readonly background: Background;
  /** The settings, the installation or the symbols were loaded. */
  readonly environmentChanged: Emitter<Environment>;
  /** A document was opened or edited. */
  readonly documentChanged: Emitter<Document>;
  readonly documentClosed: Emitter<Document>;
  /** Results for these documents may differ now, though their text is the same. */
  readonly surroundingsChanged: Emitter<readonly Document[]>;
  /** The client has reported changes on disk. */
  readonly filesReported: Emitter;
  readonly indexProgressed: Emitter<IndexProgress | undefined>;

  private current: Environment;
  private readonly open = new Map<string, Document>();
  private readonly surroundings = new WeakMap<Document, readonly unknown[]>();
  private readonly indexer: Indexer;
  readonly typing = new Typing();
  private readonly configuring = new Pending();
  private readonly searching = new Pending();
  private readonly fileEvents = new Pending();
  private lastChange: Promise<unknown> = Promise.resolve();
  private awaitsPause = false;

  /** `report` hears of every failure in the background; without it they are thrown. */
  constructor(host: Host, report: FailureReport = rethrow) {
    const background = (this.background = new Background(report));
    this.environmentChanged = new Emitter(background, 'new settings');
    this.documentChanged = new Emitter(background, 'an edit');
    this.documentClosed = new Emitter(background, 'a closed document');
    this.surroundingsChanged = new Emitter(background, 'changed imports');
    this.filesReported = new Emitter(background, 'changed files');
    this.current = initialEnvironment(host);
    this.indexer = new Indexer(this.current, background, this.typing, this.configuring);
    this.indexProgressed = this.indexer.progressed;
    this.indexer.importsLoaded.on(() => this.announceSurroundings());
  }

  get environment(): Environment {
    return this.current;
  }

  get documents(): Document[] {
    return [...this.open.values()];
  }

  document(uri: string): Document | undefined {
    return this.open.get(uri) ?? this.open.get(normalizeUri(uri));
  }

  snapshot(signal?: AbortSignal): Snapshot {
    const { indexer, background, configuring, searching, fileEvents } = this;
    const environment = (): Environment => this.current;
    const document = (uri: string): Document | undefined => this.document(uri);
    const openRoots = (): Document[] => this.openRoots;
    return new Snapshot(
      { environment, document, openRoots, indexer, background, configuring, searching, fileEvents },
      signal,
    );
  }

  /** Resolves when the search for Isabelle has ended too. */
  configure(configuration: Configuration): Promise<void> {
    const applied = this.apply(configuration);
    this.searching.add(within(SOURCES_WAIT_MS, applied));
    return applied;
  }

  /** From now on every theory in the workspace folders is indexed, and kept current; or each wanted one. */
  indexFolders(isWanted?: (uri: string) => Promise<boolean>): void {
    this.indexer.indexWorkspace(isWanted);
  }

  /** For one who opens many theories in turn: the index keeps about so many characters of those used last. */
  limitIndex(characters: number): void {
    this.indexer.limitTo(characters);
  }

  openDocument(uri: string, languageId: string, version: number, text: string): Document {
    this.closeDocument(uri);
    const document: Document = new Document(uri, languageId, version, text, {
      symbols: () => this.current.symbols,
      inheritedSyntax: () => this.indexer.inheritedSyntax(document),
    });
    this.open.set(document.uri, document);
    this.indexer.open(document);
    this.handleFiles(() => this.indexer.compareWithFile(document));
    this.handleFiles(() => noticeNewFiles(this.indexer, homeFolder(document.uri, this.current)));
    this.documentChanged.fire(document);
    if (this.open.size > 1) this.announceAfterTyping();
    return document;
  }

  editDocument(uri: string, changes: readonly TextDocumentContentChangeEvent[], version: number): void {
    const document = this.document(uri);
    if (!document) return;
    document.update([...changes], version);
    this.typing.keyPressed();
    this.indexer.edited(document);
    this.documentChanged.fire(document);
    if (this.open.size > 1) this.announceAfterTyping();
  }

  closeDocument(uri: string): void {
    const document = this.document(uri);
    if (!document) return;
    this.open.delete(document.uri);
    this.indexer.close(document);
    this.documentClosed.fire(document);
    if (this.open.size > 0) this.announceAfterTyping();
  }

  /** The URIs are normalized. */
  filesChanged(changes: readonly FileChange[]): void {
    const symbolFiles = this.current.symbolSources.flatMap(({ uris }) => uris);
    if (changes.some(({ uri }) => symbolFiles.some((file) => isWithin(uri, file))))
      void this.changeEnvironment('Reading the symbol files', withSymbolsReloaded);
    this.handleFiles(() => applyFileChanges(this.indexer, this.current, changes));
    this.filesReported.fire();
    if (changes.some(({ uri }) => DOCUMENT_TEXT_FILE.test(uri)))
      this.surroundingsChanged.fire(this.documents);
  }

  private get openRoots(): Document[] {
    return this.documents.filter(({ kind }) => kind === 'root');
  }

  private async apply(configuration: Configuration): Promise<void> {
    const task = 'Applying the settings';
    const search = this.background
      .run('Looking for Isabelle', () => installationFor(this.current.host, configuration))
      .then((found) => found ?? NO_INSTALLATION);
    await this.changeEnvironment(task, async (now) =>
      withConfiguration(now, configuration, (await within(SEARCH_WAIT_MS, search)) ?? NO_INSTALLATION),
    );
    const installation = await search;
    if (this.current.installation === installation) return;
    await this.changeEnvironment(task, async (now) =>
      now.configuration === configuration ? withConfiguration(now, configuration, installation) : now,
    );
  }

  private handleFiles(work: () => Promise<void>): void {
    this.fileEvents.add(this.background.run('Following changed files', work));
  }

  private changeEnvironment(task: string, change: (now: Environment) => Promise<Environment>): Promise<void> {
    const apply = async (): Promise<void> => {
      this.current = await change(this.current);
      this.indexer.setEnvironment(this.current);
      this.environmentChanged.fire(this.current);
    };
    const changed = this.lastChange.then(() => this.background.run(task, apply));
    this.configuring.add((this.lastChange = changed));
    return changed;
  }

  /** An edit may change what the theory declares for its open importers. */
  private announceAfterTyping(): void {
    if (this.awaitsPause) return;
    this.awaitsPause = true;
    void this.background.run('Updating the importers', async () => {
      await this.typing.stopped();
      this.awaitsPause = false;
      if (this.indexer.loading.isDone) this.announceSurroundings();
    });
  }

  private announceSurroundings(): void {
    const { indexer } = this;
    const roots = this.openRoots.map(({ uri, version }) => `${uri} ${version}`).join();
    // What is unused in one theory depends on those that import it, down to their proofs.
    const everyChange = looksForUnused(this.current.configuration.settings.severities) && {};
    const changed = this.documents.filter((document) => {
      const node = indexer.graph.get(indexer.keyOf(document));
      const imports = this.background.attempt(`Reading the imports of ${document.uri}`, () =>
        indexer.importsOf(document),
      );
      const now = [
        this.current,
        indexer.catalog,
        roots,
        node?.inherited,
        node?.imports,
        imports,
        everyChange,
        ...(imports ? indexer.importedStatementsOf(document) : []),
      ];
      const before = this.surroundings.get(document);
      this.surroundings.set(document, now);
      return !before || !sameItems(now, before);
    });
    if (changed.length > 0) this.surroundingsChanged.fire(changed);
  }
}
