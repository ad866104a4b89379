import { firstIndex, type TextRange } from './ranges';

/** As in LSP: both count from 0, and `character` in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** Where the lines of a text start, broken as LSP breaks them. It does not keep the text. */
export class LineIndex {
  readonly starts: Int32Array;

  constructor(text: string) {
    const starts = [0];
    if (text.includes('\r'))
      for (const end of text.matchAll(/\r\n?|\n/g)) starts.push(end.index + end[0].length);
    else for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
    this.starts = new Int32Array(starts);
  }

  positionAt(offset: number): Position {
    const line = firstIndex(this.starts.length, (index) => this.starts[index] > offset) - 1;
    return { line, character: offset - this.starts[line] };
  }

  rangeOf({ start, end }: TextRange): { start: Position; end: Position } {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }
}
