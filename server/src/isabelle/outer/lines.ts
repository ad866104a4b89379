import { Char } from '../text/chars';
import { firstIndex, type TextRange } from '../text/ranges';
import { perTheory } from './theory';

/** Margins are compared only this far, since one line may be asked about very often. */
const MAX_DEPTH = 200;

function isMargin(code: number): boolean {
  return code === Char.Space || code === Char.Tab;
}

export function lineStartsOf(text: string): number[] {
  const starts = [0];
  if (text.includes('\r'))
    for (const end of text.matchAll(/\r\n?|\n/g)) starts.push(end.index + end[0].length);
  else for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
  return starts;
}

/** The lines of a text, numbered from 0 and broken as LSP breaks them. */
export class Lines {
  private readonly starts: readonly number[];
  /** The text's own line break. */
  readonly lineBreak: string;

  constructor(private readonly text: string) {
    this.starts = lineStartsOf(text);
    this.lineBreak = this.count > 1 ? text.slice(this.end(0), this.start(1)) : '\n';
  }

  get count(): number {
    return this.starts.length;
  }

  at(offset: number): number {
    return firstIndex(this.count, (line) => this.starts[line] > offset) - 1;
  }

  start(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** Before the line break. */
  end(line: number): number {
    if (line + 1 >= this.count) return this.text.length;
    const next = this.starts[line + 1];
    const twoCharacters =
      this.text.charCodeAt(next - 1) === Char.LineFeed &&
      this.text.charCodeAt(next - 2) === Char.CarriageReturn;
    return next - (twoCharacters ? 2 : 1);
  }

  /** The leading spaces and tabs. */
  margin(line: number, longest = Infinity): TextRange {
    const start = this.start(line);
    let end = start;
    while (end - start < longest && isMargin(this.text.charCodeAt(end))) end++;
    return { start, end };
  }

  /** The length of the margin of the line that holds `offset`. */
  depthAt(offset: number): number {
    const { start, end } = this.margin(this.at(offset), MAX_DEPTH);
    return end - start;
  }
}

/** Whether only a margin comes before `offset` on its line. */
export function startsLine(text: string, offset: number): boolean {
  let before = offset - 1;
  while (isMargin(text.charCodeAt(before))) before--;
  return before < 0 || /[\r\n\ufeff]/.test(text[before]);
}

export const linesOf = perTheory(({ text }) => new Lines(text));
