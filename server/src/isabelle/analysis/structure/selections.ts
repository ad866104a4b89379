import { InnerScanner } from '../../outer/rough-term-tokens';
import type { TextRange } from '../../text/ranges';
import type { Theory } from '../../outer/theory';
import { contentRange, delimitedKind } from '../../outer/token-content';
import { TokenKind } from '../../outer/tokens';
import { bracketsAround } from './brackets';
import { scopeAt, scopeRange } from '../../outer/nesting';
import { sectionsOf } from '../../outer/sections';

/** Of each sort. Clients read the chain by recursion. */
const MAX_STEPS = 50;

/** Ever larger ranges around a caret, each holding the one before; the last is the whole text. */
export function selectionsAt(theory: Theory, caret: number): TextRange[] {
  const { tokens, text } = theory;
  // At the end of a word, that word is meant.
  const atEnd = caret === text.length || tokens.kind(tokens.indexAt(caret)) === TokenKind.Space;
  const offset = atEnd && caret > 0 ? caret - 1 : caret;
  const candidates = [
    ...withinCommand(theory, offset),
    ...aroundCommand(theory, offset),
    { start: 0, end: text.length },
  ];
  const chain: TextRange[] = [];
  for (const range of candidates.sort((a, b) => a.end - a.start - (b.end - b.start))) {
    const { start, end } = chain.at(-1) ?? { start: caret, end: caret };
    const grows = chain.length === 0 || range.end - range.start > end - start;
    if (grows && range.start <= start && end <= range.end) chain.push(range);
  }
  return chain;
}

function* withinCommand(theory: Theory, offset: number): Generator<TextRange> {
  const { tokens, text, symbols } = theory;
  const token = tokens.indexAt(offset);
  if (token < 0) return;
  if (tokens.kind(token) !== TokenKind.Space) yield tokens.range(token);
  const quoted = delimitedKind(tokens, token) !== undefined;
  const pairs = bracketsAround(theory, offset).slice(0, MAX_STEPS);
  if (quoted) {
    const content = contentRange(tokens, token);
    yield content;
    const start = Math.max(content.start, Math.min(offset, pairs[0]?.open.end ?? 0));
    const scanner = new InnerScanner(text, { start, end: content.end }, symbols);
    while (scanner.next() && scanner.end <= offset);
    if (scanner.start <= offset && offset < scanner.end) yield { start: scanner.start, end: scanner.end };
    if (tokens.kind(token - 1) !== undefined && delimitedKind(tokens, token - 1) === undefined) {
      const outside = bracketsAround(theory, tokens.start(token) - 1).filter(
        ({ close }) => close.start > offset,
      );
      pairs.push(...outside.slice(0, MAX_STEPS));
    }
  }
  for (const { open, close } of pairs) {
    yield { start: open.end, end: close.start };
    yield { start: open.start, end: close.end };
  }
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
