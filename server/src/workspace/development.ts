import { parseHeader } from '../isabelle/outer/header';
import type { TheoryInContext } from '../isabelle/names/theory-in-context';
import { notationTraps } from '../isabelle/analysis/navigation/traps';
import type { Problem } from '../isabelle/text/problem';
import { mainSyntax, type Syntax } from '../isabelle/outer/syntax';
import { Theory } from '../isabelle/outer/theory';
import type { Document } from './theories/document';
import { Emitter } from './tasks/events';
import { Pacer } from './tasks/pacer';
import { Catalog } from './sessions/catalog';
import { isSkippedFolder } from './files/folders';
import { ancestorsOf, importsOf } from './theories/closure';
import { homeFolder, isFileUri, TheoryGraph } from './theories/graph';
import { interfaceText, type TheoryNode } from './theories/theory-node';
import { importProblems } from './theories/problems';
import { readSource } from './files/source';
import { baseName, isWithin, parentUri } from './files/uris';
import type { FileChange, Workspace } from './workspace';

export interface IndexProgress {
  readonly done: number;
  readonly total: number;
}

/** The theories around the open ones: their imports first and, once asked for, all of the workspace. */
export class Development {
  readonly graph: TheoryGraph;
  /** Fired as unread files are indexed, and with `undefined` when that stops. */
  readonly progressed = new Emitter<IndexProgress | undefined>();
  private readonly background = new Pacer();
  private indexesAll = false;
  private importsLoaded: Promise<void> = Promise.resolve();
  private indexed: Promise<void> = Promise.resolve();
  private fileEvents: Promise<unknown> = Promise.resolve();

  constructor(readonly workspace: Workspace) {
    this.graph = new TheoryGraph(workspace);
    workspace.configured.on(() => this.refresh(true));
    workspace.documentChanged.on((document) => this.documentChanged(document));
    workspace.documentClosed.on((document) => this.documentClosed(document));
    workspace.filesChanged.on((changes) => {
      this.fileEvents = Promise.all([this.fileEvents, this.filesChanged(changes)]).then(() => undefined);
    });
  }

  inheritedSyntax(uri: string): Syntax {
    return this.graph.get(uri)?.inherited ?? mainSyntax;
  }

  /** Whether every command that the document's imports declare is known. */
  knowsAllCommands(document: Document): boolean {
    const node = this.graph.get(document.uri);
    return node !== undefined && node.hasImports && node.knowsAllCommands;
  }

  /** Problems that take other files to see. */
  problems(document: Document): Problem[] {
    const node = this.graph.get(document.uri);
    const context = this.contextOf(document);
    if (!node?.hasImports || !context) return [];
    return [...importProblems(this.graph, node, context.theory), ...notationTraps(context)];
  }

  /** Resolves when all background work is done. */
  async settled(): Promise<void> {
    await this.until(() => this.fileEvents);
    await this.until(() => this.indexed);
  }

  /** Resolves when the imports of the open documents are loaded. */
  ready(): Promise<void> {
    return this.until(() => this.importsLoaded);
  }

  /** From now on every theory in the workspace folders is indexed, and kept current. */
  indexWorkspace(): void {
    this.indexesAll = true;
    this.refresh(true);
  }

  /** An open theory with what is loaded of its imports. */
  contextOf(document: Document): TheoryInContext | undefined {
    const node = this.graph.get(document.uri);
    const summarized = node?.summarized;
    if (!node || !summarized) return undefined;
    return {
      theory: document.theory!,
      summary: summarized.summary,
      positions: summarized.positions,
      imports: (node.imports = importsOf(this.graph, node, node.imports)),
    };
  }

  /** The text that a node's summary was made from. A file that has changed unnoticed is indexed again. */
  async textOf(node: TheoryNode): Promise<string | undefined> {
    const text = node.document ? undefined : await readSource(this.workspace.files, node.uri);
    if (node.document) return node.document.text;
    if (text?.length === node.stored?.length) return text;
    this.workspace.filesChanged.fire([{ uri: node.uri, type: text === undefined ? 'deleted' : 'changed' }]);
    return undefined;
  }

  /** Like `contextOf`, for any indexed theory and the text that `textOf` gave. */
  contextOfNode(node: TheoryNode, text: string): TheoryInContext | undefined {
    if (node.document) return this.contextOf(node.document);
    const { stored } = node;
    const theory = stored && Theory.parse(text, stored.symbols, stored.inherited);
    return (
      theory && {
        theory,
        summary: stored.summary,
        positions: stored.positions,
        imports: importsOf(this.graph, node),
      }
    );
  }

  /** The folder that a document's imports and paths start from. */
  folderOf(document: Document): string | undefined {
    return homeFolder(document.uri, this.workspace);
  }

  private async until(current: () => Promise<unknown>): Promise<void> {
    for (let awaited; awaited !== current();) await (awaited = current());
  }

  private documentChanged(document: Document): void {
    if (document.kind !== 'theory') return;
    const node = this.graph.obtain(document.uri);
    const opened = node.document !== document;
    if (opened) node.setDocument(document);
    else this.background.giveWay();
    const header = interfaceText(parseHeader(document.declined ? '' : document.text, this.workspace.symbols));
    if (header !== JSON.stringify(node.interface)) {
      node.interface = JSON.parse(header);
      node.catalog = undefined;
      node.hasImports = false;
      node.diverged = true;
    } else if (!opened || node.loadedIn === this.graph.generation) return;
    this.refresh(false);
    if (opened)
      this.fileEvents = Promise.all([this.fileEvents, this.noticeNewFile(document.uri)]).then(
        () => undefined,
      );
  }

  /** Not every client reports files. */
  private async noticeNewFile(uri: string): Promise<void> {
    const { folders } = this.graph.catalog;
    if (!isFileUri(uri, this.workspace) || !folders.wasListed(parentUri(uri))) return;
    const listed = await folders.fileIn(parentUri(uri), baseName(uri));
    if (!listed && (await this.workspace.files.stat(uri))) this.refresh(true);
  }

  private documentClosed({ uri }: Document): void {
    const node = this.graph.get(uri);
    if (!node) return;
    const { matchesStored } = node;
    node.setDocument(undefined);
    if (!isFileUri(uri, this.workspace)) this.graph.remove(node);
    if (!matchesStored) this.refresh(false);
    else if (this.surroundingsDiffer()) this.workspace.surroundingsChanged.fire();
  }

  private async filesChanged(changes: readonly FileChange[]): Promise<void> {
    const { graph, workspace } = this;
    let moved = false;
    let edited = false;
    for (const { uri, type } of changes) {
      const name = baseName(uri);
      if (name.endsWith('.thy')) {
        edited = true;
        this.forget(graph.get(uri), type === 'deleted');
        if (type === 'changed') await this.noticeNewFile(uri);
        else moved = true;
      } else if (name === 'ROOT' || name === 'ROOTS') moved = true;
      else if (type === 'deleted' && graph.catalog.folders.wasListed(uri)) {
        moved = true;
        for (const node of graph.all) if (isWithin(uri, node.uri)) this.forget(node, true);
      } else if (
        type === 'created' &&
        !moved &&
        !isSkippedFolder(name) &&
        graph.catalog.folders.wasListed(parentUri(uri))
      )
        moved = (await workspace.files.stat(uri))?.kind === 'directory';
    }
    if (moved || edited) this.refresh(moved);
  }

  private forget(node: TheoryNode | undefined, deleted: boolean): void {
    if (!node) return;
    if (node.document) node.diverged = true;
    else node.interface = undefined;
    if (deleted) this.graph.remove(node);
  }

  /** Starts a generation; `moved` says that files, sessions or settings are not where or what they were. */
  private refresh(moved: boolean): void {
    const { graph, workspace } = this;
    const generation = ++graph.generation;
    if (moved) graph.catalog = new Catalog(workspace, this.indexesAll);
    this.importsLoaded = workspace.loaded.then(() => this.loadOpen(generation));
    this.indexed = this.importsLoaded.then(() => (this.indexesAll ? this.indexAll(generation) : undefined));
  }

  private async loadOpen(generation: number): Promise<void> {
    const { graph, workspace } = this;
    const pacer = new Pacer();
    for (const { uri } of workspace.documents) {
      const node = graph.get(uri);
      if (generation !== graph.generation) return;
      if (node) await graph.load(node, pacer);
    }
    if (generation === graph.generation && this.surroundingsDiffer()) workspace.surroundingsChanged.fire();
  }

  private readonly surroundings = new WeakMap<Document, readonly unknown[]>();

  private surroundingsDiffer(): boolean {
    let differ = false;
    for (const document of this.workspace.documents) {
      const node = this.graph.get(document.uri);
      differ ||= document.kind === 'root';
      if (!node) continue;
      const ancestors = ancestorsOf(this.graph, node).map((each) => each.document?.version ?? each.stored);
      const now = [node.inherited, node.resolutions, ...ancestors];
      const before = this.surroundings.get(document);
      differ ||= before?.length !== now.length || now.some((part, index) => part !== before[index]);
      this.surroundings.set(document, now);
    }
    return differ;
  }

  private async indexAll(generation: number): Promise<void> {
    const { graph } = this;
    if (generation !== graph.generation) return;
    const { theories } = await graph.catalog.tree;
    const total = theories.length;
    for (const [done, uri] of theories.entries()) {
      if (generation !== graph.generation) return;
      const node = graph.obtain(uri);
      if (node.interface === undefined) this.progressed.fire({ done, total });
      await graph.load(node, this.background);
    }
    if (generation !== graph.generation) return;
    for (const node of graph.all) if (node.loadedIn !== generation) graph.remove(node);
    this.progressed.fire(undefined);
  }
}
