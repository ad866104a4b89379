import { Char } from './chars';
import { LineIndex, type Position } from './line-index';
import { firstIndex, type Replacement, type TextRange } from './ranges';

/** An edit copies one chunk and a few numbers for each of the others. */
const CHUNK_LENGTH = 8192;
/** Margins are compared only this far, since one line may be asked about very often. */
const MAX_DEPTH = 200;

interface Chunk {
  readonly text: string;
  readonly lines: LineIndex;
}

/** Both arrays are one longer than `chunks`: they end with the text's length and its last line. */
interface Chunking {
  readonly chunks: readonly Chunk[];
  readonly starts: readonly number[];
  readonly firstLines: readonly number[];
}

/** An immutable text with its lines. It is held in chunks, which its edited versions share. */
export class SourceText {
  /** At least one of `whole` and `cut` is given, and the other is made when it is asked for. */
  private constructor(
    readonly length: number,
    private readonly chunkLength: number,
    private whole?: string,
    private cut?: Chunking,
  ) {}

  static of(text: string, chunkLength = CHUNK_LENGTH): SourceText {
    return new SourceText(text.length, chunkLength, text);
  }

  replace({ start, end, text }: Replacement): SourceText {
    const { chunks, starts } = this.chunking;
    // The neighbouring characters are taken along, so that `\r\n` stays within one chunk.
    const [first, last] = [this.chunkAt(start - 1), this.chunkAt(end)];
    const edited =
      chunks[first].text.slice(0, start - starts[first]) + text + chunks[last].text.slice(end - starts[last]);
    const replaced = chunks
      .slice(0, first)
      .concat(chunksOf(edited, this.chunkLength), chunks.slice(last + 1));
    const length = this.length - (end - start) + text.length;
    return new SourceText(length, this.chunkLength, undefined, chunkingOf(replaced));
  }

  /** Copies the whole text once after an edit: what runs at every key uses `slice`. */
  toString(): string {
    return (this.whole ??= this.slice(0, this.length));
  }

  slice(start: number, end: number): string {
    if (this.whole !== undefined) return this.whole.slice(Math.max(0, start), Math.max(0, end));
    const { chunks, starts } = this.chunking;
    const parts: string[] = [];
    for (let chunk = this.chunkAt(start); chunk < chunks.length && starts[chunk] < end; chunk++)
      parts.push(chunks[chunk].text.slice(Math.max(0, start - starts[chunk]), end - starts[chunk]));
    return parts.join('');
  }

  /** NaN outside the text. */
  charCodeAt(offset: number): number {
    if (this.whole !== undefined) return this.whole.charCodeAt(offset);
    const chunk = this.chunkAt(offset);
    return this.chunking.chunks[chunk].text.charCodeAt(offset - this.chunking.starts[chunk]);
  }

  get lineCount(): number {
    return this.chunking.firstLines.at(-1)! + 1;
  }

  /** The text's own line break. */
  get lineBreak(): string {
    return this.lineCount > 1 ? this.slice(this.lineEnd(0), this.lineStart(1)) : '\n';
  }

  lineAt(offset: number): number {
    const { chunks, starts, firstLines } = this.chunking;
    const chunk = this.chunkAt(offset);
    return firstLines[chunk] + chunks[chunk].lines.positionAt(offset - starts[chunk]).line;
  }

  /** The end of the text for a line past it. */
  lineStart(line: number): number {
    if (line <= 0) return 0;
    if (line >= this.lineCount) return this.length;
    const { chunks, starts, firstLines } = this.chunking;
    const chunk = firstIndex(chunks.length, (index) => firstLines[index + 1] >= line);
    return starts[chunk] + chunks[chunk].lines.starts[line - firstLines[chunk]];
  }

  /** Before the line break. */
  lineEnd(line: number): number {
    if (line + 1 >= this.lineCount) return this.length;
    const next = this.lineStart(line + 1);
    return next - (this.slice(next - 2, next) === '\r\n' ? 2 : 1);
  }

  /** An offset outside the text, or within a line break, gives the nearest position before it. */
  positionAt(offset: number): Position {
    const inside = Math.max(0, Math.min(offset, this.length));
    const line = this.lineAt(inside);
    const splitsBreak =
      this.charCodeAt(inside) === Char.LineFeed && this.charCodeAt(inside - 1) === Char.CarriageReturn;
    return { line, character: inside - Number(splitsBreak) - this.lineStart(line) };
  }

  /** A position past the end of its line means that end, as LSP says. */
  offsetAt({ line, character }: Position): number {
    if (line < 0) return 0;
    const start = this.lineStart(line);
    return character > 0 ? Math.min(start + character, this.lineEnd(line)) : start;
  }

  /** The leading spaces and tabs. */
  margin(line: number, longest = Infinity): TextRange {
    const start = this.lineStart(line);
    let end = start;
    while (end - start < longest && isMargin(this.charCodeAt(end))) end++;
    return { start, end };
  }

  /** The length of the margin of the line that holds `offset`. */
  depthAt(offset: number): number {
    const { start, end } = this.margin(this.lineAt(offset), MAX_DEPTH);
    return end - start;
  }

  /** Whether only a margin comes before `offset` on its line. */
  startsLine(offset: number): boolean {
    let before = offset - 1;
    while (isMargin(this.charCodeAt(before))) before--;
    const code = this.charCodeAt(before);
    return (
      before < 0 || code === Char.LineFeed || code === Char.CarriageReturn || code === Char.ByteOrderMark
    );
  }

  private get chunking(): Chunking {
    return (this.cut ??= chunkingOf(chunksOf(this.whole!, this.chunkLength)));
  }

  /** The first or the last chunk for an offset outside the text. */
  private chunkAt(offset: number): number {
    const { chunks, starts } = this.chunking;
    return firstIndex(chunks.length - 1, (chunk) => starts[chunk + 1] > offset);
  }
}

function isMargin(code: number): boolean {
  return code === Char.Space || code === Char.Tab;
}

/** At least one chunk, and none longer than twice `length`. */
function chunksOf(text: string, length: number): Chunk[] {
  const chunks: Chunk[] = [];
  let start = 0;
  do {
    let end = text.length - start < 2 * length ? text.length : start + length;
    if (text.startsWith('\r\n', end - 1)) end++;
    const piece = text.slice(start, end);
    chunks.push({ text: piece, lines: new LineIndex(piece) });
    start = end;
  } while (start < text.length);
  return chunks;
}

function chunkingOf(chunks: readonly Chunk[]): Chunking {
  const starts = [0];
  const firstLines = [0];
  chunks.forEach(({ text, lines }, index) => {
    starts.push(starts[index] + text.length);
    firstLines.push(firstLines[index] + lines.starts.length - 1);
  });
  return { chunks, starts, firstLines };
}
