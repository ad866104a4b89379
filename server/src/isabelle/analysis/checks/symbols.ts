import { isKnownAntiquotation } from '../help/antiquotations';
import type { Fix, Problem } from '../../text/problem';
import type { TextRange } from '../../text/ranges';
import { isLetterSymbol } from '../../symbols/classes';
import type { Damage } from '../../symbols/damage';
import { escapeEnd, isControl, isWellFormedEscape, nameOf } from '../../symbols/scan';
import { usageRank } from '../../symbols/search';
import type { Theory } from '../../outer/theory';
import { TokenKind } from '../../outer/tokens';
import { MAX_PROBLEMS } from './limits';
import { isSwap, isTypo } from '../../text/typos';
import { endsStep, type Steps } from '../../text/steps';

/** Nearly every shorter name is one change away from some symbol; only a swap is telling there. */
const MIN_TYPO_LENGTH = 4;
/** Each is compared with the whole table. */
const MAX_UNKNOWN_SYMBOLS = 500;
const MAX_SUGGESTIONS = 3;
/** U+FFFD and lone surrogates; the `u` flag would make the search much slower. */
const BROKEN_CHARACTERS = /\ufffd+|[\ud800-\udbff](?![\udc00-\udfff])|[\udc00-\udfff](?<![\ud800-\udbff].)/g;
const BEFORE_TEMPLATE = ['(', 'infix', 'infixl', 'infixr', 'binder'];

/** Malformed symbols, and unknown ones that look like typos or were known before an edit. ML may define any control. */
export function* symbolProblems(
  theory: Theory,
  mayBeDeclared: (symbol: string) => boolean = isControl,
  damage: Damage = new Map(),
): Steps<Problem[]> {
  const { text, symbols } = theory;
  const problems: Problem[] = [];
  const unknown = new Map<string, TextRange[]>();
  for (let start = text.indexOf('\\<'), end, round = 0; start >= 0; start = text.indexOf('\\<', end)) {
    if (endsStep(round++)) yield;
    end = escapeEnd(text, start);
    if (symbols.ofEscape(text, start, end)) continue;
    const symbol = text.slice(start, end);
    if (!isWellFormedEscape(symbol)) {
      if (problems.length < MAX_PROBLEMS) problems.push(malformed(theory, { start, end }));
    } else if (damage.has(start) && !isMeant(theory, symbol, [{ start, end }]) && !mayBeDeclared(symbol)) {
      problems.push(damaged({ start, end }, symbol, damage.get(start)!));
    } else if (inComment(theory, start)) continue;
    else if (unknown.has(symbol)) unknown.get(symbol)!.push({ start, end });
    else if (unknown.size < MAX_UNKNOWN_SYMBOLS) unknown.set(symbol, [{ start, end }]);
  }
  yield;
  for (const { index } of text.matchAll(BROKEN_CHARACTERS)) {
    if (problems.length >= MAX_PROBLEMS) break;
    problems.push({
      start: index,
      end: index + 1,
      severity: 'warning',
      code: 'malformed-symbol',
      message: 'This character is broken. The file may not be in UTF-8.',
    });
  }
  for (const [symbol, uses] of unknown) {
    const found = typos(theory, symbol, uses);
    if (found.length > 0 && !mayBeDeclared(symbol)) problems.push(...found);
  }
  return problems;
}

function inComment({ tokens }: Theory, offset: number): boolean {
  return tokens.kind(tokens.indexAt(offset)) === TokenKind.InformalComment;
}

function malformed(theory: Theory, range: TextRange): Problem {
  const { text, symbols } = theory;
  const piece = text.slice(range.start, range.end);
  const named = /[A-Za-z]/.test(piece);
  const whole = `${piece}>`;
  return {
    ...range,
    severity: inComment(theory, range.start) ? 'warning' : 'error',
    code: 'malformed-symbol',
    message: named ? 'This symbol lacks its closing ">".' : 'A symbol needs a name after "\\<".',
    fixes: symbols.get(whole) ? [replace(range, whole)] : [],
  };
}

function damaged(range: TextRange, symbol: string, original: string): Problem {
  const edits = [{ ...range, text: original }];
  return {
    ...range,
    severity: 'warning',
    code: 'unknown-symbol',
    message: `Unknown symbol ${symbol}. It was ${original} before an edit.`,
    fixes: [
      { title: `Restore ${original}`, edits, sure: true, wholeFileTitle: 'Restore all damaged symbols' },
    ],
  };
}

/** Whether a symbol that no table lists is known all the same. */
function isMeant(theory: Theory, symbol: string, uses: readonly TextRange[]): boolean {
  if (isLetterSymbol(symbol) || theory.syntax.keywords.get(symbol)) return true;
  return (
    (isControl(symbol) && isKnownAntiquotation(nameOf(symbol))) ||
    uses.some((use) => isDeclaration(theory, use))
  );
}

function typos(theory: Theory, symbol: string, uses: readonly TextRange[]): Problem[] {
  const name = nameOf(symbol);
  if (isMeant(theory, symbol, uses)) return [];
  const near = name.length >= MIN_TYPO_LENGTH ? isTypo : isSwap;
  const known = theory.symbols.entries.map((entry) => entry.symbol);
  const namesakes = known.filter((other) => nameOf(other) === name && isControl(other));
  const meant = (
    namesakes.length > 0 ? namesakes : known.filter((other) => name.length > 2 && near(symbol, other))
  )
    .sort((a, b) => usageRank(nameOf(a)) - usageRank(nameOf(b)))
    .slice(0, MAX_SUGGESTIONS);
  if (meant.length === 0) return [];
  return uses.slice(0, MAX_PROBLEMS / 10).map((use) => ({
    ...use,
    severity: 'warning',
    code: 'unknown-symbol',
    message: `Unknown symbol ${symbol}. Did you mean ${meant.join(' or ')}?`,
    fixes: meant.map((other) => replace(use, other)),
  }));
}

/** Whoever puts a symbol into a mixfix template means it. */
function isDeclaration({ tokens }: Theory, { start }: TextRange): boolean {
  const before = tokens.keyword(tokens.previous(tokens.indexAt(start)));
  return before !== undefined && BEFORE_TEMPLATE.includes(before.name);
}

function replace(range: TextRange, text: string): Fix {
  return { title: `Change to ${text}`, edits: [{ ...range, text }] };
}
