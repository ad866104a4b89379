import type { Range } from 'vscode-languageserver-textdocument';
import type { Viewpoint } from '../isabelle/analysis/navigation/reference';
import type { Imports } from '../isabelle/names/imports';
import { rangeIn } from '../isabelle/names/positions';
import { commandRangeOf, type TheoryInContext } from '../isabelle/names/theory-in-context';
import type { Item, Summary } from '../isabelle/names/summary';
import { Theory } from '../isabelle/outer/theory';
import type { TextRange } from '../isabelle/text/ranges';
import type { SourceText } from '../isabelle/text/source-text';
import type { Steps } from '../isabelle/text/steps';
import type { Environment } from './environment/environment';
import { isSameStat } from './files/host';
import { readSourceFile } from './files/source';
import { displayPath } from './files/uris';
import type { Catalog } from './sessions/catalog';
import type { Background } from './tasks/background';
import { Cancelled, Pacer } from './tasks/pacer';
import type { Pending } from './tasks/pending';
import { ancestorsOf, descendantsOf, importChain, importsOf } from './theories/closure';
import type { Document } from './theories/document';
import { noticeChangedFiles, noticeChangedRoots, noticeNewFiles } from './theories/file-changes';
import { homeFolder } from './theories/home-folder';
import type { Indexer } from './theories/indexer';
import type { TheoryNode } from './theories/theory-node';

/** Hover, completion and search would rather answer from part of the index than keep anyone waiting. */
export const PATIENCE_MS = 300;

/** A document that the work had asked for was edited or closed, so its result would be out of date. */
export class Outdated extends Cancelled {}

export interface FileLocation {
  /** As the client spells it. */
  readonly uri: string;
  readonly range: Range;
}

/** A theory's text, open or not. */
export interface TheoryText {
  readonly source: SourceText | string;
  /** Parses the text, unless it is open. */
  context(): TheoryInContext | undefined;
}

export interface WorkspaceState {
  environment(): Environment;
  readonly indexer: Indexer;
  readonly background: Background;
  readonly configuring: Pending;
  /** The search for Isabelle, which may outlast `configuring`. */
  readonly searching: Pending;
  readonly fileEvents: Pending;
  document(uri: string): Document | undefined;
  openRoots(): Document[];
}

/**
 * What one request, or one run of the checks, may ask of the workspace. The documents that it hands out do not change
 * under it: every method that waits throws `Outdated` if one of them did, and `Cancelled` once the signal is aborted.
 * Theories are named by the key of their file, which is also the id in their summary.
 */
export class Snapshot {
  private readonly versions = new Map<Document, number>();
  private readonly pacer = new Pacer(() => this.check());

  constructor(
    private readonly state: WorkspaceState,
    private readonly signal?: AbortSignal,
  ) {}

  get environment(): Environment {
    return this.state.environment();
  }

  get catalog(): Catalog {
    return this.state.indexer.catalog;
  }

  /** Await this between small steps, so that other requests are answered. */
  pause(): Promise<void> {
    return this.pacer.pause();
  }

  run<T>(steps: Steps<T>): Promise<T> {
    return this.pacer.run(steps);
  }

  /** For one part of some work, such as one theory or one check: a failure is reported, and the others go on. */
  async isolated<T>({ uri }: { readonly uri: string }, work: () => Promise<T>): Promise<T | undefined> {
    const result = await this.state.background.run(`Analysing ${displayPath(uri)}`, work);
    await this.pause();
    return result;
  }

  /** Waits for the settings and the symbols. */
  configured(): Promise<void> {
    return this.until([this.state.configuring]);
  }

  /** Waits for the search for Isabelle too. */
  installationFound(): Promise<void> {
    return this.until([this.state.searching, this.state.configuring]);
  }

  /** Waits for the imports of the open theories, at most for `patience` milliseconds. */
  importsLoaded(patience?: number): Promise<void> {
    const { configuring, fileEvents, indexer } = this.state;
    return this.until([configuring, fileEvents, indexer.loading], patience);
  }

  /** Waits for all of the index, at most for `patience` milliseconds. */
  indexed(patience?: number): Promise<void> {
    const { configuring, fileEvents, indexer } = this.state;
    return this.until([configuring, fileEvents, indexer.indexing], patience);
  }

  /** Waits for Isabelle's sources and a document's imports, and reads those again that have changed unreported. */
  async importsUpToDate(uri: string): Promise<void> {
    const { indexer, searching } = this.state;
    await this.until([searching]);
    await this.importsLoaded();
    const document = this.state.document(uri);
    const node = document && this.nodeOf(document);
    if (!node) return;
    const ancestors = this.ancestorsOf(node);
    await noticeChangedFiles(indexer, this.environment, ancestors, this.pacer);
    await noticeChangedRoots(indexer, this.environment, [node, ...ancestors], this.pacer);
    if (node.imports.some(({ uri }) => !uri)) await noticeNewFiles(indexer, this.folderOf(document));
    await this.importsLoaded();
  }

  /** Like `importsUpToDate`, for all of the index. */
  async indexUpToDate(): Promise<void> {
    await this.indexed();
    await noticeChangedFiles(this.state.indexer, this.environment, this.theories(), this.pacer);
    await noticeChangedRoots(this.state.indexer, this.environment, this.theories(), this.pacer);
    await this.indexed();
  }

  document(uri: string): Document | undefined {
    const document = this.state.document(uri);
    if (document && !this.versions.has(document)) this.versions.set(document, document.version);
    return document;
  }

  /** The ROOT files that are open. Theories are checked against those as the editor has them. */
  openRoots(): Document[] {
    return this.state.openRoots();
  }

  /** The folder that a document's imports and paths start from. */
  folderOf(document: Document): string | undefined {
    return homeFolder(document.uri, this.environment);
  }

  /** An open theory with what is loaded of its imports. */
  contextOf(document: Document): TheoryInContext | undefined {
    return this.state.indexer.contextOf(document);
  }

  /** Like `contextOf`, after a short wait for imports that are still loading. */
  async promptContextOf(document: Document): Promise<TheoryInContext | undefined> {
    await this.importsLoaded(PATIENCE_MS);
    return this.contextOf(document);
  }

  /** A document's imports and where they lead. */
  nodeOf(document: Document): TheoryNode | undefined {
    return this.theory(this.state.indexer.keyOf(document));
  }

  /** Whether every command that the document's imports declare is known. */
  knowsAllCommands(document: Document): boolean {
    return this.nodeOf(document)?.knowsAllCommands ?? false;
  }

  theory(key: string | undefined): TheoryNode | undefined {
    return this.state.indexer.graph.get(key);
  }

  /** The indexed files, without unsaved texts and past versions. */
  theories(): TheoryNode[] {
    const { graph } = this.state.indexer;
    return [...graph.nodes.values()].filter(({ key }) => graph.isFile(key));
  }

  /** Of the same files, as the editor has them. */
  *summaries(): Generator<Summary> {
    const { graph } = this.state.indexer;
    for (const key of graph.open.keys()) {
      const summary = graph.isFile(key) && this.summaryOf(key);
      if (summary) yield summary;
    }
    // What a limited index holds depends on the order in which files were opened.
    if (this.state.indexer.isLimited) return;
    for (const [key, { theory }] of graph.files) if (theory && !graph.open.has(key)) yield theory.summary;
  }

  /** All that a theory imports; each comes after its own imports. */
  ancestorsOf(theory: TheoryNode): TheoryNode[] {
    return ancestorsOf(this.state.indexer.graph, theory);
  }

  /** The summaries of all that a theory imports. */
  importsOf(theory: TheoryNode): Imports {
    return importsOf(this.state.indexer.graph, theory);
  }

  /** The files among a theory and those that import it, nearest first. */
  descendantsOf(theory: TheoryNode): TheoryNode[] {
    const { graph } = this.state.indexer;
    return descendantsOf(graph, theory).filter(({ key }) => graph.isFile(key));
  }

  /** The shortest chain of imports from one theory to another, both included. */
  importChain(from: TheoryNode, to: TheoryNode): TheoryNode[] | undefined {
    return importChain(this.state.indexer.graph, from, to);
  }

  summaryOf(key: string): Summary | undefined {
    return this.state.indexer.graph.summarized(key)?.summary;
  }

  /** Changes when a statement is edited in an open theory that the document imports. */
  importedStatementsOf(document: Document): readonly object[] {
    return this.state.indexer.importedStatementsOf(document);
  }

  /** An object that stands for the present text of a theory: the `Theory` itself if it is open. */
  textVersionOf(key: string): object | undefined {
    const { graph } = this.state.indexer;
    return graph.open.get(key)?.document.theory ?? graph.files.get(key)?.theory;
  }

  /** The URI by which the client knows a theory. */
  uriOf(key: string): string | undefined {
    return this.state.indexer.graph.clientUriOf(key);
  }

  /** Undefined for what is built in. What a proof declares is found only from a `view` that sees it. */
  commandRangeOf(item: Item, view?: Viewpoint): TextRange | undefined {
    if (view && item.source) return commandRangeOf(view.context, item, view.span);
    return this.state.indexer.graph.summarized(item.theory.id)?.positions.commandRange(item.command);
  }

  locationOf(item: Item, view?: Viewpoint): FileLocation | undefined {
    const command = this.commandRangeOf(item, view);
    return command && this.locationIn(item.theory.id, rangeIn(command, item));
  }

  locationIn(key: string, range: TextRange): FileLocation | undefined {
    const { graph } = this.state.indexer;
    const lines = graph.open.get(key)?.document ?? graph.files.get(key)?.theory?.lines;
    const uri = this.uriOf(key);
    return lines && uri ? { uri, range: lines.rangeOf(range) } : undefined;
  }

  /** The text that a theory's summary was made from. A file that has changed unreported has none, and is indexed again. */
  async textOf(key: string): Promise<TheoryText | undefined> {
    const { indexer } = this.state;
    const { graph } = indexer;
    const node = graph.get(key);
    const file =
      node && !graph.open.has(key) ? await readSourceFile(this.environment.files, node.uri) : undefined;
    const document = graph.open.get(key)?.document;
    if (document)
      return { source: this.document(document.uri)!.source, context: () => this.contextOf(document) };
    const { stat, theory: stored } = graph.files.get(key) ?? {};
    if (!node || !file || !stored) return undefined;
    const { text } = file;
    if (text?.length !== stored.length || !isSameStat(file.stat, stat)) return void indexer.invalidate([key]);
    const context = (): TheoryInContext => ({
      theory: Theory.parse(text, stored.symbols, stored.inherited),
      summary: stored.summary,
      positions: stored.positions,
      imports: importsOf(graph, node),
    });
    return { source: text, context };
  }

  private check(): void {
    if (this.signal?.aborted) throw new Cancelled();
    for (const [document, version] of this.versions)
      if (document.version !== version || this.state.document(document.uri) !== document)
        throw new Outdated();
  }

  private async until(works: readonly Pending[], patience?: number): Promise<void> {
    let stopped = this.signal?.aborted ?? false;
    let stop!: () => void;
    const stopping = new Promise<void>((resolve) => (stop = () => resolve(void (stopped = true))));
    const timer = patience === undefined ? undefined : setTimeout(stop, patience);
    this.signal?.addEventListener('abort', stop);
    try {
      for (let work; !stopped && (work = works.find(({ isDone }) => !isDone));)
        await Promise.race([work.done(), stopping]);
    } finally {
      clearTimeout(timer);
      this.signal?.removeEventListener('abort', stop);
    }
    this.check();
  }
}
