import type { TheoryInContext } from '../../semantics/names';
import { subtermsAt } from './subterms';
import { shifted, type TextRange } from '../../text/ranges';
import type { Theory } from '../../outer/theory';
import { contentRange, delimitedKind } from '../../outer/token-content';
import { TokenKind } from '../../outer/tokens';
import { bracketsAround } from '../structure/brackets';
import { scopeAt, scopeRange } from '../../outer/nesting';
import { sectionsOf } from '../../outer/sections';

/** Of each sort. Clients read the chain by recursion. */
const MAX_STEPS = 50;
const MAX_WORD_LENGTH = 200;
const WORD = /\\<(?:open|close)>|(?:[\w']|\\<(?!open>|close>)\^?\w+>)+/g;

/** Ever larger ranges around a caret, each holding the one before; the last is the whole text. Subterms need the imports. */
export function selectionsAt(theory: Theory, caret: number, context?: TheoryInContext): TextRange[] {
  const { length } = theory.source;
  const { tokens, start: base } = theory.passageAt(caret);
  // At the end of a word, that word is meant.
  const atEnd = caret === length || tokens.kind(tokens.indexAt(caret - base)) === TokenKind.Space;
  const offset = atEnd && caret > 0 ? caret - 1 : caret;
  const candidates = [
    ...withinCommand(theory, offset, context),
    ...aroundCommand(theory, offset),
    { start: 0, end: length },
  ];
  const chain: TextRange[] = [];
  for (const range of candidates.sort((a, b) => a.end - a.start - (b.end - b.start))) {
    const { start, end } = chain.at(-1) ?? { start: caret, end: caret };
    const grows = chain.length === 0 || range.end - range.start > end - start;
    if (grows && range.start <= start && end <= range.end) chain.push(range);
  }
  return chain;
}

function* withinCommand(theory: Theory, offset: number, context?: TheoryInContext): Generator<TextRange> {
  const { tokens, start: base } = theory.passageAt(offset);
  const token = tokens.indexAt(offset - base);
  if (token < 0) return;
  const quoted = delimitedKind(tokens, token) !== undefined;
  const subterms = context && subtermsAt(context, offset);
  if (tokens.kind(token) !== TokenKind.Space) yield shifted(tokens.range(token), base);
  if (quoted) yield shifted(contentRange(tokens, token), base);
  yield* subterms?.slice(-MAX_STEPS) ?? [];
  if (quoted && !subterms) yield* wordAt(theory, offset);
  const pairs = quoted && subterms ? [] : bracketsAround(theory, offset).slice(0, MAX_STEPS);
  if (quoted && token > 0 && delimitedKind(tokens, token - 1) === undefined) {
    const outside = bracketsAround(theory, base + tokens.start(token) - 1);
    pairs.push(...outside.filter(({ close }) => close.start > offset).slice(0, MAX_STEPS));
  }
  for (const { open, close } of pairs) {
    yield { start: open.end, end: close.start };
    yield { start: open.start, end: close.end };
  }
}

/** In prose, ML and comments. */
function* wordAt({ source }: Theory, offset: number): Generator<TextRange> {
  const from = Math.max(0, offset - MAX_WORD_LENGTH);
  for (const { index, 0: word } of source
    .slice(from, Math.min(source.length, offset + MAX_WORD_LENGTH))
    .matchAll(WORD))
    if (from + index <= offset && offset < from + index + word.length)
      yield { start: from + index, end: from + index + word.length };
}

function* aroundCommand(theory: Theory, offset: number): Generator<TextRange> {
  const { spans } = theory;
  const span = spans.indexAt(offset);
  if (span < 0) return;
  yield { start: spans.start(span), end: spans.end(span) };
  let scope = scopeAt(theory, span);
  for (let step = 0; scope && step < MAX_STEPS; step++, scope = scope.parent) yield scopeRange(theory, scope);
  const sections = sectionsOf(theory).filter(({ first, last }) => first <= span && span <= last);
  for (const { first, last } of sections.slice(-MAX_STEPS))
    yield { start: spans.start(first), end: spans.end(last) };
}
