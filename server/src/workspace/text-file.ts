import type { FileSystem } from './host';

export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be';

export interface TextFile {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: TextEncoding;
  readonly byteOrderMark: boolean;
}

/** Reads UTF-8, or UTF-16 with a byte-order mark. Throws an error that names the cause for anything else. */
export function decodeTextFile(bytes: Uint8Array): TextFile {
  const mark = bytes.length < 2 ? 0 : (bytes[0] << 8) | bytes[1];
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new Error(`not valid ${encoding.toUpperCase()}`);
  }
  if (text.includes('\0')) throw new Error('not text: it holds NUL bytes');
  const byteOrderMark = text.startsWith('\ufeff');
  return { text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
}

export async function readText(files: FileSystem, uri: string): Promise<string> {
  return decodeTextFile(await files.read(uri)).text;
}
