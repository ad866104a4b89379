import type { Replacement } from '../ranges';
import { escapeEnd } from './scan';
import type { SymbolTable } from './table';

/** Replaces each escape that has a code by its character. */
export function decode(text: string, symbols: SymbolTable): string {
  let result = '';
  let copied = 0;
  for (let start = text.indexOf('\\<'); start >= 0;) {
    const end = escapeEnd(text, start);
    const glyph = symbols.ofEscape(text, start, end)?.glyph;
    if (glyph) {
      result += text.slice(copied, start) + glyph;
      copied = end;
    }
    start = text.indexOf('\\<', end);
  }
  return result + text.slice(copied);
}

/** Replaces each character that the table maps by its escape. */
export function encode(text: string, symbols: SymbolTable): string {
  let result = '';
  let copied = 0;
  forEachLiteral(text, symbols, (start, end, symbol) => {
    result += text.slice(copied, start) + symbol;
    copied = end;
  });
  return result + text.slice(copied);
}

/** What `encode` does, as one replacement for each literal glyph. */
export function encodingReplacements(text: string, symbols: SymbolTable): Replacement[] {
  const replacements: Replacement[] = [];
  forEachLiteral(text, symbols, (start, end, symbol) => replacements.push({ start, end, text: symbol }));
  return replacements;
}

function forEachLiteral(
  text: string,
  symbols: SymbolTable,
  visit: (start: number, end: number, symbol: string) => void,
): void {
  const nonAscii = /[\x80-\uffff]/g;
  while (nonAscii.test(text)) {
    const start = nonAscii.lastIndex - 1;
    const entry = symbols.ofCodePoint(text.codePointAt(start)!);
    if (entry) visit(start, start + entry.glyph!.length, entry.symbol);
  }
}
