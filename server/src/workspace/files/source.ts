import type { Position, Range } from 'vscode-languageserver-textdocument';
import { firstIndex, type TextRange } from '../../isabelle/text/ranges';
import { lineStartsOf } from '../../isabelle/outer/lines';
import { MAX_THEORY_LENGTH } from '../../isabelle/outer/theory';
import type { FileStat, FileSystem } from './host';
import { decodeLeniently } from './text-file';

export interface SourceFile {
  /** Absent if there is no file. */
  readonly stat?: FileStat;
  /** As an editor would show it; absent if the file is unreadable, huge or binary. */
  readonly text?: string;
}

export async function readSourceFile(files: FileSystem, uri: string): Promise<SourceFile> {
  const stat = await files.stat(uri);
  if (stat?.kind !== 'file' || stat.size > MAX_THEORY_LENGTH) return { stat };
  // `read` rejects for a file that may not be read or has just gone, and such a file counts as absent.
  const bytes = await files.read(uri).catch(() => undefined);
  return { stat, text: bytes && decodeLeniently(bytes) };
}

export async function readSource(files: FileSystem, uri: string): Promise<string | undefined> {
  return (await readSourceFile(files, uri)).text;
}

/** Turns offsets into positions for a text that is not kept. */
export class LineStarts {
  private readonly starts: Int32Array;

  constructor(text: string) {
    this.starts = Int32Array.from(lineStartsOf(text));
  }

  positionAt(offset: number): Position {
    const line = firstIndex(this.starts.length, (index) => this.starts[index] > offset) - 1;
    return { line, character: offset - this.starts[line] };
  }

  rangeOf({ start, end }: TextRange): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }
}
