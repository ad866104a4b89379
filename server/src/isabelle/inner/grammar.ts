import { grouped } from '../text/grouped';
import { LeftCornerVariants } from './left-corners';
import { Lookaheads } from './lookahead';
import { ParseTables } from './parse-tables';
import { isChain, type Production } from './production';

const NEVER = 2 ** 30;

/** Shared by a line of grammars, each of which adds to the one before. */
interface Lineage {
  /** By production of the pool, the first generation that has it. */
  readonly since: Int32Array;
  last: number;
}

/** Productions from which many grammars are drawn at little cost. */
export class GrammarPool {
  readonly tables: ParseTables;
  readonly leftCorners: LeftCornerVariants;
  readonly lookaheads: Lookaheads;
  /** Of the productions that the base lacks. */
  private readonly indices = new Map<Production, number>();
  private byHead?: ReadonlyMap<string, readonly number[]>;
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

  indexOf(production: Production): number | undefined {
    return this.base?.indexOf(production) ?? this.indices.get(production);
  }

  /** The productions with this head. */
  namesakes(head: string): readonly number[] {
    this.byHead ??= grouped([...this.indices.values()], (index) => this.tables.productions[index].head);
    const own = this.byHead.get(head) ?? [];
    return this.base?.namesakes(head).concat(own) ?? own;
  }

  /** Takes a pool of its own if this one lacks a production. */
  grammar(productions: readonly Production[]): Grammar {
    const since = new Int32Array(this.tables.productions.length).fill(NEVER);
    for (const production of productions) {
      const index = this.indexOf(production);
      if (index === undefined) return grammarOf(productions);
      since[index] = 0;
    }
    const chains = this.tables.chains.filter((chain) => since[chain] === 0);
    const key = chains.join();
    if (!this.closures.has(key)) this.closures.set(key, this.tables.chainClosure(chains));
    return new Grammar(this, { since, last: 0 }, 0, this.closures.get(key)!);
  }
}

export function grammarOf(productions: readonly Production[]): Grammar {
  return new GrammarPool(productions).grammar(productions);
}

/** The same delimiters, with arguments in the same places. */
function hasLikeItems({ items }: Production, { items: others }: Production): boolean {
  return (
    items.length === others.length &&
    items.every((item, at) =>
      typeof item === 'string' ? item === others[at] : typeof others[at] !== 'string',
    )
  );
}

/** A priority grammar with its lexicon. Immutable. */
export class Grammar {
  readonly tables: ParseTables;

  constructor(
    readonly pool: GrammarPool,
    private readonly lineage: Lineage,
    private readonly generation: number,
    /** As `ParseTables.chainClosure` gives it. */
    readonly accepts: Uint8Array,
  ) {
    this.tables = pool.tables;
  }

  /** By its index in the pool. */
  has(production: number): boolean {
    return this.lineage.since[production] <= this.generation;
  }

  /** Undefined if that takes more than switching them on: for a chain, or for one that may replace another. */
  with(added: readonly Production[]): Grammar | undefined {
    if (added.length === 0) return this;
    const { pool, generation } = this;
    const isLast = this.lineage.last === generation;
    const lineage = isLast
      ? this.lineage
      : { since: this.lineage.since.map((one) => (one > generation ? NEVER : one)), last: 0 };
    const next = new Grammar(pool, lineage, (lineage.last = generation + 1), this.accepts);
    for (const production of added) {
      const index = pool.indexOf(production);
      if (index === undefined || isChain(production)) return undefined;
      if (
        pool
          .namesakes(production.head)
          .some(
            (other) =>
              other !== index && next.has(other) && hasLikeItems(production, this.tables.productions[other]),
          )
      )
        return undefined;
      lineage.since[index] = Math.min(lineage.since[index], lineage.last);
    }
    return next;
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
