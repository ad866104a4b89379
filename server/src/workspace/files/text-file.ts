import type { FileSystem } from './host';

export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be';

export interface TextFile {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: TextEncoding;
  readonly byteOrderMark: boolean;
}

/** The files of a session's document that are read as text. */
export const DOCUMENT_TEXT_FILE = /\.(tex|sty|cls|bib)$/;

const BYTE_ORDER_MARK = '\ufeff';
/** What a lenient decoder puts for bytes that it cannot read. */
const REPLACEMENT = '\ufffd';

/** Reads UTF-8, or UTF-16 with a byte-order mark. Throws an error that names the cause for anything else. */
export function decodeTextFile(bytes: Uint8Array): TextFile {
  if (holdsAt(bytes, 0, [0xff, 0xfe, 0, 0]) || holdsAt(bytes, 0, [0, 0, 0xfe, 0xff]))
    throw new Error('UTF-32 is not supported; save the file as UTF-8');
  const encoding = markedEncoding(bytes);
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  rejectNul(text);
  rejectInvalidBytes(bytes, text, encoding);
  const byteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  return { text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
}

/** As an editor does: a Latin-1 letter in a comment should not cost a theory its text. Undefined for what is not text. */
export function decodeLeniently(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder(markedEncoding(bytes)).decode(bytes);
  return text.includes('\0') ? undefined : text;
}

/** The inverse of `decodeTextFile`. */
export function encodeTextFile({ text, encoding, byteOrderMark }: TextFile): Uint8Array {
  const marked = byteOrderMark ? BYTE_ORDER_MARK + text : text;
  if (encoding === 'utf-8') return new TextEncoder().encode(marked);
  const units = new DataView(new ArrayBuffer(2 * marked.length));
  for (let index = 0; index < marked.length; index++)
    units.setUint16(2 * index, marked.charCodeAt(index), encoding === 'utf-16le');
  return new Uint8Array(units.buffer);
}

export async function readText(files: FileSystem, uri: string): Promise<string> {
  return decodeTextFile(await files.read(uri)).text;
}

function markedEncoding(bytes: Uint8Array): TextEncoding {
  if (holdsAt(bytes, 0, [0xff, 0xfe])) return 'utf-16le';
  return holdsAt(bytes, 0, [0xfe, 0xff]) ? 'utf-16be' : 'utf-8';
}

function rejectNul(text: string): void {
  const offset = text.indexOf('\0');
  if (offset < 0) return;
  throw new Error(
    /^\0?([\t-~]\0){3}/.test(text)
      ? 'looks like UTF-16 without a byte-order mark; save the file as UTF-8'
      : `not text: line ${lineAt(text, offset)} holds a NUL byte`,
  );
}

/** A replacement character stands for invalid bytes, unless the file really holds that character there. */
function rejectInvalidBytes(bytes: Uint8Array, text: string, encoding: TextEncoding): void {
  let offset = text.indexOf(REPLACEMENT);
  if (offset < 0) return;
  const encoded = (part: string): Uint8Array =>
    encodeTextFile({ text: part, encoding, byteOrderMark: false });
  const genuine = [...encoded(REPLACEMENT)];
  for (let counted = 0, position = 0; offset >= 0; offset = text.indexOf(REPLACEMENT, offset + 1)) {
    position += encoded(text.slice(counted, offset)).length;
    counted = offset;
    if (holdsAt(bytes, position, genuine)) continue;
    const cause =
      encoding === 'utf-8'
        ? `the byte 0x${bytes[position].toString(16).toUpperCase()}; if the file is in Latin-1 or another code page, save it as UTF-8`
        : 'half a character';
    throw new Error(`not valid ${encoding.toUpperCase()}: line ${lineAt(text, offset)} holds ${cause}`);
  }
}

function holdsAt(bytes: Uint8Array, position: number, expected: readonly number[]): boolean {
  return expected.every((byte, index) => bytes[position + index] === byte);
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}
