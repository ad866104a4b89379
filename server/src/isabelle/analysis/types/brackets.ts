import type { InnerToken } from '../../inner/lexer';
import type { TextRange } from '../../text/ranges';

/** A range that runs from one subterm to another, with the parentheses around those. */
export function balanced(tokens: readonly InnerToken[], { start, end }: TextRange): TextRange {
  let [first, last] = [
    tokens.findIndex((one) => one.start >= start),
    tokens.findLastIndex((one) => one.start < end),
  ];
  if (first < 0 || last < first) return { start, end };
  let [depth, least] = [0, 0];
  for (const { text } of tokens.slice(first, last + 1)) {
    depth += Number(text === '(') - Number(text === ')');
    least = Math.min(least, depth);
  }
  for (let open = depth - least; open > 0 && tokens[last + 1]?.text === ')'; open--) last++;
  for (; least < 0 && tokens[first - 1]?.text === '('; least++) first--;
  return { start: tokens[first].start, end: tokens[last].end };
}
