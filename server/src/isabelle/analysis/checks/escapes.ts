import { isStringEscape } from '../../symbols/delimited';
import type { Fix, Problem } from '../../text/problem';
import type { Theory } from '../../outer/theory';
import { TokenKind } from '../../outer/tokens';
import { MAX_PROBLEMS } from './limits';

export function badEscapes(theory: Theory): Problem[] {
  const { text, tokens } = theory;
  const problems: Problem[] = [];
  for (const { index } of text.matchAll(/\\[^<]/g)) {
    const token = tokens.indexAt(index);
    const inString = tokens.kind(token) === TokenKind.String || tokens.kind(token) === TokenKind.AltString;
    if (!inString) continue;
    if (text.startsWith('\\\\<', index)) problems.push(beforeSymbol(index));
    else if (!isStringEscape(text, index, text.charCodeAt(tokens.start(token))))
      problems.push(problem(theory, index));
    if (problems.length === MAX_PROBLEMS) break;
  }
  return problems;
}

/** Symbols are read first, so the second backslash is not there to be escaped. */
function beforeSymbol(start: number): Problem {
  const range = { start, end: start + 1 };
  const edits = [{ ...range, text: '' }];
  return {
    ...range,
    severity: 'error',
    code: 'bad-escape',
    message: 'A symbol starts with one backslash, also in a string.',
    fixes: [
      {
        title: 'Remove this backslash',
        edits,
        sure: true,
        wholeFileTitle: 'Remove all backslashes before symbols',
      },
    ],
  };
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
