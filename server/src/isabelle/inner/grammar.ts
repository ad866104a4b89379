import { startsEscape } from '../symbols/scan';
import { standsAt } from '../text/chars';
import { LeftCornerVariants } from './left-corners';
import { characterKey, delimiterKey, ParseTables } from './parse-tables';
import type { Production } from './production';

/** Productions from which many grammars are drawn at little cost. */
export class GrammarPool {
  readonly tables: ParseTables;
  readonly leftCorners: LeftCornerVariants;
  private readonly indices = new Map<Production, number>();
  private readonly closures = new Map<string, readonly Uint8Array[]>();

  constructor(productions: Iterable<Production>) {
    for (const production of productions)
      if (!this.indices.has(production)) this.indices.set(production, this.indices.size);
    this.tables = new ParseTables([...this.indices.keys()]);
    this.leftCorners = new LeftCornerVariants(this.tables);
  }

  /** Takes a pool of its own if this one lacks a production. */
  grammar(productions: readonly Production[]): Grammar {
    const active = new Uint8Array(this.indices.size);
    for (const production of productions) {
      const index = this.indices.get(production);
      if (index === undefined) return grammarOf(productions);
      active[index] = 1;
    }
    const chains = this.tables.chains.filter((chain) => active[chain]);
    const key = chains.join();
    if (!this.closures.has(key)) this.closures.set(key, this.tables.chainClosure(chains));
    return new Grammar(this, active, this.closures.get(key)!);
  }
}

export function grammarOf(productions: readonly Production[]): Grammar {
  return new GrammarPool(productions).grammar(productions);
}

/** A priority grammar with its lexicon. Immutable. */
export class Grammar {
  readonly tables: ParseTables;

  constructor(
    readonly pool: GrammarPool,
    /** By production of the pool. */
    readonly active: Uint8Array,
    /** As `ParseTables.chainClosure` gives it. */
    readonly accepts: readonly Uint8Array[],
  ) {
    this.tables = pool.tables;
  }

  get productions(): Production[] {
    return this.tables.productions.filter((_, index) => this.active[index]);
  }

  /** The productions that make this encoded text a delimiter. */
  productionsWith(delimiter: string): Production[] {
    return this.productions.filter(({ items }) => items.includes(delimiter));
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
    if (candidates)
      for (const terminal of candidates)
        if (standsAt(text, offset, this.tables.terminalTexts[terminal]) && this.isReserved(terminal))
          return terminal;
    return -1;
  }

  private isReserved(terminal: number): boolean {
    for (const production of this.tables.byDelimiter[terminal]) if (this.active[production]) return true;
    return false;
  }
}
