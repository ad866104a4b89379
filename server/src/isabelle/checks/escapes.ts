import { reached, stringEnd } from '../delimited';
import type { Fix, Problem } from '../problem';
import { applyReplacements } from '../ranges';
import { Scanner } from '../scanner';
import type { Theory } from '../theory';
import { TokenKind, type Tokens } from '../tokens';
import { errorTokens, holdsCommands } from './delimiters';
import { MAX_PROBLEMS } from './limits';

/** Each restarts the scanner. */
const MAX_STRINGS = 200;
const ESCAPE = /\\(?:[<\\]|[01]\d\d|2[0-4]\d|25[0-5])/y;

/**
 * A bad escape ends its string, which turns the rest of the theory inside out.
 * `repaired` has blanks for those backslashes, so that the other checks see what was meant.
 */
export function badEscapes(theory: Theory): { problems: Problem[]; repaired: Theory } {
  const { text, tokens, symbols } = theory;
  const offsets: number[] = [];
  let start =
    errorTokens(tokens)
      .map((token) => tokens.start(token))
      .find((offset) => isBrokenString(text, offset)) ?? -1;
  for (let strings = 0; start >= 0 && strings < MAX_STRINGS; strings++) {
    const { end, bad } = readString(text, start);
    if (end < 0 || holdsCommands(text.slice(start, end))) break;
    for (const offset of bad) offsets.push(offset);
    start = nextBrokenString(tokens, end);
  }
  const blanks = offsets.map((offset) => ({ start: offset, end: offset + 1, text: ' ' }));
  return {
    problems: offsets.slice(0, MAX_PROBLEMS).map((offset) => problem(theory, offset)),
    repaired: theory.update(applyReplacements(text, blanks), symbols, () => theory.inherited),
  };
}

function isBrokenString(text: string, start: number): boolean {
  return /["`]/.test(text[start]) && reached(stringEnd(text, start)) < text.length;
}

function nextBrokenString({ text, keywords, symbols }: Tokens, from: number): number {
  for (const scanner = new Scanner(text, keywords, symbols, from); scanner.offset < text.length;) {
    const start = scanner.offset;
    scanner.scanTo(start + 1);
    if (scanner.kinds[scanner.count - 1] === TokenKind.Error && isBrokenString(text, start)) return start;
  }
  return -1;
}

function readString(text: string, start: number): { end: number; bad: number[] } {
  const bad: number[] = [];
  for (let offset = start + 1; offset < text.length; offset++) {
    if (text[offset] === text[start]) return { end: offset + 1, bad };
    if (text[offset] !== '\\') continue;
    ESCAPE.lastIndex = offset;
    if (text[offset + 1] === text[start] || ESCAPE.test(text)) offset++;
    else bad.push(offset);
  }
  return { end: -1, bad };
}

function problem({ text, symbols }: Theory, start: number): Problem {
  const name = /^[A-Za-z]*/.exec(text.slice(start + 1, start + 40))![0];
  const range = { start, end: start + 1 + name.length };
  const symbol = (symbols.get(`\\<${name}>`) ?? symbols.get(`\\<^${name}>`))?.symbol;
  const double: Fix = { title: 'Double the backslash', edits: [{ start, end: start, text: '\\' }] };
  const convert: Fix[] = symbol
    ? [{ title: `Change to ${symbol}`, edits: [{ ...range, text: symbol }] }]
    : [];
  return {
    ...range,
    severity: 'error',
    code: 'bad-escape',
    message:
      'In a string, a backslash must start a symbol or escape a quote, a backslash or a code up to 255.',
    // `\n` is hardly ever a fraktur letter.
    fixes: name.length > 1 ? [...convert, double] : [double, ...convert],
  };
}
