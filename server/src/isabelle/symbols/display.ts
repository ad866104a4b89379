import { CharClass, hasClass } from '../text/chars';
import type { TextRange } from '../text/ranges';
import { BOLD, CLOSE, OPEN, SUB, SUP } from './classes';
import { escapeEnd, isControl, isMalformed, nameOf, startsEscape, symbolEnd } from './scan';
import type { SymbolTable } from './table';

export type Style = 'sub' | 'sup' | 'bold' | 'control';

/** How a piece of text is shown. The pieces of a text are in order and never overlap. */
export interface Drawing extends TextRange {
  /** Shown in place of the text; empty hides it. Absent when the text itself shows, in `style`. */
  readonly glyph?: string;
  readonly style?: Style;
}

/** Whether `offset` lies strictly within text that the drawing replaces. */
export function hides({ start, end, glyph }: Drawing, offset: number): boolean {
  return glyph !== undefined && start < offset && offset < end;
}

/** Whether something else is shown in place of this escape. */
export function isDrawn(escape: string, symbols: SymbolTable): boolean {
  return symbols.get(escape)?.glyph !== undefined || isControl(escape);
}

export const STYLE_SYMBOLS: ReadonlyMap<string, Style> = new Map([
  [SUB, 'sub'],
  [SUP, 'sup'],
  [BOLD, 'bold'],
]);

export const STYLE_BLOCKS: ReadonlyMap<string, { style: Style; close: string }> = new Map([
  ['\\<^bsub>', { style: 'sub', close: '\\<^esub>' }],
  ['\\<^bsup>', { style: 'sup', close: '\\<^esup>' }],
]);
const BLOCK_CLOSERS = new Set([...STYLE_BLOCKS.values()].map(({ close }) => close));

/** Whether `\<^sub>` and its kin style the symbol at `offset`. */
export function isStylable(text: string, offset: number, symbols: SymbolTable): boolean {
  if (offset >= text.length || hasClass(text.charCodeAt(offset), CharClass.Blank)) return false;
  const symbol = symbols.symbolAt(text, offset);
  if (symbol === '"' || symbol === OPEN || symbol === CLOSE) return false;
  return !isControl(symbol) && !isMalformed(symbol) && !symbols.get(symbol)?.font;
}

/** VS Code colours no longer line either. */
export const MAX_DRAWN_COLUMN = 20_000;

/** Each line is drawn by itself, so any run of whole lines will do; `base` is added to every offset. */
export function drawingsOf(text: string, symbols: SymbolTable, base = 0): Drawing[] {
  const drawings: Drawing[] = [];
  const lineWithEscape = /\\<[^\n]*/g;
  for (const { 0: rest, index } of text.matchAll(lineWithEscape)) {
    const column = index - text.lastIndexOf('\n', index) - 1;
    if (column < MAX_DRAWN_COLUMN)
      drawLine(rest.slice(0, MAX_DRAWN_COLUMN - column), base + index, symbols, drawings);
  }
  return drawings;
}

function drawLine(line: string, base: number, symbols: SymbolTable, drawings: Drawing[]): void {
  const add = (start: number, end: number, glyph: string | undefined, style: Style | undefined): void => {
    if (glyph === undefined && (style === undefined || start === end)) return;
    drawings.push({ start: base + start, end: base + end, glyph, style });
  };
  const blockOpeners = line.includes('\\<^bsu') ? matchedBlockOpeners(line) : undefined;
  const blocks: { style: Style; close: string }[] = [];
  let done = 0;
  for (let start = 0; start >= 0; start = line.indexOf('\\<', done)) {
    const blockStyle = blocks.at(-1)?.style;
    add(done, start, undefined, blockStyle);
    done = escapeEnd(line, start);
    const symbol = line.slice(start, done);
    const style = STYLE_SYMBOLS.get(symbol);
    if (style && isStylable(line, done, symbols)) {
      const styled = done;
      done = symbolEnd(line, styled);
      add(start, styled, '', undefined);
      add(
        styled,
        done,
        startsEscape(line, styled) ? symbols.ofEscape(line, styled, done)?.glyph : undefined,
        style,
      );
      continue;
    }
    if (blockOpeners?.has(start)) blocks.push(STYLE_BLOCKS.get(symbol)!);
    else if (symbol === blocks.at(-1)?.close) blocks.pop();
    const entry = symbols.get(symbol);
    if (entry?.glyph)
      add(
        start,
        done,
        entry.glyph,
        blockOpeners?.has(start) || BLOCK_CLOSERS.has(symbol) ? undefined : blockStyle,
      );
    else if (isControl(symbol)) add(start, done, nameOf(symbol), 'control');
    else add(start, done, undefined, blockStyle);
  }
}

/** Only a block that closes on its line styles its span. */
function matchedBlockOpeners(line: string): Set<number> {
  const matched = new Set<number>();
  const open: { start: number; close: string }[] = [];
  for (const { 0: symbol, index } of line.matchAll(/\\<\^[be]su[bp]>/g)) {
    const block = STYLE_BLOCKS.get(symbol);
    if (block) open.push({ start: index, close: block.close });
    else if (open.at(-1)?.close === symbol) matched.add(open.pop()!.start);
  }
  return matched;
}
