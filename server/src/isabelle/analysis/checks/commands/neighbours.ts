// Slips that cut one command into several, because a word in it is a command's keyword.
import { parseCommand } from '../../../outer/grammar';
import type { ParseError } from '../../../outer/grammar/tree';
import { isProofRole, roleOfSpan } from '../../../outer/roles';
import type { Theory } from '../../../outer/theory';
import { type Problem, shiftProblem } from '../../../text/problem';
import type { TextRange } from '../../../text/ranges';
import { unquotedText } from './quotes';
import { error, MAX_TRIAL_LENGTH, mends } from './trial';

export interface Finding {
  readonly problems: readonly Problem[];
  /** The last span that the slip accounts for. */
  readonly last: number;
}

const MAX_PIECES = 30;
const PUNCTUATION_COMMANDS = new Set(['.', '..', '{', '}']);

const errorOf = (theory: Theory, span: number): ParseError | undefined =>
  parseCommand(theory.command(span)).error;

function keywordRange(theory: Theory, span: number): TextRange {
  const { tokens, keywordToken } = theory.command(span);
  const start = theory.spans.start(span);
  return { start: start + tokens.start(keywordToken), end: start + tokens.end(keywordToken) };
}

/** The last of the spans from `first` on that all pass a test; `first - 1` if that one fails. */
function runEnd({ spans }: Theory, first: number, passes: (span: number) => boolean): number {
  let span = first;
  while (span < spans.count && span < first + MAX_PIECES && spans.command(span) && passes(span)) span++;
  return span - 1;
}

/** A proof step is often written after another command on its line, so that alone does not make it a name. */
function mayBeName(theory: Theory, span: number, isAwaited: boolean): boolean {
  const { tokens, keywordToken, keyword } = theory.command(span);
  if (!keyword || !/^[A-Za-z]/.test(keyword.name)) return false;
  if ([':', '::', '=', '|'].some((word) => tokens.is(tokens.next(keywordToken), word))) return true;
  if (theory.source.startsLine(theory.spans.start(span))) return false;
  return isAwaited || !isProofRole(roleOfSpan(theory.spans, span));
}

/** Tries the spans from `first` on as names within the command before them, which may be incomplete without. */
function commandsAsNames(theory: Theory, first: number, isAwaited: boolean): Finding | undefined {
  const { spans, source } = theory;
  const nameOf = (span: number): string => spans.command(span)!.name;
  const isPiece = (span: number): boolean =>
    nameOf(span) === nameOf(first)
      ? mayBeName(theory, span, isAwaited)
      : mayBeName(theory, span, false) && errorOf(theory, span) !== undefined;
  const longest = first > 0 ? runEnd(theory, first, isPiece) : -1;
  if (longest < first) return undefined;
  const start = spans.start(first - 1);
  for (const last of new Set([longest, first])) {
    if (spans.end(last) - start > MAX_TRIAL_LENGTH) continue;
    const pieces = Array.from({ length: last - first + 1 }, (_, index) => first + index);
    const edits = pieces.map((span) => ({ ...keywordRange(theory, span), text: `"${nameOf(span)}"` }));
    const relative = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    if (!mends(theory.command(first - 1), relative, source.slice(start, spans.end(last)))) continue;
    const problems = [...new Set(pieces.map(nameOf))].map((name) => {
      const own = edits.filter(({ text }) => text === `"${name}"`);
      const message = `"${name}" is a command. As a name, it needs quotes.`;
      return error('command-as-name', own[0], message, { title: `Quote ${name}`, edits: own, sure: true });
    });
    return { problems, last };
  }
  return undefined;
}

/** `show` for `shows`, and `fix` for `fixes`. */
function commandAsClause(theory: Theory, span: number, { expected }: ParseError): Finding | undefined {
  const name = theory.spans.command(span)?.name;
  const meant = expected.find(({ word }) => word === `${name}s` || word === `${name}es`)?.word;
  if (!meant) return undefined;
  const range = keywordRange(theory, span);
  const fix = { title: `Change to ${meant}`, edits: [{ ...range, text: meant }] };
  const message = `"${name}" is a step of a proof. A statement has "${meant}".`;
  const isClause = (next: number): boolean =>
    /^(fix|assume|show|obtain)$/.test(theory.spans.command(next)!.name);
  return {
    problems: [error('malformed-command', range, message, fix)],
    last: runEnd(theory, span + 1, isClause),
  };
}

function unquotedWithPunctuation(theory: Theory, span: number, parseError: ParseError): Finding | undefined {
  const { spans, source } = theory;
  const last = runEnd(theory, span + 1, (next) => {
    const { name } = spans.command(next)!;
    const isProof = name.startsWith('.') && !errorOf(theory, next);
    return PUNCTUATION_COMMANDS.has(name) && !isProof && !source.startsLine(spans.start(next));
  });
  if (last === span || spans.end(last) - spans.start(span) > MAX_TRIAL_LENGTH) return undefined;
  const problem = unquotedText(
    theory.command(span),
    parseError,
    source.slice(spans.end(span), spans.end(last)),
  );
  return problem && { problems: [shiftProblem(problem, spans.start(span))], last };
}

/** Explains a malformed span by the spans around it. */
export function splitCommand(theory: Theory, span: number, parseError: ParseError): Finding | undefined {
  const next = span + 1;
  if (parseError.token === theory.command(span).tokens.count && next < theory.spans.count) {
    // In `have by simp`, it is the proposition that is missing.
    const needsName = errorOf(theory, next) || parseError.expected.some(({ kind }) => kind === 'binding');
    const finding =
      commandAsClause(theory, next, parseError) ??
      (needsName ? commandsAsNames(theory, next, true) : undefined);
    if (finding) return finding;
  }
  return commandsAsNames(theory, span, false) ?? unquotedWithPunctuation(theory, span, parseError);
}
