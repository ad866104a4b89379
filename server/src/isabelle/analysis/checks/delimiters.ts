// A missing quote or cartouche delimiter changes how all later text is read. These checks look for the cause.
import { closeLength } from '../../symbols/delimited';
import type { Fix, Problem } from '../../text/problem';
import type { TextRange } from '../../text/ranges';
import { isTheoryRole, Role, roleOfSpan } from '../../outer/roles';
import { CLOSE } from '../../symbols/classes';
import type { Theory } from '../../outer/theory';
import { contentRange, delimitedKind } from '../../outer/token-content';
import { TokenKind, type Tokens } from '../../outer/tokens';
import { errorTokens, TYPOGRAPHIC_QUOTE } from './characters';

export interface Derailment {
  readonly problem: Problem;
  /** From this offset on, the tokens are not what the author meant. */
  readonly from: number;
}

/** Words that begin many lines of a theory and hardly any line of a term. */
const COMMAND_LINE =
  /[\r\n][ \t]*(?:lemma|theorem|corollary|definition|abbreviation|by|proof|qed|apply|done|using|unfolding|have|show|hence|thus|assumes?|shows|text|(?:sub)*section)\b(?!')/;

function holdsCommands(source: string): boolean {
  return COMMAND_LINE.test(source);
}

/** `troubled` says that another check failed, which a string that swallowed commands may explain. */
export function findDerailment(theory: Theory, troubled: boolean): Derailment | undefined {
  const { tokens, text, symbols } = theory;
  const errors = errorTokens(tokens);
  const strayClose = errors.find((token) => closeLength(text, tokens.start(token), symbols) > 0);
  const unclosed =
    errors.find((token) => delimitedKind(tokens, token) !== undefined) ?? unclosedVerbatim(theory);
  const first = Math.min(strayClose ?? Infinity, unclosed ?? Infinity);
  if (first === Infinity && !troubled) return undefined;
  const last = Math.min(first, tokens.count);
  const runaway = runawayComment(tokens, last) ?? runawayString(tokens, last);
  if (runaway !== undefined) return unclosedAt(theory, runaway);
  // Prose that lost its opening may hold a lone quote.
  if (strayClose !== undefined && (first === strayClose || lacksText(theory, first))) {
    const message = 'This closes a cartouche, but none is open.';
    return {
      from: 0,
      problem: { ...tokens.range(strayClose), severity: 'error', code: 'unopened-cartouche', message },
    };
  }
  return unclosed === undefined ? undefined : unclosedAt(theory, unclosed);
}

function lacksText({ tokens, spans }: Theory, token: number): boolean {
  for (let span = spans.indexAt(tokens.start(token)); span >= 0; span--) {
    if (spans.command(span)?.kind.startsWith('document_'))
      return delimitedKind(tokens, tokens.next(spans.commandToken(span))) === undefined;
  }
  return false;
}

/** An old `{*` that nothing closes is read as a brace. */
function unclosedVerbatim({ text, tokens }: Theory): number | undefined {
  for (const { index } of text.matchAll(/\{\*(?!\})/g)) {
    const token = tokens.indexAt(index);
    if (tokens.is(token, '{')) return token;
  }
  return undefined;
}

/** A comment that swallows commands and ends by accident, at the `*)` of a method such as `(simp add: *)`. */
function runawayComment(tokens: Tokens, last: number): number | undefined {
  for (let token = 0; token < last; token++) {
    if (tokens.kinds[token] !== TokenKind.InformalComment) continue;
    const source = tokens.source(token);
    const lastLine = source.slice(source.lastIndexOf('\n') + 1);
    const inMethod =
      !lastLine.includes('(*') &&
      lastLine.includes('(') &&
      lastLine.split('(').length >= lastLine.split(')').length;
    if (inMethod && holdsCommands(source)) return token;
  }
  return undefined;
}

/** The string up to token `last` at which quotes start to pair up the wrong way round. */
function runawayString(tokens: Tokens, last: number): number | undefined {
  const { text, kinds } = tokens;
  let candidate: number | undefined;
  let soundSince = 0;
  for (let token = 0; token < last; token++) {
    if (kinds[token] !== TokenKind.String && kinds[token] !== TokenKind.AltString) continue;
    const { start, end } = tokens.range(token);
    const endsLikeOpening = /^[\s(=:[]["`][^\s)\],]/.test(text.slice(end - 2, end + 1));
    const startsLikeClosing = /^[^\s(=:[]["`][\s)\]]/.test(text.slice(start - 1, start + 2));
    const signs =
      Number(endsLikeOpening) + Number(startsLikeClosing) + Number(holdsCommands(tokens.source(token)));
    if (signs > 0) {
      candidate ??= token;
      soundSince = 0;
      if (signs === 3 || (endsLikeOpening && candidate !== token && signs === 2)) return candidate;
    } else if (++soundSince > 1) candidate = undefined;
  }
  // An unclosed comment or cartouche is its own cause, unless the strings before it are clearly wrong.
  if (candidate === undefined || last === tokens.count) return undefined;
  return /["`]/.test(text[tokens.start(last)]) || holdsCommands(tokens.source(candidate))
    ? candidate
    : undefined;
}

const UNCLOSED = {
  string: {
    closer: '"',
    message: 'This string is not closed, or this quote closes one that was never opened.',
  },
  cartouche: { closer: CLOSE, message: 'This cartouche is not closed. Cartouches nest.' },
  comment: { closer: '*)', message: 'This comment is not closed. Comments nest, and "(*)" opens one.' },
  verbatim: { closer: '*}', message: 'This old-style text is not closed by "*}".' },
};

function unclosedAt(theory: Theory, token: number): Derailment {
  const { tokens, text } = theory;
  const start = tokens.start(token);
  const kind = delimitedKind(tokens, token);
  const what =
    kind === undefined
      ? 'verbatim'
      : kind === TokenKind.Cartouche
        ? 'cartouche'
        : kind === TokenKind.InformalComment
          ? 'comment'
          : 'string';
  const opening = { start, end: kind === undefined ? start + 2 : contentRange(tokens, token).start };
  const closer = what === 'string' ? text[start] : UNCLOSED[what].closer;
  const { message } = UNCLOSED[what];
  return {
    // A term that lost its opening quote was read as commands.
    from: what === 'string' ? statementStart(theory, start) : start,
    problem: {
      ...opening,
      severity: 'error',
      code: `unclosed-${what}`,
      message,
      fixes: closing(theory, opening, closer),
    },
  };
}

function statementStart(theory: Theory, offset: number): number {
  const { spans } = theory;
  for (let span = spans.indexAt(offset); span >= 0; span--) {
    const role = roleOfSpan(spans, span);
    if ((isTheoryRole(role) || role === Role.Document) && theory.source.startsLine(spans.start(span)))
      return spans.start(span) + 1;
  }
  return offset;
}

/** Offered when the text is on one line and a command or the end of the file comes next. */
function closing(theory: Theory, opening: TextRange, closer: string): Fix[] {
  const { text, syntax } = theory;
  const { source } = theory;
  const lineEnd = source.lineEnd(source.lineAt(opening.start));
  const rest = text.slice(opening.end, lineEnd).trimEnd();
  const curly = closer === '"' ? rest.search(TYPOGRAPHIC_QUOTE) : -1;
  if (curly >= 0) {
    const start = opening.end + curly;
    return [{ title: 'Change the typographic quote to "', edits: [{ start, end: start + 1, text: closer }] }];
  }
  const nextWord = /^\s*([\w']*)/.exec(text.slice(lineEnd))![1];
  const followed = syntax.keywords.get(nextWord) !== undefined || text.slice(lineEnd).trim() === '';
  if (!followed || rest === '' || rest.includes(closer) || /\sby\s/.test(rest)) return [];
  const end = opening.end + rest.length;
  const inserted = closer.startsWith('*') ? ` ${closer}` : closer;
  return [{ title: `Insert ${closer} at the end of the line`, edits: [{ start: end, end, text: inserted }] }];
}
