import { CharClass, hasClass } from '../../text/chars';
import type { TextRange } from '../../text/ranges';
import { bracketSymbols } from '../../symbols/classes';
import { symbolStart } from '../../symbols/scan';
import type { Theory } from '../../outer/theory';
import { TokenKind } from '../../outer/tokens';
import { bracketsAround } from './brackets';
import { nestingOf, type Scope } from '../../outer/nesting';
import { Role, roleOfSpan } from '../../outer/roles';

const BRACKETS = new Set([...bracketSymbols].flat());

/** The keyword or bracket symbol at the caret together with its partners, or nothing. */
export function partnersAt(theory: Theory, caret: number): TextRange[] {
  const at = (offset: number): TextRange[] =>
    offset < 0 || offset >= theory.text.length
      ? []
      : (bracketPartners(theory, offset) ?? keywordPartners(theory, offset));
  const found = at(caret);
  // In `⟦x` a caret before `x` is on the name.
  return found.length > 0 || hasClass(theory.text.charCodeAt(caret), CharClass.LetDig)
    ? found
    : at(caret - 1);
}

function bracketPartners(theory: Theory, offset: number): TextRange[] | undefined {
  const start = symbolStart(theory.text, offset);
  if (!BRACKETS.has(theory.symbols.symbolAt(theory.text, start))) return undefined;
  const pair = bracketsAround(theory, start).find(
    ({ open, close }) => open.start === start || close.start === start,
  );
  return pair ? [pair.open, pair.close] : [];
}

function keywordPartners(theory: Theory, offset: number): TextRange[] {
  const { tokens, spans } = theory;
  const token = tokens.indexAt(offset);
  if (tokens.kind(token) !== TokenKind.Command && !tokens.is(token, 'begin')) return [];
  const span = spans.indexAt(offset);
  let scope = nestingOf(theory).enclosing[span];
  if (scope && span === scope.parent?.first && token === scope.parent.opener) scope = scope.parent;
  if (!scope || scope.opener < 0 || scope.closer < 0) return [];
  const members = [scope.opener, ...nextCommands(theory, scope), scope.closer];
  return members.includes(token) ? members.map((member) => tokens.range(member)) : [];
}

function nextCommands(theory: Theory, scope: Scope): number[] {
  const { spans } = theory;
  const { enclosing } = nestingOf(theory);
  const found: number[] = [];
  for (let span = scope.first; span < scope.last; span++)
    if (enclosing[span] === scope && roleOfSpan(spans, span) === Role.Next)
      found.push(spans.commandToken(span));
  return found;
}
