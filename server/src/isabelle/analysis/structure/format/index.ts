// Format Document, Format Selection and `format`. They change blanks only.
import type { Theory } from '../../../outer/theory';
import { TokenKind } from '../../../outer/tokens';
import type { Replacement, TextRange } from '../../../text/ranges';
import { indentLines, type IndentOptions, marginText, MAX_WIDTH, unitOf, widthOf } from '../indentation';
import { marginsInTerm, trailingBlanks } from './blanks';
import { type Line, linesOf } from './lines';
import { offsetsOf } from './style';

/** The edits for the lines that start in `range`, in order. The style is that of the whole file. */
export function formatTheory(
  theory: Theory,
  options: IndentOptions,
  range: TextRange = { start: 0, end: Infinity },
): Replacement[] {
  const { text, tokens } = theory;
  const tabSize = unitOf(options);
  const isAsked = ({ start }: TextRange): boolean => range.start <= start && start < range.end;
  const lines = linesOf(theory, tabSize);
  const hasStyle = !isFlat(lines.map(({ width }) => width));
  const place = (written: (line: Line) => number): Int32Array =>
    formattedWidths(theory, lines, written, { tabSize, isAsked });
  let widths = place(({ width }) => width);
  // Text that would end up flat is treated as if it were, so that a second run finds nothing to do.
  if (!hasStyle || isFlat(widths)) widths = place(jEditWidths(theory, options));

  const edits: Replacement[] = trailingBlanks(theory)
    .filter(isAsked)
    .map((blanks) => ({ ...blanks, text: '' }));
  function setMargin(margin: TextRange, width: number): void {
    const blanks = marginText(width, options);
    if (blanks !== text.slice(margin.start, margin.end)) edits.push({ ...margin, text: blanks });
  }
  lines.forEach((line, index) => {
    const shift = widths[index] - line.width;
    if (shift !== 0 || (!hasStyle && isAsked(line.margin))) setMargin(line.margin, line.width + shift);
    if (shift === 0) return;
    for (let token = line.token; token < (lines[index + 1]?.token ?? tokens.count); token++) {
      const margins = marginsInTerm(theory, token);
      const shifted = margins.map((margin) => widthOf(text, margin, tabSize) + shift);
      // A term moves whole or not at all.
      if (shifted.every((width) => width >= 0))
        margins.forEach((margin, at) => setMargin(margin, shifted[at]));
    }
  });
  return edits.sort((a, b) => a.start - b.start);
}

function isFlat(widths: readonly number[] | Int32Array): boolean {
  return widths.every((width) => width === widths[0]);
}

/** Text in which all lines start in one column has no style of its own, and starts from jEdit's. */
function jEditWidths(theory: Theory, options: IndentOptions): (line: Line) => number {
  const edits = indentLines(theory, 0, Infinity, { ...options, insertSpaces: true });
  const widths = new Map(edits.map(({ start, text }) => [start, text.length]));
  return ({ margin, width }) => widths.get(margin.start) ?? width;
}

function formattedWidths(
  { tokens }: Theory,
  lines: readonly Line[],
  written: (line: Line) => number,
  { tabSize, isAsked }: { tabSize: number; isAsked: (margin: TextRange) => boolean },
): Int32Array {
  const offsets = offsetsOf(lines, written, tabSize);
  const widths = new Int32Array(lines.length);
  const isComment = ({ token }: Line): boolean => tokens.kind(token) === TokenKind.InformalComment;
  function wanted(line: Line): number {
    const { reference } = line;
    const base = reference ? widths[reference.index] : 0;
    const offset = offsets[line.index];
    // What stands to the left of its command may be a command that we do not know.
    return offset < 0 ? written(line) : Math.min(base + offset, Math.max(MAX_WIDTH, line.width));
  }
  for (const line of lines)
    widths[line.index] = isAsked(line.margin) && !isComment(line) ? wanted(line) : line.width;
  // A comment of one line goes with the line below it, if it stood in the same column.
  for (let index = lines.length - 2; index >= 0; index--) {
    const [line, below] = [lines[index], lines[index + 1]];
    if (isComment(line) && isAsked(line.margin) && line.width === below.width)
      if (!/[\r\n]/.test(tokens.source(line.token))) widths[index] = widths[index + 1];
  }
  return widths;
}
