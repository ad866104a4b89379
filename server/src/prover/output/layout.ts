// Breaks a message into lines, by Oppen's method: a break is taken if the text up to the next one does not fit.
import type { Colour } from '../../isabelle/analysis/colours/colour';
import type { Mark } from '../../isabelle/document/semantics';
import { decode, encode } from '../../isabelle/symbols/codec';
import type { SymbolTable } from '../../isabelle/symbols/table';
import type { TextRange } from '../../isabelle/text/ranges';
import { type Element, shownChildren, type Tree } from './markup';

/** Isabelle's HTML does not say how far each block is indented. */
const INDENT = 1;
const ITEM_INDENT = 2;

const COLOURS = new Map<string, Colour>([
  ['keyword1', 'termKeyword'],
  ['literal', 'termKeyword'],
  ['keyword2', 'minorKeyword'],
  ['free', 'free'],
  ['bound', 'bound'],
  ['skolem', 'skolem'],
  ['var', 'schematic'],
  ['tfree', 'typeVariable'],
  ['tvar', 'typeVariable'],
  ['inner_quoted', 'literal'],
  ['inner_string', 'literal'],
]);

export interface LaidOut {
  /** Encoded. */
  readonly text: string;
  readonly marks: readonly Mark[];
  readonly subgoals: readonly TextRange[];
}

type Style = Pick<Mark, 'colour' | 'href'>;

type Piece =
  | { readonly kind: 'text' | 'break'; readonly text: string; readonly width: number; readonly style: Style }
  | { readonly kind: 'open' | 'close' | 'newline' | 'item' | 'subgoal' | 'subgoal-end' };

/** `linkOf` gives the target of an element that is not a link by itself. */
export function layOut(
  message: Element,
  margin: number,
  symbols: SymbolTable,
  linkOf: (element: Element) => string | undefined = () => undefined,
): LaidOut {
  const pieces: Piece[] = [];
  const addText = (kind: 'text' | 'break', text: string, style: Style): unknown =>
    pieces.push({ kind, text: encode(text, symbols), width: widthOf(decode(text, symbols)), style });
  function flatten(tree: Tree, outer: Style, isList = false): void {
    if (typeof tree === 'string')
      return tree.split('\n').forEach((line, index) => {
        if (index > 0) pieces.push({ kind: isList ? 'item' : 'newline' });
        if (line) addText('text', line, outer);
      });
    const { name } = tree;
    if (name === 'break') return void addText('break', tree.children.join(''), outer);
    const style = {
      colour: COLOURS.get(name) ?? outer.colour,
      href: outer.href ?? tree.href ?? (outer.colour ? undefined : linkOf(tree)),
    };
    if (name === 'block' || name === 'subgoal') pieces.push({ kind: name === 'block' ? 'open' : 'subgoal' });
    // The lines of a block are items below its heading, unless they are paragraphs that Isabelle can fold.
    const hasItems =
      name === 'block' &&
      !tree.children.some((child) => typeof child !== 'string' && child.name === 'text_fold');
    for (const child of shownChildren(tree)) flatten(child, style, hasItems);
    if (name === 'block' || name === 'subgoal')
      pieces.push({ kind: name === 'block' ? 'close' : 'subgoal-end' });
  }
  flatten(message, {});
  return print(pieces, margin);
}

/** Control symbols such as ⇩ take no room. */
function widthOf(glyphs: string): number {
  return [...glyphs.replace(/[⇩⇧❙]/g, '')].length;
}

/** For each break, the width up to the next break of its own block or of one around it. */
function distances(pieces: readonly Piece[]): Map<number, number> {
  const found = new Map<number, number>();
  const undecided: { index: number; depth: number; column: number }[] = [];
  let depth = 0;
  let column = 0;
  const decide = (from: number): void => {
    while (undecided.length > 0 && undecided.at(-1)!.depth >= from) {
      const last = undecided.pop()!;
      found.set(last.index, column - last.column);
    }
  };
  pieces.forEach((piece, index) => {
    if (piece.kind === 'open') depth++;
    else if (piece.kind === 'close') {
      // From here on, the breaks of a later block within the outer one must not end the distance.
      depth--;
      for (let at = undecided.length - 1; at >= 0 && undecided[at].depth > depth; at--)
        undecided[at].depth = depth;
    } else if (piece.kind === 'newline' || piece.kind === 'item') decide(0);
    else if (piece.kind === 'break') {
      decide(depth);
      undecided.push({ index, depth, column });
    }
    if ('width' in piece) column += piece.width;
  });
  decide(0);
  return found;
}

function print(pieces: readonly Piece[], margin: number): LaidOut {
  const distance = distances(pieces);
  const marks: Mark[] = [];
  const subgoals: TextRange[] = [];
  const starts: number[] = [];
  const deepest = Math.floor(margin / 2);
  let text = '';
  let column = 0;
  let subgoalStart = 0;
  const newLine = (indent: number): void => {
    text += `\n${' '.repeat(indent)}`;
    column = indent;
  };
  pieces.forEach((piece, index) => {
    if (piece.kind === 'open') starts.push(column);
    else if (piece.kind === 'close') starts.pop();
    else if (piece.kind === 'newline') newLine(0);
    else if (piece.kind === 'item') newLine(Math.min(starts.at(-1)! + ITEM_INDENT, deepest));
    else if (piece.kind === 'subgoal') subgoalStart = text.length;
    else if (piece.kind === 'subgoal-end') subgoals.push({ start: subgoalStart, end: text.length });
    if (!('width' in piece)) return;
    const indent = Math.min((starts.at(-1) ?? 0) + INDENT, deepest);
    if (piece.kind === 'break' && column + distance.get(index)! > margin && column > indent + INDENT)
      return newLine(indent);
    const { colour, href } = piece.style;
    if (colour || href)
      marks.push({ start: text.length, end: text.length + piece.text.length, colour, href });
    text += piece.text;
    column += piece.width;
  });
  return { text, marks, subgoals };
}
