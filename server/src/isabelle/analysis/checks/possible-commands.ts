// A command that we do not know is read as a word within the span before it.
import { CharClass, hasClass } from '../../text/chars';
import { Role, roleOfSpan } from '../../outer/roles';
import type { Theory } from '../../outer/theory';
import { TokenKind, type Tokens } from '../../outer/tokens';

const NEED_ARGUMENT = new Set(['by', 'apply', 'using', 'unfolding', 'from', 'with', 'note', 'fix', 'case']);

/** A name or a symbol, but not a label or a variable with its type. */
function isWord(tokens: Tokens, token: number): boolean {
  const kind = tokens.kind(token);
  if (kind === TokenKind.SymIdent)
    return !hasClass(tokens.text.charCodeAt(tokens.start(token)), CharClass.Symbolic);
  if (kind !== TokenKind.Ident && kind !== TokenKind.LongIdent && kind !== TokenKind.Error) return false;
  return !tokens.is(tokens.next(token), ':') && !tokens.is(tokens.next(token), '::');
}

/** The tokens in the spans `first` to `last` that could be commands. */
export function possibleCommands(theory: Theory, first: number, last: number): number[] {
  const { spans, tokens } = theory;
  const found: number[] = [];
  for (let span = first; span <= last; span++) {
    const argument = tokens.next(spans.commandToken(span));
    const takesArgument =
      roleOfSpan(spans, span) === Role.Goal ||
      roleOfSpan(spans, span) === Role.TheoryGoal ||
      NEED_ARGUMENT.has(spans.command(span)?.name ?? '');
    let depth = 0;
    for (let token = spans.firstToken(span), end = spans.lastToken(span); token <= end; token++) {
      if (tokens.is(token, '(') || tokens.is(token, '[')) depth++;
      else if (tokens.is(token, ')') || tokens.is(token, ']')) depth--;
      else if (depth > 0 || !isWord(tokens, token)) continue;
      else if (token !== argument || !takesArgument || theory.source.startsLine(tokens.start(token)))
        found.push(token);
    }
  }
  return found.filter((token) => tokens.start(token) >= theory.header.end);
}
