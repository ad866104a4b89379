// Breaks a message of the prover into lines, and says where its colours, links and subgoals are then.
import type { Colour } from '../../isabelle/analysis/colours/colour';
import type { Mark } from '../../isabelle/document/semantics';
import { block, type Break, layOut as breakLines, type Pretty, text } from '../../isabelle/print/pretty';
import { decode, encode } from '../../isabelle/symbols/codec';
import type { SymbolTable } from '../../isabelle/symbols/table';
import type { TextRange } from '../../isabelle/text/ranges';
import { type Element, shownChildren, textOf, type Tree } from './markup';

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

const NEW_LINE: Break = { kind: 'break', width: 1, forced: true, indent: -Infinity };
const NEW_ITEM: Break = { ...NEW_LINE, indent: ITEM_INDENT - INDENT };
/** These take no room, and tell where a subgoal has come to stand. */
const [SUBGOAL_START, SUBGOAL_END] = [text(''), text('')];

/** `linkOf` gives the target of an element that is not a link by itself. */
export function layOut(
  message: Element,
  margin: number,
  symbols: SymbolTable,
  linkOf: (element: Element) => string | undefined = () => undefined,
): LaidOut {
  const styles = new Map<Pretty, Style & { readonly length: number }>();
  function styled(line: string, style: Style): Pretty {
    const encoded = encode(line, symbols);
    const part: Pretty = { kind: 'text', text: encoded, width: widthOf(decode(line, symbols)) };
    if (style.colour || style.href) styles.set(part, { ...style, length: encoded.length });
    return part;
  }
  function partsOf(tree: Tree, outer: Style, isList = false): Pretty[] {
    if (typeof tree === 'string')
      return tree
        .split('\n')
        .flatMap((line, index) =>
          [index > 0 ? (isList ? NEW_ITEM : NEW_LINE) : [], line ? styled(line, outer) : []].flat(),
        );
    const { name } = tree;
    if (name === 'break') return [{ kind: 'break', width: textOf(tree).length, forced: false }];
    const style = {
      colour: COLOURS.get(name) ?? outer.colour,
      href: outer.href ?? tree.href ?? (outer.colour ? undefined : linkOf(tree)),
    };
    // The lines of a block are items below its heading, unless they are paragraphs that Isabelle can fold.
    const hasItems =
      name === 'block' &&
      !tree.children.some((child) => typeof child !== 'string' && child.name === 'text_fold');
    const parts = shownChildren(tree).flatMap((child) => partsOf(child, style, hasItems));
    if (name === 'block') return [block({ indent: INDENT }, parts)];
    return name === 'subgoal' ? [SUBGOAL_START, ...parts, SUBGOAL_END] : parts;
  }
  const marks: Mark[] = [];
  const subgoals: TextRange[] = [];
  let subgoalStart = 0;
  const laidOut = breakLines(block({ indent: 0 }, partsOf(message, {})), margin, (part, start) => {
    const style = styles.get(part);
    if (style) marks.push({ start, end: start + style.length, colour: style.colour, href: style.href });
    if (part === SUBGOAL_START) subgoalStart = start;
    if (part === SUBGOAL_END) subgoals.push({ start: subgoalStart, end: start });
  });
  return { text: laidOut, marks, subgoals };
}

/** Control symbols such as ⇩ take no room. */
function widthOf(glyphs: string): number {
  return [...glyphs.replace(/[⇩⇧❙]/g, '')].length;
}
