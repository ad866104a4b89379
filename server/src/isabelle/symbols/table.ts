import { Char, codeAt } from '../text/chars';
import { NameIndex } from '../text/name-index';
import { wordAt } from '../text/words';
import { CLOSE, OPEN } from './classes';
import { symbolEnd } from './scan';

export interface SymbolEntry {
  /** The escape, such as `\<and>`. */
  readonly symbol: string;
  readonly glyph?: string;
  readonly groups: readonly string[];
  readonly abbrevs: readonly string[];
  readonly argument?: 'cartouche' | 'space_cartouche';
  readonly font?: string;
}

export class SymbolTable {
  private readonly index: NameIndex;
  private readonly byCodePoint = new Map<number, SymbolEntry>();
  /** Code points of the literal cartouche delimiters, or -1. */
  readonly openCode: number;
  readonly closeCode: number;

  /** No two entries may share a symbol or a glyph. */
  constructor(readonly entries: readonly SymbolEntry[]) {
    this.index = new NameIndex(entries.map((entry) => entry.symbol));
    for (const entry of entries) if (entry.glyph) this.byCodePoint.set(entry.glyph.codePointAt(0)!, entry);
    this.openCode = this.get(OPEN)?.glyph?.codePointAt(0) ?? -1;
    this.closeCode = this.get(CLOSE)?.glyph?.codePointAt(0) ?? -1;
  }

  get(symbol: string): SymbolEntry | undefined {
    return this.ofEscape(symbol, 0, symbol.length);
  }

  ofEscape(text: string, start: number, end: number, hash?: number): SymbolEntry | undefined {
    const index = this.index.find(text, start, end, hash);
    return index < 0 ? undefined : this.entries[index];
  }

  ofCodePoint(codePoint: number): SymbolEntry | undefined {
    return this.byCodePoint.get(codePoint);
  }

  /** The symbol at `start`, with a literal glyph given as its escape. */
  symbolAt(text: string, start: number): string {
    const literal = codeAt(text, start) >= Char.FirstNonAscii && this.ofCodePoint(text.codePointAt(start)!);
    return literal ? literal.symbol : wordAt(text, start, Math.min(symbolEnd(text, start), text.length));
  }
}
