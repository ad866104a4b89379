import { CharClass, hasClass } from '../../text/chars';
import type { TextRange } from '../../text/ranges';
import { bracketSymbols } from '../../symbols/classes';
import { symbolStart } from '../../symbols/scan';
import type { Theory } from '../../outer/theory';
import { TokenKind } from '../../outer/tokens';
import { bracketsAround } from './brackets';
import { type Scope, scopeAt } from '../../outer/nesting';
import { Role, roleOfSpan } from '../../outer/roles';

export const BRACKETS = new Set([...bracketSymbols].flat());

/** The keyword or bracket symbol at the caret together with its partners, or nothing. */
export function partnersAt(theory: Theory, caret: number): TextRange[] {
  const at = (offset: number): TextRange[] =>
    offset < 0 || offset >= theory.source.length
      ? []
      : (bracketPartners(theory, offset) ?? keywordPartners(theory, offset));
  const found = at(caret);
  // In `⟦x` a caret before `x` is on the name.
  return found.length > 0 || hasClass(theory.source.charCodeAt(caret), CharClass.LetDig)
    ? found
    : at(caret - 1);
}

function bracketPartners(theory: Theory, offset: number): TextRange[] | undefined {
  const { tokens, start: base } = theory.passageAt(offset);
  const start = base + symbolStart(tokens.text, offset - base);
  const symbol = theory.symbols.symbolAt(tokens.text, start - base);
  if (!BRACKETS.has(symbol)) return undefined;
  const pair = bracketsAround(theory, start).find(
    ({ open, close }) => open.start === start || close.start === start,
  );
  return pair ? [pair.open, pair.close] : [];
}

function keywordPartners(theory: Theory, offset: number): TextRange[] {
  const { spans } = theory;
  const span = spans.indexAt(offset);
  if (span < 0 || offset >= spans.end(span)) return [];
  const { tokens } = theory.command(span);
  const index = tokens.indexAt(offset - spans.start(span));
  if (tokens.kind(index) !== TokenKind.Command && !tokens.is(index, 'begin')) return [];
  const token = spans.firstToken(span) + index;
  let scope = scopeAt(theory, span);
  if (scope && span === scope.parent?.first && token === scope.parent.opener) scope = scope.parent;
  if (!scope || scope.opener < 0 || scope.closer < 0) return [];
  const members = [scope.opener, ...nextCommands(theory, scope), scope.closer];
  return members.includes(token) ? members.map((member) => spans.rangeOfToken(member)) : [];
}

function nextCommands(theory: Theory, scope: Scope): number[] {
  const { spans } = theory;
  const found: number[] = [];
  for (let span = scope.first; span < scope.last; span++)
    if (roleOfSpan(spans, span) === Role.Next && scopeAt(theory, span) === scope)
      found.push(spans.commandToken(span));
  return found;
}
