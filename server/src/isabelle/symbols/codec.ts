import { Char, hashStep } from '../text/chars';
import type { Replacement } from '../text/ranges';
import type { SymbolTable } from './table';

/** Replaces each escape that has a code by its character. */
export function decode(text: string, symbols: SymbolTable): string {
  const { length } = text;
  let result = '';
  let copied = 0;
  // A search for one character is much faster than one for `\<`.
  for (let start = text.indexOf('\\'); start >= 0;) {
    let end = start + 1;
    let hash: number = Char.Backslash;
    for (let code = 0; code !== Char.Greater && end < length; end++) {
      code = text.charCodeAt(end);
      if (code === Char.Backslash || code <= Char.Space) break;
      hash = hashStep(hash, code);
    }
    const glyph = symbols.ofEscape(text, start, end, hash)?.glyph;
    if (glyph) {
      result += text.slice(copied, start) + glyph;
      copied = end;
    }
    start = text.indexOf('\\', end);
  }
  return result + text.slice(copied);
}

const NON_ASCII = /[\x80-\uffff]/g;
/** Characters read at a time, and the longest escape that there is room for in place of each. */
const CHUNK = 2048;
const MAX_PACKED = 32;
const output = new Uint8Array(CHUNK * MAX_PACKED);
const outputWords = new DataView(output.buffer);
const ascii = new TextDecoder();

/** Replaces each character that the table maps by its escape. */
export function encode(text: string, symbols: SymbolTable): string {
  if (text.search(NON_ASCII) < 0) return text;
  // Gathering the ASCII output as bytes, four at a time, is twice as fast as joining slices.
  const { slotOf, packed } = packedEscapes(symbols);
  const bytes = output;
  const words = outputWords;
  const { length } = text;
  let result = '';
  for (let offset = 0; offset < length;) {
    let used = 0;
    for (const limit = Math.min(length, offset + CHUNK); offset < limit; offset++) {
      let code = text.charCodeAt(offset);
      if (code < Char.FirstNonAscii) {
        bytes[used++] = code;
        continue;
      }
      if (code >= 0xd800) code = text.codePointAt(offset)!;
      let slot = code < slotOf.length ? slotOf[code] : 0;
      const end = used + packed[slot];
      if (slot === 0) break;
      for (; used < end; used += 4) words.setInt32(used, packed[++slot], true);
      used = end;
      if (code > 0xffff) offset++;
    }
    if (used > 0) result += ascii.decode(bytes.subarray(0, used));
    if (offset === length) break;
    const entry = symbols.ofCodePoint(text.codePointAt(offset)!);
    result += entry?.symbol ?? text[offset];
    offset += entry?.glyph!.length ?? 1;
  }
  return result;
}

interface PackedEscapes {
  /** By code point, a position in `packed`; 0 for none. */
  readonly slotOf: Int32Array;
  /** Each escape's length, then its characters, four to a number. */
  readonly packed: Int32Array;
}

const packings = new WeakMap<SymbolTable, PackedEscapes>();

function packedEscapes(symbols: SymbolTable): PackedEscapes {
  const known = packings.get(symbols);
  if (known) return known;
  const slotOf = new Int32Array(0x20000);
  const packed = [0];
  for (const { symbol, glyph } of symbols.entries) {
    if (!glyph || symbol.length > MAX_PACKED) continue;
    slotOf[glyph.codePointAt(0)!] = packed.length;
    packed.push(symbol.length);
    for (let at = 0; at < symbol.length; at += 4)
      packed.push(
        [0, 1, 2, 3].reduce((word, byte) => word | (symbol.charCodeAt(at + byte) << (8 * byte)), 0),
      );
  }
  const packing = { slotOf, packed: Int32Array.from(packed) };
  packings.set(symbols, packing);
  return packing;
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
