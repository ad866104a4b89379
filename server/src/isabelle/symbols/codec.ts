import { Char, hashStep } from '../text/chars';
import { perObject } from '../text/memo';
import { applyReplacements, type Replacement } from '../text/ranges';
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
      result = result + text.substring(copied, start) + glyph;
      copied = end;
    }
    start = text.indexOf('\\', end);
  }
  return result + text.slice(copied);
}

const NON_ASCII = /[\x80-\uffff]/g;
/** Bytes read at a time, and the longest escape that there is room for in place of each character. */
const CHUNK = 16_384;
const MAX_PACKED = 32;
/** Reading and writing go four bytes at a time, and so past the end. */
const SLACK = 8;
const input = new Uint8Array(CHUNK + SLACK);
const output = new Uint8Array((CHUNK * MAX_PACKED) / 2 + SLACK);
const [inputWords, outputWords] = [input, output].map(({ buffer }) => new DataView(buffer));
const toUtf8 = new TextEncoder();
const fromUtf8 = new TextDecoder('utf-8', { ignoreBOM: true });
/** What UTF-8 has in place of half a surrogate pair. */
const REPLACEMENT_CHARACTER = 0xfffd;
/** In `slotOf`. */
const UNPACKED = -1;

/** Replaces each character that the table maps by its escape. */
export function encode(text: string, symbols: SymbolTable): string {
  if (text.search(NON_ASCII) < 0) return text;
  // Going through bytes is more than twice as fast as joining slices.
  const escapes = packedEscapes(symbols);
  let result = '';
  for (let offset = 0; offset < text.length;) {
    const { read, written } = toUtf8.encodeInto(
      text.slice(offset, offset + CHUNK + 1),
      input.subarray(0, CHUNK),
    );
    const length = encodeBytes(written, escapes);
    if (length < 0) return applyReplacements(text, encodingReplacements(text, symbols));
    result += fromUtf8.decode(output.subarray(0, length));
    offset += read;
  }
  return result;
}

/** From `input` to `output`, whose length it gives; -1 at a character that bytes would not do justice to. */
function encodeBytes(count: number, { slotOf, packed }: PackedEscapes): number {
  const from = inputWords;
  const to = outputWords;
  let read = 0;
  let written = 0;
  while (read < count) {
    const word = from.getInt32(read, true);
    to.setInt32(written, word, true);
    const high = word & 0x80808080;
    if (high === 0) {
      read += 4;
      written += 4;
      continue;
    }
    const plain = (31 - Math.clz32(high & -high)) >> 3;
    read += plain;
    written += plain;
    if (read >= count) break;
    const bytes = from.getInt32(read);
    const size = Math.clz32(~bytes);
    const lead = (bytes >>> 24) & (0x7f >> size);
    const code =
      ((lead << 18) | ((bytes >> 4) & 0x3f000) | ((bytes >> 2) & 0xfc0) | (bytes & 0x3f)) >> (24 - 6 * size);
    let slot = code < slotOf.length ? slotOf[code] : UNPACKED;
    if (slot === UNPACKED) return -1;
    const end = written + (slot === 0 ? size : packed[slot]);
    if (slot === 0) to.setInt32(written, bytes);
    else for (; written < end; written += 4) to.setInt32(written, packed[++slot], true);
    written = end;
    read += size;
  }
  return written - (read - count);
}

interface PackedEscapes {
  /** By code point, a position in `packed`; 0 for none. */
  readonly slotOf: Int32Array;
  /** Each escape's length, then its characters, four to a number. */
  readonly packed: Int32Array;
}

const packedEscapes = perObject(({ entries }: SymbolTable): PackedEscapes => {
  const slotOf = new Int32Array(0x20000);
  const packed = [0];
  for (const { symbol, glyph } of entries) {
    if (!glyph) continue;
    slotOf[glyph.codePointAt(0)!] = symbol.length > MAX_PACKED ? UNPACKED : packed.length;
    packed.push(symbol.length);
    for (let at = 0; at < symbol.length; at += 4)
      packed.push(
        [0, 1, 2, 3].reduce((word, byte) => word | (symbol.charCodeAt(at + byte) << (8 * byte)), 0),
      );
  }
  slotOf[REPLACEMENT_CHARACTER] = UNPACKED;
  return { slotOf, packed: Int32Array.from(packed) };
});

/** What `encode` does, as one replacement for each literal glyph. */
export function encodingReplacements(text: string, symbols: SymbolTable): Replacement[] {
  const replacements: Replacement[] = [];
  for (const { index: start } of text.matchAll(NON_ASCII)) {
    const entry = symbols.ofCodePoint(text.codePointAt(start)!);
    if (entry) replacements.push({ start, end: start + entry.glyph!.length, text: entry.symbol });
  }
  return replacements;
}
