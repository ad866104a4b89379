// Finds the notation that a piece of a term is.
import { CharClass, hasClass } from '../../text/chars';
import type { Theory } from '../../outer/theory';
import { identEnd, qualifiersEnd } from '../../symbols/identifiers';
import { InnerKind } from '../../outer/rough-term-tokens';
import type { NameScope } from '../../names/name-scope';
import type { Rule } from '../../names/summary';
import { firstSymbol, productionOfRule } from '../../names/table';
import { type Term, tokenIndexAt } from './terms';
import type { TextRange } from '../../text/ranges';
import { symbolEnd } from '../../symbols/scan';
import { delimitersOf } from '../../outer/mixfix';
import { rulesStartingWith } from '../../names/notation-in-force';

export interface NotationUse extends TextRange {
  /** Encoded. */
  readonly delimiter: string;
  /** Best first. */
  readonly rules: readonly Rule[];
}

/** A delimiter is looked for no further before the caret than this. */
const MAX_LOOKBEHIND = 120;
/** Of a template, no more delimiters and arguments than this are compared with the term. */
const MAX_ITEMS = 50;
const MAX_RULES = 200;
/** In tokens: how far apart the delimiters of one template may stand. */
const MAX_REACH = 400;
/** These group and separate in every term; they would hover everywhere and say nothing. */
export const PLAIN_DELIMITERS = new Set(['(', ')', ',', '.', ';', '_', '::']);
const COMMON_BINDERS = new Set(
  '\\<lambda> % \\<And> !! \\<forall> \\<exists> \\<nexists> ALL EX SOME THE LEAST \\<Sum> \\<Prod> \\<Union> \\<Inter> \\<Squnion> \\<Sqinter>'.split(
    ' ',
  ),
);

/** Whether a token starts a binder, such as `∀` or the `∀⇩F` of `∀⇩F x in F. P`. */
export function isBinder(scope: NameScope, token: string): boolean {
  if (COMMON_BINDERS.has(token) || COMMON_BINDERS.has(token.startsWith('\\<') ? firstSymbol(token) : ''))
    return true;
  return scope.all('rules', firstSymbol(token)).some((rule) => {
    const { items } = productionOfRule(rule);
    return items[0] === token && items.at(-2) === '.' && scope.sees(rule);
  });
}

/** The delimiter that holds the character at `offset`, as Isabelle's lexer would cut it. */
export function notationAt(
  theory: Theory,
  scope: NameScope,
  term: Term,
  offset: number,
  space: Rule['space'],
): NotationUse | undefined {
  const { text, symbols } = theory;
  const { tokens } = term;
  let first = tokenIndexAt(term, offset);
  if (first < 0 || tokens[first].kind === InnerKind.Comment) return undefined;
  while (
    first > 0 &&
    tokens[first - 1].end === tokens[first].start &&
    offset - tokens[first - 1].start < MAX_LOOKBEHIND
  )
    first--;
  const limit = tokens.at(-1)!.end;
  for (let start = tokens[first].start, token = first; start <= offset;) {
    while (tokens[token].end <= start) token++;
    const { kind } = tokens[token];
    const whole =
      tokens[token].start === start && kind !== InnerKind.Operator && kind !== InnerKind.Punctuation;
    const ident = identEnd(text, start, symbols);
    const wordEnd = whole ? tokens[token].end : ident > start ? qualifiersEnd(text, ident, symbols) : start;
    const use = longestDelimiter(theory, scope, start, limit);
    if (use && use.end >= wordEnd) {
      if (use.end > offset)
        return PLAIN_DELIMITERS.has(use.delimiter) ? undefined : ranked(use, term, theory, space);
      start = use.end;
    } else start = Math.max(wordEnd, symbolEnd(text, start));
  }
  return undefined;
}

function longestDelimiter(
  theory: Theory,
  scope: NameScope,
  start: number,
  limit: number,
): NotationUse | undefined {
  let best: (NotationUse & { rules: Rule[] }) | undefined;
  for (const rule of rulesStartingWith(scope, theory.symbols.symbolAt(theory.text, start))) {
    for (const delimiter of new Set(delimitersOf(productionOfRule(rule)))) {
      const end = matchEnd(theory, delimiter, start);
      if (end < 0 || end > limit) continue;
      if (end === best?.end) best.rules.push(rule);
      else if (!best || end > best.end) best = { start, end, delimiter, rules: [rule] };
    }
  }
  return best;
}

/** Where the delimiter ends if it stands at `start`, with any symbols as literal glyphs; else -1. */
function matchEnd({ text, symbols }: Theory, delimiter: string, start: number): number {
  let end = start;
  for (let matched = 0; matched < delimiter.length; end = symbolEnd(text, end)) {
    const symbol = symbols.symbolAt(text, end);
    if (symbol === '' || !delimiter.startsWith(symbol, matched)) return -1;
    matched += symbol.length;
  }
  return end;
}

/** Keeps the templates whose other delimiters are around too; those with more of them come first. */
function ranked(use: NotationUse, term: Term, theory: Theory, space: Rule['space']): NotationUse | undefined {
  const { text } = theory;
  const index = tokenIndexAt(term, use.start);
  const tokens = term.tokens.slice(Math.max(0, index - MAX_REACH), index + MAX_REACH);
  const spaced = (chosen: typeof tokens): string =>
    chosen
      .map((token) => (hasClass(text.charCodeAt(token.start - 1), CharClass.Blank) ? ' ' : '') + token.text)
      .join('');
  const before = spaced(tokens.filter(({ start }) => start < use.start));
  const after = spaced(tokens.filter(({ end }) => end > use.end));
  const scored = use.rules
    .filter((rule) => rule.space === space)
    .slice(0, MAX_RULES)
    .map((rule) => ({
      rule,
      score: fit(productionOfRule(rule).items.slice(0, MAX_ITEMS), use.delimiter, before, after),
    }));
  const best = Math.max(...scored.map(({ score }) => score));
  const fitting = scored.filter(({ score }) => score === best).map(({ rule }) => rule);
  // A syntax constant that looks like an operator is mostly a piece of a larger form, as the `=` of `let` is.
  const { syntax } = term.tokens[index];
  const isOperator = !syntax || !/^[=|]$/.test(use.delimiter);
  const preferred = fitting.filter(({ subject }) =>
    subject.startsWith('_') ? subject === syntax : isOperator,
  );
  const rules = preferred.length > 0 ? preferred : fitting;
  return best >= 0 ? { ...use, rules } : undefined;
}

const ENDS_OPERAND = /([\w')\]}]|\\<(\w|\w\w|r\w+|[a-z]*(?:ta|ha|ma|hi|si|u|on|ga)|guillemotright)>)$/;
const WORD_BEFORE_OPERAND = /\b(if|then|else|in|of|case)$/;

/** How well a template fits the text around one of its delimiters; negative if it cannot be meant. */
function fit(items: readonly (string | number)[], delimiter: string, before: string, after: string): number {
  let best = -1;
  items.forEach((item, at) => {
    if (item !== delimiter) return;
    const left = matchedOutwards(items.slice(0, at).reverse(), before, true);
    const right = matchedOutwards(items.slice(at + 1), after, false);
    if (left < 0 || right < 0) return;
    // Tells the infix minus from the prefix one.
    const operandBefore = ENDS_OPERAND.test(before.slice(-20)) && !WORD_BEFORE_OPERAND.test(before.slice(-6));
    const agrees = (typeof items[at - 1] === 'number') === operandBefore;
    best = Math.max(best, 2 * (left + right) + Number(agrees));
  });
  return best;
}

/** Counts the template's delimiters that follow in order within the same brackets; -1 if one is missing. */
function matchedOutwards(items: readonly (string | number)[], text: string, backwards: boolean): number {
  const [deeper, shallower] = backwards ? [')]}', '([{'] : ['([{', ')]}'];
  const step = backwards ? -1 : 1;
  let position = backwards ? text.length - 1 : 0;
  let count = 0;
  let adjacent = true;
  for (const item of items) {
    if (typeof item === 'number') {
      adjacent = false;
      continue;
    }
    const word = /^\w+$/.test(item);
    for (let depth = 0; ; position += step) {
      const start = backwards ? position - item.length + 1 : position;
      const inWord = word && /\w/.test(text.charAt(start - 1) + text.charAt(start + item.length));
      const inEscape =
        /^[<>^]$/.test(item) && /\\<?$|\\<\^?\w+$/.test(text.slice(Math.max(0, start - 20), start));
      if (depth === 0 && start >= 0 && text.startsWith(item, start) && !inWord && !inEscape) break;
      const char = text.charAt(position);
      if (char === '' || (adjacent && char !== ' ')) return -1;
      if (deeper.includes(char)) depth++;
      else if (shallower.includes(char) && depth-- === 0) return -1;
    }
    position += step * item.length;
    adjacent = true;
    count += 1 + item.length / 1e6;
  }
  // Among templates with as many delimiters, the tightest fit wins, and then the longest delimiters.
  return count - Math.min(0.1, (backwards ? text.length - 1 - position : position) / 1e4);
}
