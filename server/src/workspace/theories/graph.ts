import { parseHeader } from '../../isabelle/outer/header';
import { libraryTheory } from '../../isabelle/outer/library';
import { summarize } from '../../isabelle/names/summarize';
import { Theory } from '../../isabelle/outer/theory';
import { Emitter } from '../tasks/events';
import type { Pacer } from '../tasks/pacer';
import { Catalog } from '../sessions/catalog';
import { ImportResolver, type Resolution } from '../sessions/imports';
import { parentUri } from '../files/uris';
import type { Workspace } from '../workspace';
import { Inheritances } from './inheritance';
import { interfaceText, TheoryNode } from './theory-node';
import { LineStarts, readSource } from '../files/source';

/** The theories and their imports. Any change starts a generation, in which only what it touched is read again. */
export class TheoryGraph {
  generation = 0;
  catalog: Catalog;
  /** A file was read and summarized. */
  readonly summarized = new Emitter<TheoryNode>();
  private readonly nodes = new Map<string, TheoryNode>();
  private readonly inheritances = new Inheritances();

  constructor(private readonly workspace: Workspace) {
    this.catalog = new Catalog(workspace, false);
  }

  get all(): Iterable<TheoryNode> {
    return this.nodes.values();
  }

  get size(): number {
    return this.nodes.size;
  }

  get(uri: string | undefined): TheoryNode | undefined {
    return uri === undefined ? undefined : this.nodes.get(uri);
  }

  obtain(uri: string): TheoryNode {
    if (!this.nodes.has(uri)) this.nodes.set(uri, new TheoryNode(uri));
    return this.nodes.get(uri)!;
  }

  remove(node: TheoryNode): void {
    if (!node.document) this.nodes.delete(node.uri);
  }

  parentsOf(node: TheoryNode): TheoryNode[] {
    return node.resolutions.flatMap(({ uri, standIn }) => this.get(uri ?? standIn) ?? []);
  }

  /** Brings a theory and all that it imports up to date, unless another generation begins meanwhile. */
  async load(root: TheoryNode, pacer: Pacer): Promise<void> {
    const { generation } = this;
    const entered = new Set<TheoryNode>();
    const path: { node: TheoryNode; next: number }[] = [];
    const enter = async (node: TheoryNode): Promise<void> => {
      if (node.loadedIn === generation || entered.has(node)) return;
      entered.add(node);
      path.push({ node, next: 0 });
      await this.discover(node, generation);
    };
    await enter(root);
    while (path.length > 0) {
      await pacer.pause();
      if (generation !== this.generation) return;
      const top = path.at(-1)!;
      if (top.next < top.node.resolutions.length) {
        const { standIn, uri = standIn } = top.node.resolutions[top.next++];
        if (uri) await enter(this.obtain(uri));
      } else await this.finish(path.pop()!.node, generation, pacer);
    }
  }

  /** Reads the header, and finds the files that it imports. */
  private async discover(node: TheoryNode, generation: number): Promise<void> {
    const { workspace, catalog } = this;
    if (node.interface === undefined) {
      const text = await readSource(workspace.files, node.uri);
      if (generation !== this.generation) return;
      if (node.interface === undefined) {
        node.text = text;
        node.catalog = undefined;
        node.interface =
          text === undefined ? null : JSON.parse(interfaceText(parseHeader(text, workspace.symbols)));
      }
    }
    if (node.catalog === catalog) return;
    const resolver = new ImportResolver(workspace, catalog);
    const folder = homeFolder(node.uri, workspace);
    const session = folder ? await catalog.sessionAt(folder) : undefined;
    const resolutions: Resolution[] = [];
    for (const name of node.interface?.imports ?? []) {
      const found = await resolver.resolveOrAssume(name, folder ?? 'untitled:/', session);
      resolutions.push(folder ? found : { uri: found.uri, standIn: found.standIn });
    }
    if (generation === this.generation) Object.assign(node, { resolutions, catalog });
  }

  /** With the imports loaded, the theory's keywords are known and it can be read. */
  private async finish(node: TheoryNode, generation: number, pacer: Pacer): Promise<void> {
    if (node.loadedIn === generation) return;
    this.inherit(node);
    const { symbols, files } = this.workspace;
    const { inherited, stored } = node;
    const fresh = node.text === undefined && stored?.inherited === inherited && stored.symbols === symbols;
    if (!node.interface) node.stored = undefined;
    else if (!node.document && !fresh) {
      const text = node.text ?? (await readSource(files, node.uri)) ?? '';
      const theory = Theory.parse(text, symbols, inherited);
      await pacer.pause();
      if (generation !== this.generation || node.loadedIn === generation) return;
      const summarized = summarize(theory, node.name, node.uri);
      node.stored = { ...summarized, lines: new LineStarts(text), length: text.length, inherited, symbols };
      this.summarized.fire(node);
    }
    node.text = undefined;
    node.hasImports = true;
    node.loadedIn = generation;
  }

  private inherit(node: TheoryNode): void {
    const { inheritances } = this;
    const names = node.interface?.imports ?? [];
    // An import that closes a cycle has nothing to give yet.
    const parents = node.resolutions.map(({ uri }) => {
      const parent = this.get(uri);
      return parent?.loadedIn === this.generation && parent.interface ? parent : undefined;
    });
    const brought = names.map((name, index) => parents[index]?.exported ?? inheritances.assumed(name));
    const isPure = names.length === 0 && node.name === 'Pure';
    const inheritance = isPure ? inheritances.pure : inheritances.merged(brought);
    node.inherited = inheritances.syntax(inheritance);
    node.exported = node.interface ? inheritances.extended(inheritance, node.interface) : undefined;
    node.knowsAllCommands = names.every(
      (name, index) => parents[index]?.knowsAllCommands ?? libraryTheory(name).knownCommands,
    );
  }
}

/** Whether a document is a file of the development, and not a past version of one or an unsaved text. */
export function isFileUri(uri: string, { configuration }: Workspace): boolean {
  const scheme = uri.slice(0, uri.indexOf(':') + 1);
  return scheme === 'file:' || configuration.folders.some((folder) => folder.startsWith(scheme));
}

/** The folder that a theory's imports start from. */
export function homeFolder(uri: string, workspace: Workspace): string | undefined {
  if (isFileUri(uri, workspace)) return parentUri(uri);
  const versioned = /^git:(\/[^?#]*)/.exec(uri);
  return versioned ? parentUri(`file://${versioned[1]}`) : undefined;
}
