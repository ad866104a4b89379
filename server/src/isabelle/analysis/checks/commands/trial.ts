// A repair is proposed by a guess and confirmed by parsing its result.
import type { Command } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { forEachLeaf, type Leaf, type ParseError } from '../../../outer/grammar/tree';
import { Theory } from '../../../outer/theory';
import { TokenKind, type Tokens } from '../../../outer/tokens';
import type { Fix, Problem } from '../../../text/problem';
import type { ProblemCode } from '../../../text/problem-codes';
import { applyReplacements, type Replacement, type TextRange } from '../../../text/ranges';

/** Each trial parses the whole command, so a larger one gets its error without a repair. */
export const MAX_TRIAL_LENGTH = 20_000;
const MAX_TRIAL_TOKENS = 2000;

export function isTooLargeToTry({ text, tokens }: Command): boolean {
  return text.length > MAX_TRIAL_LENGTH || tokens.count > MAX_TRIAL_TOKENS;
}

/** Any text, read with the keywords of `like`. */
export function parseLike({ tokens }: Command, text: string): Theory {
  return Theory.parse(text, tokens.symbols, { keywords: tokens.keywords, abbrevs: [] });
}

/** Where the first command that is malformed shows it; `Infinity` if none is. */
function firstErrorIn(theory: Theory): number {
  for (let span = 0; span < theory.spans.count; span++) {
    const command = theory.command(span);
    const { error } = parseCommand(command);
    if (error) return theory.spans.start(span) + command.tokens.start(error.token);
  }
  return Infinity;
}

/** Whether the edits leave `text`, which starts with the command, without an error before the old offset `goal`. */
export function mends(
  command: Command,
  edits: readonly Replacement[],
  text = command.text,
  goal = Infinity,
): boolean {
  const edited = applyReplacements(text, edits);
  return firstErrorIn(parseLike(command, edited)) >= goal + edited.length - text.length;
}

export function insertion(at: number, text: string): Replacement {
  return { start: at, end: at, text };
}

export function error(
  code: ProblemCode,
  { start, end }: TextRange,
  message: string,
  ...fixes: Fix[]
): Problem {
  return { start, end, severity: 'error', code, message, fixes };
}

/** The leaves before the error. */
export function leavesBefore(command: Command, { token }: ParseError): Leaf[] {
  const leaves: Leaf[] = [];
  forEachLeaf(parseCommand(command), (leaf) => leaf.end <= command.tokens.start(token) && leaves.push(leaf));
  return leaves;
}

/** The margin before a token of a command; undefined unless the token starts a later line. */
export function marginOf(tokens: Tokens, token: number): string | undefined {
  if (tokens.kind(token - 1) !== TokenKind.Space) return undefined;
  const blanks = tokens.source(token - 1);
  const lineBreak = Math.max(blanks.lastIndexOf('\n'), blanks.lastIndexOf('\r'));
  return lineBreak < 0 ? undefined : blanks.slice(lineBreak + 1);
}

/** The tokens after the command's keyword and up to `last`, without blanks and comments. */
export function argumentsUpTo({ tokens, keywordToken }: Command, last: number): number[] {
  const found: number[] = [];
  for (
    let token = tokens.next(keywordToken);
    token <= last && token < tokens.count;
    token = tokens.next(token)
  )
    found.push(token);
  return found;
}
