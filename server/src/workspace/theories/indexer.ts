import type { TheoryInContext } from '../../isabelle/names/theory-in-context';
import type { Imports } from '../../isabelle/names/imports';
import { mainSyntax, type Syntax } from '../../isabelle/outer/syntax';
import type { Environment } from '../environment/environment';
import { type FileStat, isSameStat } from '../files/host';
import { readSourceFile } from '../files/source';
import { Catalog } from '../sessions/catalog';
import type { Background } from '../tasks/background';
import { Emitter } from '../tasks/events';
import { Pacer } from '../tasks/pacer';
import { Pending } from '../tasks/pending';
import type { Typing } from '../tasks/typing';
import { importsOf } from './closure';
import type { Document } from './document';
import { Eviction } from './eviction';
import { TheoryGraph } from './graph';
import { isFileUri } from './home-folder';
import { Inheritances } from './inheritance';
import { Loader } from './loader';
import { OpenTheory } from './open-theory';
import { interfaceOf, provisionalNode } from './theory-node';

export interface IndexProgress {
  readonly done: number;
  readonly total: number;
}

/** Keeps the graph up to date: first the imports of the open theories and, once asked to, all of the workspace. */
export class Indexer {
  readonly graph: TheoryGraph;
  /** Fired as unread files are indexed, and with `undefined` when that stops. */
  readonly progressed: Emitter<IndexProgress | undefined>;
  /** The imports of the open theories are loaded anew. */
  readonly importsLoaded: Emitter;
  /** Loading the imports of the open theories. */
  readonly loading = new Pending();
  /** That, and indexing the rest. */
  readonly indexing = new Pending();
  catalog: Catalog;
  private readonly inheritances = new Inheritances();
  private readonly opened = new Map<Document, OpenTheory>();
  private readonly imports = new WeakMap<Document, Imports>();
  /** The files of the open theories whose text was the file's when they were opened, until a change is reported. */
  private readonly asOpened = new Map<string, FileStat | undefined>();
  private loader?: Loader;
  private indexesAll = false;
  private eviction?: Eviction;
  private isWanted?: (uri: string) => Promise<boolean>;

  constructor(
    private environment: Environment,
    private readonly background: Background,
    private readonly typing: Typing,
    /** Nothing is loaded while the environment is about to change. */
    private readonly configuring: Pending,
  ) {
    this.graph = new TheoryGraph(background);
    this.catalog = new Catalog(environment, false);
    this.progressed = new Emitter(background, 'the progress of indexing');
    this.importsLoaded = new Emitter(background, 'loaded imports');
  }

  /** Undefined unless the document is an open theory. */
  keyOf(document: Document): string | undefined {
    return this.opened.get(document)?.key;
  }

  inheritedSyntax(document: Document): Syntax {
    return this.graph.get(this.keyOf(document))?.inherited ?? mainSyntax;
  }

  /** What is loaded of an open theory's imports; the same value for as long as they declare the same. */
  importsOf(document: Document): Imports | undefined {
    const node = this.graph.get(this.keyOf(document));
    const imports = node && importsOf(this.graph, node, this.imports.get(document));
    if (imports) this.imports.set(document, imports);
    return imports;
  }

  /** What its `Imports` do not tell of an open theory's imports: the versions of the statements of the open ones. */
  importedStatementsOf(document: Document): object[] {
    const imports = this.imports.get(document);
    return [...this.graph.open.values()]
      .filter(
        ({ key, document: other }) =>
          other !== document && imports?.summaries.some(({ theory }) => theory.id === key),
      )
      .map(({ statementsVersion }) => statementsVersion);
  }

  contextOf(document: Document): TheoryInContext | undefined {
    const summarized = this.opened.get(document)?.summarized;
    const imports = this.importsOf(document);
    return summarized && imports && { ...summarized, imports };
  }

  setEnvironment(environment: Environment): void {
    this.environment = environment;
    // A document's key depends on the workspace folders, and its header on the symbols.
    const documents = [...this.opened.keys()];
    for (const document of documents) this.close(document);
    this.rescan();
    for (const document of documents)
      this.background.attempt(`Opening ${document.uri}`, () => this.open(document));
  }

  /** From now on every theory in the workspace folders is indexed, and kept current; or each wanted one. */
  indexWorkspace(isWanted?: (uri: string) => Promise<boolean>): void {
    this.isWanted = isWanted;
    this.indexesAll = true;
    this.rescan();
  }

  /** From now on, closing the last open theory drops others until at most so many characters are indexed. */
  limitTo(characters: number): void {
    this.eviction = new Eviction(characters);
  }

  get isLimited(): boolean {
    return this.eviction !== undefined && !this.indexesAll;
  }

  open(document: Document): void {
    if (document.kind !== 'theory') return;
    const { graph, environment } = this;
    const { uri } = document;
    const fileKey = isFileUri(uri, environment) ? environment.keys.ofFile(uri) : undefined;
    const standsForFile = fileKey !== undefined && !graph.open.has(fileKey);
    const theory = new OpenTheory(standsForFile ? fileKey : `document:${uri}`, document, standsForFile);
    this.opened.set(document, theory);
    graph.open.set(theory.key, theory);
    if (!this.readHeader(theory) && !this.loader?.loaded.has(theory.key)) this.refresh();
  }

  /** Lets an open theory and the index share one summary, if the editor shows the file as it is on disk. */
  async compareWithFile(document: Document): Promise<void> {
    const theory = this.opened.get(document);
    if (!theory?.standsForFile) return;
    const { key, uri } = theory;
    this.asOpened.set(key, undefined);
    const { stat, text } = await readSourceFile(this.environment.files, uri);
    if (this.opened.get(document) !== theory || !this.asOpened.has(key) || theory.wasEdited) return;
    const stored = this.graph.files.get(key);
    const isCurrent = isSameStat(stat, stored?.stat);
    if (!isCurrent) this.graph.files.delete(key);
    if (text !== document.text) return;
    this.asOpened.set(key, stat);
    if (isCurrent) theory.adopt(stored?.theory);
  }

  edited(document: Document): void {
    const theory = this.opened.get(document);
    if (theory) this.readHeader(theory);
  }

  close(document: Document): void {
    const { graph } = this;
    const theory = this.opened.get(document);
    if (!theory) return;
    const { key } = theory;
    this.opened.delete(document);
    graph.open.delete(key);
    // It may have been saved, which not every client reports, and none for files outside its folders.
    if (theory.wasEdited) graph.files.delete(key);
    const [node, stat] = [graph.get(key), this.asOpened.get(key)];
    this.asOpened.delete(key);
    const kept = stat && node?.interface && !graph.files.has(key) && theory.toStored(node.interface);
    if (kept) graph.files.set(key, { stat, theory: kept });
    const stored = graph.files.get(key)?.theory;
    if (this.isLimited && graph.open.size === 0)
      for (const evicted of this.eviction!.afterUse(graph, key))
        for (const records of [graph.nodes, graph.files, this.loader!.loaded]) records.delete(evicted);
    if (!theory.standsForFile) graph.nodes.delete(key);
    const isIntact =
      stored && stored.interface.json === node?.interface?.json && stored.inherited === node.inherited;
    if (!isIntact || !this.loader?.loaded.has(key)) this.refresh();
    const twin = [...this.opened.values()].find(({ uri }) => this.environment.keys.ofFile(uri) === key);
    if (!twin) return;
    this.close(twin.document);
    this.open(twin.document);
  }

  /** These files have changed or are gone. */
  invalidate(keys: readonly string[]): void {
    for (const key of keys) for (const records of [this.graph.files, this.asOpened]) records.delete(key);
    if (keys.some((key) => !this.graph.open.has(key))) this.refresh();
  }

  /** Files or sessions are not where they were. */
  rescan(): void {
    this.catalog = new Catalog(this.environment, this.indexesAll);
    this.refresh();
  }

  /** Gives true if the header differs from that of the graph, which is then loaded anew. */
  private readHeader(theory: OpenTheory): boolean {
    const node = this.graph.get(theory.key);
    const header = interfaceOf(theory.document.header, node?.interface);
    if (header === node?.interface && node.uri === theory.uri) return false;
    this.graph.nodes.set(theory.key, provisionalNode(theory, header, node));
    this.refresh();
    return true;
  }

  private refresh(): void {
    const { environment, catalog, inheritances, background } = this;
    this.loader?.cancel();
    const loader = (this.loader = new Loader(this.graph, { environment, catalog, inheritances, background }));
    const loading = background.run('Loading imports', () => this.loadOpen(loader));
    this.loading.add(loading);
    this.indexing.add(
      loading.then(() => background.run('Indexing the workspace', () => this.loadAll(loader))),
    );
  }

  private async loadOpen(loader: Loader): Promise<void> {
    await this.configuring.done();
    const pacer = new Pacer(loader.throwIfCancelled);
    for (const { key, uri } of this.graph.open.values()) {
      await pacer.pause();
      await loader.load(key, uri, pacer);
    }
    loader.throwIfCancelled();
    this.importsLoaded.fire();
  }

  private async loadAll(loader: Loader): Promise<void> {
    loader.throwIfCancelled();
    if (!this.indexesAll) return;
    const { graph } = this;
    const pacer = new Pacer(loader.throwIfCancelled, () => this.typing.giveWay());
    const { theories } = await this.catalog.tree;
    for (const [done, uri] of theories.entries()) {
      await pacer.pause();
      if (this.isWanted && !(await this.isWanted(uri))) continue;
      const key = this.environment.keys.ofFile(uri);
      graph.listed.set(key, uri);
      if (!graph.files.has(key) && !graph.open.has(key))
        this.progressed.fire({ done, total: theories.length });
      await loader.load(key, uri, pacer);
    }
    loader.throwIfCancelled();
    for (const records of [graph.nodes, graph.files, graph.listed])
      for (const key of records.keys()) if (!loader.loaded.has(key)) records.delete(key);
    this.progressed.fire(undefined);
  }
}
