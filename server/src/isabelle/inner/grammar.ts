import { BitSet } from './bit-set';
import { LeftCornerVariants } from './left-corners';
import { Lookaheads } from './lookahead';
import { ParseTables } from './parse-tables';
import { isChain, type Production } from './production';

/** Productions from which many grammars are drawn at little cost. */
export class GrammarPool {
  readonly tables: ParseTables;
  readonly leftCorners: LeftCornerVariants;
  readonly lookaheads: Lookaheads;
  /** Of the productions that the base lacks. */
  private readonly indices = new Map<Production, number>();
  private readonly closures = new Map<string, Uint8Array>();

  /** With a base, it has those productions first. */
  constructor(
    productions: readonly Production[],
    private readonly base?: GrammarPool,
  ) {
    const first = base?.tables.productions.length ?? 0;
    for (const production of productions)
      if (this.indexOf(production) === undefined) this.indices.set(production, first + this.indices.size);
    this.tables = new ParseTables([...this.indices.keys()], base?.tables);
    this.leftCorners = new LeftCornerVariants(this.tables, base?.leftCorners);
    this.lookaheads = new Lookaheads(this.tables, this.leftCorners);
  }

  /** Absent if it lacks one of them. */
  indicesOf(productions: readonly Production[]): number[] | undefined {
    const indices = productions.map((production) => this.indexOf(production) ?? -1);
    return indices.includes(-1) ? undefined : indices;
  }

  /** Takes a pool of its own if this one lacks a production. */
  grammar(productions: readonly Production[]): Grammar {
    const indices = this.indicesOf(productions);
    if (!indices) return grammarOf(productions);
    const inForce = BitSet.empty(this.tables.productions.length).with(indices);
    const chains = this.tables.chains.filter((chain) => inForce.has(chain));
    const key = chains.join();
    if (!this.closures.has(key)) this.closures.set(key, this.tables.chainClosure(chains));
    return new Grammar(this, inForce, this.closures.get(key)!);
  }

  private indexOf(production: Production): number | undefined {
    return this.base?.indexOf(production) ?? this.indices.get(production);
  }
}

export function grammarOf(productions: readonly Production[]): Grammar {
  return new GrammarPool(productions).grammar(productions);
}

/** The same head and delimiters, with arguments in the same places. */
function areAlike({ head, items }: Production, other: Production): boolean {
  return (
    head === other.head &&
    items.length === other.items.length &&
    items.every((item, at) =>
      typeof item === 'string' ? item === other.items[at] : typeof other.items[at] !== 'string',
    )
  );
}

/** A priority grammar with its lexicon. Immutable. */
export class Grammar {
  readonly tables: ParseTables;

  constructor(
    readonly pool: GrammarPool,
    private readonly inForce: BitSet,
    /** As `ParseTables.chainClosure` gives it. */
    readonly accepts: Uint8Array,
  ) {
    this.tables = pool.tables;
  }

  /** By its index in the pool. */
  has(production: number): boolean {
    return this.inForce.has(production);
  }

  /** Undefined if that takes more than switching them on: for a chain, or for one that may replace another. */
  with(added: readonly Production[]): Grammar | undefined {
    if (added.length === 0) return this;
    const indices = this.pool.indicesOf(added);
    if (!indices || added.some(isChain)) return undefined;
    const next = new Grammar(this.pool, this.inForce.with(indices), this.accepts);
    return indices.some((index) => next.mayHaveTwin(index)) ? undefined : next;
  }

  /** Only productions with its rarest delimiter are compared. Few have no delimiter at all. */
  private mayHaveTwin(index: number): boolean {
    const { productions, byDelimiter, terminals } = this.tables;
    const [rarest] = productions[index].items
      .flatMap((item) => (typeof item === 'string' ? [byDelimiter.at(terminals.of(item)!)] : []))
      .sort((a, b) => a.length - b.length);
    const isTwin = (other: number): boolean =>
      other !== index && this.has(other) && areAlike(productions[index], productions[other]);
    return rarest?.some(isTwin) ?? true;
  }

  get productions(): Production[] {
    return this.tables.productions.filter((_, index) => this.has(index));
  }

  /** The productions that make this encoded text a delimiter. */
  productionsWith(delimiter: string): Production[] {
    const { byDelimiter, productions, terminals } = this.tables;
    const terminal = terminals.of(delimiter);
    const holding = terminal === undefined ? [] : byDelimiter.at(terminal);
    return holding.filter((index) => this.has(index)).map((index) => productions[index]);
  }

  /** Whether a production in force has this delimiter. */
  isReserved(terminal: number): boolean {
    const holding = this.tables.byDelimiter.at(terminal);
    for (let at = 0; at < holding.length; at++) if (this.has(holding[at])) return true;
    return false;
  }
}
