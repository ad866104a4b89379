import { Terminal } from '../../../inner/terminals';
import type { ParseFailure } from '../../../inner/parser';
import { decode } from '../../../symbols/codec';
import type { SymbolTable } from '../../../symbols/table';
import type { Failed } from './slips';

const MAX_LISTED = 5;
const PHRASE_NAMES: readonly [RegExp, string][] = [
  [/^(any|logic|prop'?|aprop|args|cargs|asms|tuple_args)$/, 'a term'],
  [/^(idts?|pttrns?|patterns)$/, 'a variable'],
  [/^types?$/, 'a type'],
  [/^type_name$/, 'a type name'],
  [/^(sort|classes|class_name)$/, 'a class'],
  [/^(id|longid|ident)$/, 'a name'],
  [/^num_/, 'a number'],
  [/^str_token$/, 'a string'],
];

/** Says where parsing stops and what could stand there. */
export function failureMessage({ failure, category }: Failed, symbols: SymbolTable): string {
  const { token, lexical } = failure;
  const what = category === 'proposition' ? 'term' : category;
  const quoted = (text: string): string => `\`${decode(text, symbols)}\``;
  if (lexical)
    return /^(''|"|\\<open>)/.test(token.text)
      ? 'This literal is not closed, or holds a backslash that is not allowed.'
      : `No notation in force here has the symbol ${quoted(token.text)}.`;
  const expected = expectations(failure, what, quoted);
  const list =
    expected.length > 1 ? `${expected.slice(0, -1).join(', ')} or ${expected.at(-1)}` : expected[0];
  const found =
    token.terminal === Terminal.End ? `The ${what} ends too early` : `Unexpected ${quoted(token.text)}`;
  return list ? `${found}: expected ${list}.` : `${found}.`;
}

function expectations(
  { phrases, pending, operators, mayEnd, token }: ParseFailure,
  what: string,
  quoted: (text: string) => string,
): string[] {
  const named = phrases.flatMap(
    (phrase) => PHRASE_NAMES.find(([pattern]) => pattern.test(phrase))?.[1] ?? [],
  );
  const closers = pending.slice(0, MAX_LISTED).map(({ text }) => quoted(text));
  if (operators.length === 0) {
    const own = named.length === 0 && closers.length === 0 ? phrases.map((phrase) => `a ${phrase}`) : named;
    return [...new Set([...own, ...closers, ...(mayEnd ? [`the end of the ${what}`] : [])])];
  }
  // After a whole phrase, a further argument or operator is always possible, and seldom what is missing.
  if (token.terminal === Terminal.End && closers.length > 0) return closers;
  const isOperator = token.terminal >= Terminal.FirstDelimiter;
  return [
    ...closers,
    isOperator ? 'another operator' : 'an operator',
    ...(mayEnd ? [`the end of the ${what}`] : []),
  ];
}
