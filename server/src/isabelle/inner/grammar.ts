import { startsEscape } from '../symbols/scan';
import { standsAt } from '../text/chars';
import { grouped } from '../text/grouped';
import { LeftCornerVariants } from './left-corners';
import { characterKey, delimiterKey, ParseTables } from './parse-tables';
import { isChain, type Production } from './production';

const NEVER = 2 ** 30;
/** Of more delimiters that start alike, each length is looked up. */
const MAX_COMPARED = 64;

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
  /** The productions by their heads. */
  readonly namesakes: ReadonlyMap<string, readonly number[]>;
  private readonly indices = new Map<Production, number>();
  private readonly closures = new Map<string, readonly Uint8Array[]>();

  constructor(productions: Iterable<Production>) {
    for (const production of productions)
      if (!this.indices.has(production)) this.indices.set(production, this.indices.size);
    this.tables = new ParseTables([...this.indices.keys()]);
    this.namesakes = grouped([...this.indices.values()], (index) => this.tables.productions[index].head);
    this.leftCorners = new LeftCornerVariants(this.tables);
  }

  indexOf(production: Production): number | undefined {
    return this.indices.get(production);
  }

  /** Takes a pool of its own if this one lacks a production. */
  grammar(productions: readonly Production[]): Grammar {
    const since = new Int32Array(this.indices.size).fill(NEVER);
    for (const production of productions) {
      const index = this.indices.get(production);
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
    readonly accepts: readonly Uint8Array[],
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
        pool.namesakes
          .get(production.head)!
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
    const { byDelimiter, productions } = this.tables;
    const holding = byDelimiter[this.tables.terminalOf(delimiter) ?? -1] ?? [];
    return holding.filter((index) => this.has(index)).map((index) => productions[index]);
  }

  /** The terminal of the longest delimiter at this offset of an encoded text, or -1. */
  delimiterAt(text: string, offset: number): number {
    const terminal = this.longestOf(delimiterKey(text, offset), text, offset);
    return terminal >= 0 || startsEscape(text, offset)
      ? terminal
      : this.longestOf(characterKey(text, offset), text, offset);
  }

  private longestOf(key: number, text: string, offset: number): number {
    const candidates = this.tables.delimitersByKey.get(key);
    if (!candidates) return -1;
    const { terminalTexts } = this.tables;
    if (candidates.length > MAX_COMPARED)
      for (
        let length = terminalTexts[candidates[0]].length;
        length >= terminalTexts[candidates.at(-1)!].length;
        length--
      ) {
        const terminal = this.tables.terminalOf(text.slice(offset, offset + length));
        if (terminal !== undefined && this.isReserved(terminal)) return terminal;
      }
    else
      for (const terminal of candidates)
        if (standsAt(text, offset, terminalTexts[terminal]) && this.isReserved(terminal)) return terminal;
    return -1;
  }

  private isReserved(terminal: number): boolean {
    for (const production of this.tables.byDelimiter[terminal]) if (this.has(production)) return true;
    return false;
  }
}
