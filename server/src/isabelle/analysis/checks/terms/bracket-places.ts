// Which bracket of a term has no partner, and where brackets could be added or removed.
import type { InnerToken } from '../../../inner/lexer';
import { Terminal } from '../../../inner/terminals';
import type { Production } from '../../../inner/production';
import type { Parsed } from '../../../inner/read';
import { BRACKETS } from '../../../symbols/classes';
import type { Replacement, TextRange } from '../../../text/ranges';
import { insertion } from '../commands/trial';

/** A delimiter such as `{..<` or `(+)` holds its brackets among other characters. */
const BRACKET = new RegExp(
  BRACKETS.flatMap((pair) => pair.map((one) => one.replace(/[\\()[\]{}]/g, '\\$&'))).join('|'),
  'g',
);
const CLOSER_OF = new Map(BRACKETS);
const OPENER_OF = new Map(BRACKETS.map(([open, close]) => [close, open]));

/** So many names or bracketed groups on either side of an error may lie within a missing pair. */
const MAX_REACH = 10;

export interface Bracket {
  readonly text: string;
  readonly partner: string;
  readonly opens: boolean;
  readonly token: InnerToken;
}

function bracketsIn(token: InnerToken): Bracket[] {
  if (token.terminal < Terminal.FirstDelimiter && !(token.terminal === Terminal.Bad && isBracket(token.text)))
    return [];
  return (token.text.match(BRACKET) ?? []).map((text) => ({
    text,
    partner: CLOSER_OF.get(text) ?? OPENER_OF.get(text)!,
    opens: CLOSER_OF.has(text),
    token,
  }));
}

const isBracket = (text: string): boolean => CLOSER_OF.has(text) || OPENER_OF.has(text);

const depthChange = (token: InnerToken): number =>
  bracketsIn(token).reduce((sum, { opens }) => sum + (opens ? 1 : -1), 0);

/** The brackets that are left when each closer takes the nearest opener of its kind, in the order of the text. */
export function unmatchedBrackets({ tokens, syntax }: Parsed): Bracket[] {
  const open = new Map<string, Bracket[]>(BRACKETS.map(([opener]) => [opener, []]));
  const left: Bracket[] = [];
  for (const bracket of tokens.flatMap(bracketsIn)) {
    if (bracket.opens) open.get(bracket.text)!.push(bracket);
    else if (!open.get(bracket.partner)!.pop()) left.push(bracket);
  }
  const written = new Set(tokens.map(({ text }) => text));
  // Notation such as `[_, _)` has no partner for its brackets.
  const isLopsided = ({ text, partner }: Bracket, { items }: Production): boolean => {
    const delimiters = items.filter((item) => typeof item === 'string');
    const count = (bracket: string): number => delimiters.join(' ').split(bracket).length;
    return count(text) !== count(partner) && delimiters.every((one) => written.has(one));
  };
  return [...left, ...[...open.values()].flat()]
    .filter((one) => !syntax.grammar.productionsWith(one.token.text).some((other) => isLopsided(one, other)))
    .sort((a, b) => a.token.start - b.token.start);
}

/**
 * Every way to give a bracket its partner, or to remove one of its kind, the nearest to `stop` first. Parsing stops
 * there, so none is later. `isWord` tells whether a name stands so many times in the text around.
 */
export function balancings(
  tokens: readonly InnerToken[],
  { text, partner, opens }: Bracket,
  stop: TextRange,
  isWord: (word: string, times: number) => boolean,
): Replacement[][] {
  // Without its bracket, `f(x)` is the name `fx`.
  const seams = ({ terminal, text: name, start, end }: InnerToken): number[] =>
    terminal === Terminal.Id && name.length === end - start && !isWord(name, 2)
      ? [...name].flatMap((_, at) =>
          at > 0 && isWord(name.slice(0, at), 1) && isWord(name.slice(at), 1) ? start + at : [],
        )
      : [];
  const all = tokens.flatMap((token, at) => {
    if (token.start > stop.start || token.start === token.end) return [];
    // Before or after its like, a bracket makes the same text.
    const isRepeated = tokens[opens ? at + 1 : at - 1]?.text === partner;
    const offsets = [...seams(token), ...(isRepeated ? [] : [opens ? token.end : token.start])];
    const removals = token.text === text ? [{ start: token.start, end: token.end, text: '' }] : [];
    return [...removals, ...offsets.map((offset) => insertion(offset, partner))];
  });
  return all.reverse().map((edit) => [edit]);
}

/** The indices of the tokens at which a group may start (`step` -1) or end (1), from `at` outwards, with their depths. */
function* edges(
  tokens: readonly InnerToken[],
  at: number,
  step: 1 | -1,
): Iterable<[index: number, depth: number]> {
  let [depth, least, count] = [0, 0, 0];
  for (let index = at; tokens[index]?.text && count < MAX_REACH; index += step) {
    depth += step * depthChange(tokens[index]);
    if (depth > least) continue;
    least = depth;
    count++;
    yield [index, depth];
  }
}

/** Every pair of parentheses that could be put around or beside a place, the narrowest first. */
export function groupings(tokens: readonly InnerToken[], place: TextRange): Replacement[][] {
  const last = tokens.length - 2;
  const at = Math.min(
    last,
    tokens.findIndex(({ end }, index) => end > place.start || index > last),
  );
  const near = [...edges(tokens, at - 1, -1)].map(([index]) => index);
  const starts = [...near, ...[at, ...[...edges(tokens, at, 1)].map(([index]) => index + 1)]];
  return starts
    .flatMap((first) =>
      [...edges(tokens, first, 1)].flatMap(([end, depth]) =>
        depth === 0 && end > first ? { first, end } : [],
      ),
    )
    .map(({ first, end }) => ({ first, end, cost: Math.max(end, at) - Math.min(first, at) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ first, end }) => [insertion(tokens[first].start, '('), insertion(tokens[end].end, ')')]);
}
