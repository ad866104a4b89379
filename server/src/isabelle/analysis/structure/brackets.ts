import { maybeSymbol } from '../../symbols/identifiers';
import { shifted, type TextRange } from '../../text/ranges';
import { BRACKETS } from '../../symbols/classes';
import { symbolEnd } from '../../symbols/scan';
import type { Theory } from '../../outer/theory';
import { delimitedKind } from '../../outer/token-content';

export interface BracketPair {
  readonly open: TextRange;
  readonly close: TextRange;
}

const OPENERS = new Map(BRACKETS.map(([open, close]) => [close, open]));
const IS_OPENER = new Set(OPENERS.values());
/** Deeper nesting is never written by hand. */
const MAX_PAIRS = 1000;

/**
 * The pairs whose extent holds the character at `offset`, innermost first: within the quoted token there,
 * or else among the unquoted tokens of its command. Each kind of bracket is paired by itself, which suits prose and
 * ML; terms have their parse trees.
 */
export function bracketsAround(theory: Theory, position: number): BracketPair[] {
  const { tokens, start: base } = theory.passageAt(position);
  const { text, symbols } = tokens;
  const offset = position - base;
  const token = tokens.indexAt(offset);
  const quoted = delimitedKind(tokens, token) !== undefined;
  if (!quoted && theory.spans.indexAt(position) < 0) return [];
  const pairs: BracketPair[] = [];
  const open = new Map([...IS_OPENER].map((opener): [string, number[]] => [opener, []]));
  const last = quoted ? token : tokens.count - 1;
  for (let index = quoted ? token : 0; index <= last; index++) {
    if (!quoted && delimitedKind(tokens, index) !== undefined) continue;
    for (
      let start = tokens.start(index), end;
      start < tokens.end(index) && pairs.length < MAX_PAIRS;
      start = end
    ) {
      const plain = !maybeSymbol(text.charCodeAt(start));
      const symbol = plain ? text[start] : symbols.symbolAt(text, start);
      end = plain ? start + 1 : symbolEnd(text, start);
      open.get(symbol)?.push(start);
      const opening = open.get(OPENERS.get(symbol) ?? '')?.pop();
      if (opening !== undefined && opening <= offset && offset < end)
        pairs.push({
          open: shifted({ start: opening, end: symbolEnd(text, opening) }, base),
          close: shifted({ start, end }, base),
        });
    }
  }
  return pairs;
}
