import type { Text } from '@codemirror/state';
import { identEnd } from '../../../server/src/isabelle/symbols/identifiers';
import { firstIndex, type TextRange } from '../../../server/src/isabelle/text/ranges';
import {
  type Drawing,
  drawingsOf,
  hides,
  MAX_DRAWN_COLUMN,
} from '../../../server/src/isabelle/symbols/display';
import { symbolEnd, symbolStart } from '../../../server/src/isabelle/symbols/scan';
import type { SymbolTable } from '../../../server/src/isabelle/symbols/table';

export type Direction = -1 | 1;

/** Where a caret may rest in a text whose escapes are drawn. Without `symbols` nothing is drawn. */
export class Stops {
  private cached?: { line: number; drawings: Drawing[] };

  constructor(
    readonly text: Text,
    readonly symbols: SymbolTable | undefined,
  ) {}

  /** The drawn escape that `offset` lies strictly within. */
  escapeAround(offset: number): TextRange | undefined {
    // This runs at every key, and nearly every key is between symbols.
    const { from, text } = this.text.lineAt(offset);
    if (symbolStart(text, offset - from) === offset - from) return undefined;
    const drawings = this.drawings(offset);
    const drawing = drawings[firstIndex(drawings.length, (index) => drawings[index].end > offset)];
    return drawing && hides(drawing, offset) ? drawing : undefined;
  }

  slice({ start, end }: TextRange): string {
    return this.text.sliceString(start, end);
  }

  /** The other end of what Backspace or Delete removes at `offset`. An escape that shows raw goes by characters. */
  deletionEnd(offset: number, direction: Direction): number {
    const next = characterStep(this.text, offset, direction);
    return this.escapeAround(offset) ? next : this.outOfEscape(next, direction);
  }

  /** Where Left or Right leads. */
  step(offset: number, direction: Direction): number {
    const next = characterStep(this.text, offset, direction);
    return this.escapeAround(offset) ? next : this.snap(next, direction);
  }

  outOfEscape(offset: number, direction: Direction): number {
    const escape = this.escapeAround(offset);
    return escape ? (direction < 0 ? escape.start : escape.end) : offset;
  }

  /** A hidden `\<^sub>` has no width, so the caret passes it together with the symbol that it styles. */
  snap(offset: number, direction: Direction): number {
    const outside = this.outOfEscape(offset, direction);
    const drawings = this.drawings(outside);
    const control = drawings.findIndex(({ end, glyph }) => glyph === '' && end === outside);
    if (control < 0) return outside;
    return direction < 0 ? drawings[control].start : drawings[control + 1].end;
  }

  /** The glyph hangs on its escape's last character, so only a click on its right part lands that far. */
  snapClick(offset: number): number {
    const escape = this.escapeAround(offset);
    return this.snap(escape && offset === escape.end - 1 ? escape.end : offset, -1);
  }

  snapNearest(offset: number): number {
    const [left, right] = [this.snap(offset, -1), this.snap(offset, 1)];
    return offset - left <= right - offset ? left : right;
  }

  /** The identifier, or else the symbol, that holds the character at `offset`. */
  wordAt(offset: number): TextRange | undefined {
    const { from, text } = this.text.lineAt(offset);
    const column = offset - from;
    if (!this.symbols || column >= Math.min(text.length, MAX_DRAWN_COLUMN)) return undefined;
    for (let start = text.lastIndexOf(' ', column - 1) + 1; start <= column;) {
      // As for the editor, `'a` and `12` are words too.
      let letter = start;
      while (/[\d_']/.test(text.charAt(letter))) letter++;
      const end = Math.max(identEnd(text, letter, this.symbols), symbolEnd(text, start));
      if (end > column) return { start: from + start, end: from + end };
      start = end;
    }
    return undefined;
  }

  /** The word at a caret. An identifier goes before a sign, and a drawn sign before another. */
  wordBeside(caret: number): TextRange | undefined {
    const words = [caret, Math.max(0, caret - 1)].flatMap((offset) => this.wordAt(offset) ?? []);
    const isName = (text: string): boolean => /^[\w']/.test(text) || identEnd(text, 0, this.symbols!) > 0;
    return words.find((word) => isName(this.slice(word))) ?? words.find((word) => this.isDrawn(word));
  }

  isDrawn(word: TextRange | undefined): boolean {
    return word !== undefined && this.slice(word).includes('\\<');
  }

  /** The other end of what deleting a word removes at `offset`: blanks, and then a word or a symbol. */
  wordDeletionEnd(offset: number, direction: Direction): number {
    const ahead = (at: number): number => (direction < 0 ? Math.max(0, at - 1) : at);
    let at = offset;
    while (at + direction >= 0 && this.text.sliceString(ahead(at), ahead(at) + 1) === ' ') at += direction;
    const word = this.wordAt(ahead(at));
    return word ? (direction < 0 ? word.start : word.end) : characterStep(this.text, at, direction);
  }

  private drawings(offset: number): Drawing[] {
    if (!this.symbols) return [];
    const { number, from, text } = this.text.lineAt(offset);
    if (this.cached?.line !== number)
      this.cached = { line: number, drawings: drawingsOf(text, this.symbols, from) };
    return this.cached.drawings;
  }
}

/** One code point further, within the text. */
export function characterStep(text: Text, offset: number, direction: Direction): number {
  const pair =
    direction < 0 ? text.sliceString(Math.max(0, offset - 2), offset) : text.sliceString(offset, offset + 2);
  const width = (pair.codePointAt(0) ?? 0) > 0xffff ? 2 : 1;
  return Math.max(0, Math.min(text.length, offset + direction * width));
}
