import { summarize } from '../../isabelle/names/summarize';
import { type Header, parseHeader } from '../../isabelle/outer/header';
import { libraryTheory } from '../../isabelle/outer/library';
import type { Syntax } from '../../isabelle/outer/syntax';
import { Theory } from '../../isabelle/outer/theory';
import type { Environment } from '../environment/environment';
import { readSourceFile, type SourceFile } from '../files/source';
import { displayPath, theoryName } from '../files/uris';
import type { Catalog } from '../sessions/catalog';
import { ImportResolver } from '../sessions/imports';
import type { Background } from '../tasks/background';
import { Cancelled, type Pacer } from '../tasks/pacer';
import type { TheoryGraph } from './graph';
import { homeFolder } from './home-folder';
import type { Inheritances } from './inheritance';
import { type StoredTheory, storedTheory } from './stored';
import { type ImportEdge, interfaceOf, type TheoryInterface, type TheoryNode } from './theory-node';

export interface LoaderInputs {
  readonly environment: Environment;
  readonly catalog: Catalog;
  readonly inheritances: Inheritances;
  readonly background: Background;
  /** Then no theory is summarized, and the graph serves for keywords alone. */
  readonly headersOnly?: boolean;
}

/** A theory whose header is read, and whose imports are being loaded. */
interface Entered extends Pick<TheoryNode, 'key' | 'uri' | 'name' | 'interface' | 'imports'> {
  /** Kept until the imports' keywords are known, if the file had to be read for its header. */
  readonly source?: SourceFile;
  readonly header?: Header;
}

/**
 * Brings the graph up to date with one state of the files and headers, reading only what it has no record of.
 * When that state changes, the loader is cancelled and a new one goes on from the records.
 */
export class Loader {
  /** The keys whose records are up to date. */
  readonly loaded = new Set<string>();
  private cancelled = false;

  constructor(
    private readonly graph: TheoryGraph,
    private readonly inputs: LoaderInputs,
  ) {}

  cancel(): void {
    this.cancelled = true;
  }

  readonly throwIfCancelled = (): void => {
    if (this.cancelled) throw new Cancelled();
  };

  /** Loads a theory and all that it imports. A theory that fails is reported, and counts as unreadable. */
  async load(key: string, uri: string, pacer: Pacer): Promise<void> {
    const entered = new Set<string>();
    const path: { readonly theory: Entered; next: number }[] = [];
    const enter = async (key: string, uri: string): Promise<void> => {
      if (this.loaded.has(key) || entered.has(key)) return;
      entered.add(key);
      const theory = await this.guarded(uri, () => this.enter(key, uri));
      path.push({ theory: theory ?? { key, uri, name: theoryName(uri), imports: [] }, next: 0 });
    };
    await enter(key, uri);
    for (let top; (top = path.at(-1));) {
      await pacer.pause();
      const edge = top.theory.imports[top.next++];
      if (!edge) await this.finish(path.pop()!.theory, pacer);
      else if (edge.key) await enter(edge.key, (edge.uri ?? edge.standIn)!);
    }
  }

  /** Loads the imports of a text that is not in the graph, and gives their syntax. */
  async inheritedBy(uri: string, header: Header, pacer: Pacer): Promise<Syntax> {
    const imports = await this.resolve(uri, interfaceOf(header));
    for (const edge of imports) if (edge.key) await this.load(edge.key, (edge.uri ?? edge.standIn)!, pacer);
    return this.inherit({ name: theoryName(uri), imports }).inherited;
  }

  private async guarded<T>(uri: string, work: () => Promise<T>): Promise<T | undefined> {
    const result = await this.inputs.background.run(`Indexing ${displayPath(uri)}`, work);
    this.throwIfCancelled();
    return result;
  }

  private async enter(key: string, reachedBy: string): Promise<Entered> {
    const { graph } = this;
    const { environment, catalog } = this.inputs;
    const known = graph.get(key);
    const open = graph.open.get(key);
    const isResolved = known?.catalog === catalog;
    const uri = open?.uri ?? (isResolved ? known.uri : reachedBy);
    const stored = graph.files.get(key);
    const isStored = stored && (stored.theory?.symbols ?? environment.symbols) === environment.symbols;
    const source = open || isStored ? undefined : await readSourceFile(environment.files, uri);
    const read = source?.text === undefined ? undefined : parseHeader(source.text, environment.symbols);
    const header = open ? known?.interface : source ? read && interfaceOf(read) : stored?.theory?.interface;
    const isSame = isResolved && known.interface?.json === header?.json;
    const imports = isSame ? known.imports : await this.resolve(uri, header);
    return { key, uri, name: theoryName(uri), interface: header, imports, source, header: read };
  }

  private async resolve(uri: string, header: TheoryInterface | undefined): Promise<ImportEdge[]> {
    const { environment, catalog } = this.inputs;
    const resolver = new ImportResolver(environment, catalog);
    const folder = homeFolder(uri, environment);
    const session = folder ? await catalog.sessionAt(folder) : undefined;
    const edges: ImportEdge[] = [];
    for (const name of header?.imports ?? []) {
      const found = await resolver.resolveOrAssume(name, folder ?? 'untitled:/', session);
      const target = found.uri ?? found.standIn;
      edges.push({ name, key: target && environment.keys.ofFile(target), ...found });
    }
    return edges;
  }

  /** With the imports loaded, the theory's keywords are known and it can be read. */
  private async finish(theory: Entered, pacer: Pacer): Promise<void> {
    const { graph } = this;
    const { key, uri, name, imports, source, header } = theory;
    const { catalog } = this.inputs;
    const node = { key, uri, name, interface: theory.interface, imports, catalog, ...this.inherit(theory) };
    const stored = graph.files.get(key)?.theory;
    const isStale = source || (stored && stored.inherited !== node.inherited);
    if (isStale && !graph.open.has(key) && !this.inputs.headersOnly) {
      const { files } = this.inputs.environment;
      const file = source ?? (await this.guarded(uri, () => readSourceFile(files, uri)));
      const indexed = await this.guarded(uri, () => this.index(node, file?.text, header, pacer));
      graph.files.set(key, { stat: file?.stat, theory: indexed });
    }
    graph.nodes.set(key, node);
    this.loaded.add(key);
  }

  private async index(
    node: TheoryNode,
    text: string | undefined,
    header: Header | undefined,
    pacer: Pacer,
  ): Promise<StoredTheory | undefined> {
    if (text === undefined || !node.interface) return undefined;
    const { symbols } = this.inputs.environment;
    const { inherited, name, key } = node;
    const theory = Theory.parse(text, symbols, inherited, header);
    await pacer.pause();
    return storedTheory(theory, node.interface, summarize(theory, name, key));
  }

  private inherit(
    theory: Pick<Entered, 'name' | 'imports' | 'interface'>,
  ): Pick<TheoryNode, 'inherited' | 'exported' | 'knowsAllCommands'> {
    const { inheritances } = this.inputs;
    const { imports } = theory;
    // An import that closes a cycle has nothing to give yet.
    const parents = imports.map(({ uri, key }) => {
      const parent = uri && key && this.loaded.has(key) ? this.graph.get(key) : undefined;
      return parent?.interface && parent;
    });
    const brought = imports.map(({ name }, index) => parents[index]?.exported ?? inheritances.assumed(name));
    const isPure = imports.length === 0 && theory.name === 'Pure';
    const inheritance = isPure ? inheritances.pure : inheritances.merged(brought);
    return {
      inherited: inheritances.syntax(inheritance),
      exported: theory.interface && inheritances.extended(inheritance, theory.interface),
      knowsAllCommands: imports.every(
        ({ name, guessed }, index) =>
          !guessed && (parents[index]?.knowsAllCommands ?? libraryTheory(name).knownCommands),
      ),
    };
  }
}
