// Forms that Isabelle no longer reads, with their spelling of today.
import { cartoucheEnd } from '../../symbols/delimited';
import type { Problem } from '../../text/problem';
import type { Replacement, TextRange } from '../../text/ranges';
import { CLOSE, COMMENT, OPEN } from '../../symbols/classes';
import type { Theory } from '../../outer/theory';
import { content, contentRange } from '../../outer/token-content';
import { TokenKind, type Tokens } from '../../outer/tokens';
import { endsStep, type Steps } from '../../text/steps';

const UPDATE_ALL = 'Update all old syntax in this file';

export function* oldSyntaxProblems({ tokens, header }: Theory): Steps<Problem[]> {
  const { kinds, starts, count } = tokens;
  const problems: Problem[] = [];
  const headerStart = header.name?.start ?? header.end;
  for (let token = 0; token < count; token++) {
    if (endsStep(token)) yield;
    const kind = kinds[token];
    if (kind === TokenKind.Verbatim) problems.push(verbatim(tokens, token));
    else if (kind === TokenKind.SymIdent && isOldComment(tokens, token)) {
      problems.push(comment(tokens, token));
      token = tokens.next(token);
    } else if (
      starts[token] < headerStart &&
      tokens.previous(token) < 0 &&
      tokens.source(token) === 'header'
    ) {
      const range = tokens.range(token);
      const edits = [{ ...range, text: 'section' }];
      problems.push(problem(range, 'The command "header" is now "section".', 'Change to section', edits));
    }
  }
  return problems;
}

/** Whether the token is a `--` that starts a marginal comment. */
function isOldComment(tokens: Tokens, token: number): boolean {
  if (tokens.source(token) !== '--') return false;
  const text = tokens.next(token);
  const kind = tokens.kind(text);
  if (kind === TokenKind.Ident) return /^[ \t]*[\r\n]/.test(tokens.source(text + 1));
  return kind === TokenKind.String || kind === TokenKind.Verbatim || kind === TokenKind.Cartouche;
}

function verbatim(tokens: Tokens, token: number): Problem {
  const start = tokens.start(token);
  const message = 'Isabelle no longer reads {* … *}; write a cartouche.';
  const edits = asCartouche(tokens, token);
  if (edits) return problem({ start, end: start + 2 }, message, 'Change to a cartouche', edits);
  const inside = contentRange(tokens, token);
  const text = `"${tokens.text.slice(inside.start, inside.end).replace(/"|\\(?!<)/g, '\\$&')}"`;
  return problem({ start, end: start + 2 }, message, 'Change to a string', [
    { ...tokens.range(token), text },
  ]);
}

function comment(tokens: Tokens, token: number): Problem {
  const range = tokens.range(token);
  const text = tokens.next(token);
  const quoted = asCartouche(tokens, text);
  // Only blanks may separate `\<comment>` from its cartouche.
  const adjacent = text === token + 1 || (text === token + 2 && tokens.kind(token + 1) === TokenKind.Space);
  const edits =
    quoted && adjacent
      ? [
          { start: range.start, end: range.end, text: text === token + 1 ? `${COMMENT} ` : COMMENT },
          ...quoted,
        ]
      : undefined;
  const message = `Isabelle no longer reads "--" comments; write ${COMMENT} and a cartouche.`;
  return problem(range, message, `Change to ${COMMENT}`, edits);
}

/** Undefined when the content has unpaired cartouche delimiters. */
function asCartouche(tokens: Tokens, token: number): Replacement[] | undefined {
  if (tokens.kind(token) === TokenKind.Cartouche) return [];
  const { start, end } = tokens.range(token);
  const inside = contentRange(tokens, token);
  const source = tokens.text.slice(inside.start, inside.end);
  const escaped = tokens.kind(token) === TokenKind.String && /\\(?!<)/.test(source);
  const whole = OPEN + (escaped ? content(tokens, token) : source) + CLOSE;
  if (cartoucheEnd(whole, 0, tokens.symbols) !== whole.length) return undefined;
  if (escaped) return [{ start, end, text: whole }];
  return [
    { start, end: inside.start, text: OPEN },
    { start: inside.end, end, text: CLOSE },
  ];
}

function problem({ start, end }: TextRange, message: string, title: string, edits?: Replacement[]): Problem {
  const fixes = edits ? [{ title, edits, sure: true, wholeFileTitle: UPDATE_ALL }] : [];
  return { start, end, severity: 'warning', code: 'old-syntax', message, fixes };
}
