// Terms and types that do not parse.
import { parsedStatementsOf } from '../../inner/command-terms';
import { Terminal } from '../../inner/parse-tables';
import type { ParseFailure } from '../../inner/parser';
import type { Parsed } from '../../inner/read';
import { embeddedIn } from '../../inner/statements';
import { perObject } from '../../names/cache-key';
import type { Imports } from '../../names/imports';
import type { NameScope } from '../../names/name-scope';
import type { Directive } from '../../names/summary';
import { scopeOfSpan, type TheoryInContext } from '../../names/theory-in-context';
import { parseCommand } from '../../outer/grammar';
import { isQuoted } from '../../outer/grammar/tree';
import { isLibraryGlobal } from '../../outer/library';
import { TokenKind } from '../../outer/tokens';
import { decode } from '../../symbols/codec';
import type { SymbolTable } from '../../symbols/table';
import type { Problem } from '../../text/problem';
import { shifted } from '../../text/ranges';
import type { Steps } from '../../text/steps';

export type Failed = Parsed & { readonly failure: ParseFailure };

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

export function* innerSyntaxProblems(context: TheoryInContext): Steps<Problem[]> {
  const { spans, symbols } = context.theory;
  const problems: Problem[] = [];
  if (!context.imports.complete) return problems;
  for (let span = 0; span < spans.count; span++) {
    if (embeddedIn(context.theory.command(span)).length === 0) continue;
    for (const failed of certainFailures(context, span)) {
      const { token, previous } = failed.failure;
      const range = token.terminal === Terminal.End ? (previous ?? failed) : token;
      const message = failureMessage(failed, symbols);
      problems.push({
        ...shifted(range, spans.start(span)),
        severity: 'error',
        code: 'inner-syntax',
        message,
      });
    }
    yield;
  }
  return problems;
}

/** The terms of a command that Isabelle is sure to reject. Offsets count from the command's start. */
export function certainFailures(context: TheoryInContext, span: number): Failed[] {
  const command = context.theory.command(span);
  const scope = scopeOfSpan(context, span);
  const failures = parsedStatementsOf(scope, command)
    .flatMap(({ certain, parts }) => (certain ? parts : []))
    // A statement that lacks its quotes falls into pieces, and is reported as that.
    .filter(({ leaf }) => leaf.kind !== 'proposition' || isQuoted(leaf))
    .flatMap(({ parsed }) => (parsed.failure ? (parsed as Failed) : []));
  if (failures.length === 0 || !context.imports.complete) return [];
  // An unclosed quote or a malformed command has its own report, and may make a term of anything.
  if (parseCommand(command).error || command.tokens.kinds.includes(TokenKind.Error)) return [];
  return mayHaveHiddenSyntax(scope) ? failures.filter(isSlip) : failures;
}

function addsSyntax(directive: Directive): boolean {
  return directive.kind === 'ml' && directive.mayAddSyntax;
}

/** What the ML of Isabelle's own logics adds is known. */
const importsAddSyntax = perObject((imports: Imports): boolean => {
  const logics = imports.summaries.filter(({ theory }) => isLibraryGlobal(theory.name));
  return imports.summaries.some(
    ({ theory, directives }) =>
      theory.id !== '' &&
      directives.some(addsSyntax) &&
      !logics.some((logic) => imports.sees(logic.theory, theory)),
  );
});

function mayHaveHiddenSyntax({ imports, summary, point }: NameScope): boolean {
  return (
    importsAddSyntax(imports) ||
    summary.directives.some((directive) => directive.from <= point && addsSyntax(directive))
  );
}

/** What no sensible notation explains: a bracket without its partner, or a known operator twice in a row. */
function isSlip({ tokens, failure: { token, previous } }: Failed): boolean {
  if (tokens.some(({ terminal }) => terminal === Terminal.Bad)) return false;
  const symbols = tokens.flatMap(({ terminal, text }) =>
    terminal >= Terminal.FirstDelimiter ? [...text] : [],
  );
  const count = (bracket: string): number => symbols.filter((symbol) => symbol === bracket).length;
  const isDoubled = token.text === previous?.text && /^(\\<\w+>|=)$/.test(token.text);
  return isDoubled || count('(') !== count(')');
}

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
