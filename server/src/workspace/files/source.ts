import type { Position } from 'vscode-languageserver-textdocument';
import { firstIndex } from '../../isabelle/text/ranges';
import { lineStartsOf } from '../../isabelle/outer/lines';
import { MAX_THEORY_LENGTH } from '../../isabelle/outer/theory';
import type { FileSystem } from './host';
import { decodeTextFile } from './text-file';

/** The text of a file, as an editor would show it; undefined if it is absent, unreadable, huge or binary. */
export async function readSource(files: FileSystem, uri: string): Promise<string | undefined> {
  const stat = await files.stat(uri);
  if (stat?.kind !== 'file' || stat.size > MAX_THEORY_LENGTH) return undefined;
  const bytes = await files.read(uri).catch(() => undefined);
  try {
    return bytes && decodeTextFile(bytes).text;
  } catch {
    // A Latin-1 letter in a comment should not cost a theory its place in the index.
    return bytes!.includes(0) ? undefined : new TextDecoder().decode(bytes);
  }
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
}
