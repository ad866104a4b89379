// Characters that start no token. Those that come with pasted text are named, since they are hard to see.
import { delimitedKind } from '../../outer/token-content';
import { TokenKind, type Tokens } from '../../outer/tokens';
import { isControl, isMalformed } from '../../symbols/scan';
import type { Problem } from '../../text/problem';
import type { TextRange } from '../../text/ranges';
import { codePointLabel } from '../typing/describe';
import { MAX_PROBLEMS } from './limits';

export const TYPOGRAPHIC_QUOTE = /[\u201c-\u201f\u2033\uff02]/;

const MAX_QUOTED_LENGTH = 2000;

/** Each with its name and what it should be. */
const STOWAWAYS: readonly (readonly [RegExp, string, string])[] = [
  [TYPOGRAPHIC_QUOTE, 'typographic quote', '"'],
  [/[\u2018-\u201b\u2032\u02bc]/, 'typographic apostrophe', "'"],
  [/[\u2010-\u2015\u2212]/, 'typographic dash', '-'],
  [/[\u00a0\u2007\u202f]/, 'no-break space', ' '],
  [/[\u2000-\u200a\u205f\u3000\u1680]/, 'typographic space', ' '],
  [/[\u2028\u2029\u0085]/, 'Unicode line break', ' '],
  [/[\u200b\u2060\ufeff]|\u200c|\u200d/, 'zero-width character', ''],
  [/[\u200e\u200f\u202a-\u202e\u2066-\u2069]/, 'invisible direction mark', ''],
];

export function errorTokens({ kinds, count }: Tokens): number[] {
  const found: number[] = [];
  for (let token = -1; (token = kinds.indexOf(TokenKind.Error, token + 1)) >= 0 && token < count;)
    found.push(token);
  return found;
}

/** A run of like characters is one problem, and so is a pair of quotes. */
export function strayCharacters(tokens: Tokens, knowsAllCommands: boolean): Problem[] {
  const { text, symbols } = tokens;
  const problems: Problem[] = [];
  const errors = errorTokens(tokens).filter((token) => delimitedKind(tokens, token) === undefined);
  for (let index = 0; index < errors.length && problems.length < MAX_PROBLEMS; index++) {
    const first = errors[index];
    const symbol = symbols.symbolAt(text, tokens.start(first));
    // The prover takes a lone control symbol as a token.
    if (isControl(symbol) || isMalformed(symbol)) continue;
    const stowaway = STOWAWAYS.find(([pattern]) => pattern.test(symbol));
    const isAlike = (token: number): boolean => !stowaway || stowaway[0].test(tokens.source(token));
    const pieces = [tokens.range(first)];
    if (stowaway?.[0] === TYPOGRAPHIC_QUOTE) {
      // A backquote between them starts a string, so the closer need not be a token.
      const { end } = pieces[0];
      const closer =
        end +
        text
          .slice(end, end + MAX_QUOTED_LENGTH)
          .split('"')[0]
          .search(TYPOGRAPHIC_QUOTE);
      if (closer >= end) pieces.push({ start: closer, end: closer + 1 });
      while (tokens.start(errors[index + 1]) <= closer) index++;
    } else
      while (errors[index + 1] === errors[index] + 1 && isAlike(errors[index + 1]))
        pieces.push(tokens.range(errors[++index]));
    if (stowaway) problems.push(named(pieces, symbol, stowaway[1], stowaway[2]));
    // An import that we cannot read may make any character a keyword.
    else if (knowsAllCommands) {
      const message = `The character ${codePointLabel(symbol)} is allowed only inside a string, cartouche or comment.`;
      problems.push({ ...pieces[0], severity: 'error', code: 'bad-character', message });
    }
  }
  return problems;
}

function named(pieces: readonly TextRange[], symbol: string, name: string, text: string): Problem {
  const title = text === '' ? 'Remove it' : `Change to ${text === ' ' ? 'a blank' : text}`;
  const edits = pieces.map((piece) => ({ ...piece, text }));
  return {
    ...pieces[0],
    severity: 'error',
    code: 'bad-character',
    message: `Isabelle does not read this ${name} (${codePointLabel(symbol)}).`,
    fixes: [{ title, edits, sure: true, wholeFileTitle: 'Replace all typographic and invisible characters' }],
  };
}
