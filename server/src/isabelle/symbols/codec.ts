import { Char } from '../text/chars';
import type { Replacement } from '../text/ranges';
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

const NON_ASCII = /[\x80-\uffff]/g;
const pending = new Uint8Array(1 << 15);
const ascii = new TextDecoder();

/** Replaces each character that the table maps by its escape. */
export function encode(text: string, symbols: SymbolTable): string {
  if (text.search(NON_ASCII) < 0) return text;
  // Gathering the ASCII output as bytes is twice as fast as joining slices.
  const bytes = pending;
  const length = text.length;
  let result = '';
  let used = 0;
  for (let offset = 0; offset < length;) {
    const limit = Math.min(length, offset + bytes.length - used);
    for (let code; offset < limit && (code = text.charCodeAt(offset)) < Char.FirstNonAscii; offset++)
      bytes[used++] = code;
    if (offset === length) break;
    const entry = symbols.ofCodePoint(text.codePointAt(offset)!);
    if (entry && used + entry.symbol.length <= bytes.length) {
      for (let index = 0; index < entry.symbol.length; index++)
        bytes[used++] = entry.symbol.charCodeAt(index);
    } else {
      result += (used > 0 ? ascii.decode(bytes.subarray(0, used)) : '') + (entry?.symbol ?? text[offset]);
      used = 0;
    }
    offset += entry?.glyph!.length ?? 1;
  }
  return result + ascii.decode(bytes.subarray(0, used));
}

/** What `encode` does, as one replacement for each literal glyph. */
export function encodingReplacements(text: string, symbols: SymbolTable): Replacement[] {
  const replacements: Replacement[] = [];
  for (const { index: start } of text.matchAll(NON_ASCII)) {
    const entry = symbols.ofCodePoint(text.codePointAt(start)!);
    if (entry) replacements.push({ start, end: start + entry.glyph!.length, text: entry.symbol });
  }
  return replacements;
}
