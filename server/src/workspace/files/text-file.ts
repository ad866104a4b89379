import { getBOMEncoding, legacyHookDecode } from '@exodus/bytes/encoding-lite.js';
import { utf16fromString } from '@exodus/bytes/utf16.js';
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

/** As an editor shows it: what cannot be read becomes U+FFFD. */
export function decodeTextFile(bytes: Uint8Array): TextFile {
  const mark = getBOMEncoding(bytes);
  return { text: legacyHookDecode(bytes), encoding: mark ?? 'utf-8', byteOrderMark: mark !== null };
}

export function encodeTextFile({ text, encoding, byteOrderMark }: TextFile): Uint8Array {
  const marked = byteOrderMark ? `\ufeff${text}` : text;
  if (encoding === 'utf-8') return new TextEncoder().encode(marked);
  return encoding === 'utf-16le' ? utf16fromString(marked, 'uint8-le') : utf16fromString(marked, 'uint8-be');
}

/** For a file that may be written back: throws, with the line and the cause, unless that would give the same bytes. */
export function faithfulTextFile(bytes: Uint8Array): TextFile {
  const file = decodeTextFile(bytes);
  const { text, encoding } = file;
  const lastLine = (part: string): number => part.split(/\r\n?|\n/).length;
  if (text.includes('\0'))
    throw new Error(
      `not text: line ${lastLine(text.split('\0', 1)[0])} holds a NUL byte; if the file is in UTF-32, or in UTF-16 without a byte-order mark, save it as UTF-8`,
    );
  const written = text.includes('\ufffd') ? encodeTextFile(file) : bytes;
  const lost = written === bytes ? -1 : written.findIndex((byte, index) => byte !== bytes[index]);
  if (lost < 0) return file;
  throw new Error(
    `not valid ${encoding.toUpperCase()}: line ${lastLine(decodeTextFile(bytes.subarray(0, lost)).text)} holds bytes that are no character; if the file is in Latin-1 or another code page, save it as UTF-8`,
  );
}

export async function readText(files: FileSystem, uri: string): Promise<string> {
  return faithfulTextFile(await files.read(uri)).text;
}
