// Terms and types that lack their quotes.
import type { Command } from '../../../outer/command';
import { isQuoted, type Leaf, type LeafKind, type ParseError } from '../../../outer/grammar/tree';
import { TokenKind } from '../../../outer/tokens';
import { CLOSE, OPEN } from '../../../symbols/classes';
import type { Problem } from '../../../text/problem';
import { argumentsUpTo, error, insertion, leavesBefore, marginOf, mends } from './trial';

const INNER: Partial<Record<LeafKind, string>> = {
  proposition: 'statement',
  term: 'term',
  pattern: 'pattern',
  type: 'type',
  sort: 'sort',
  prose: 'text',
};
/** Keywords that continue a command after a term or type. */
const FOLLOWERS = new Set(
  'where and shows assumes obtains fixes defines for if when is begin morphisms | = ('.split(' '),
);
const MAX_ENDS = 20;

/** The first token of the unquoted text that leads to the error, and what that text is. */
function bareText(command: Command, parseError: ParseError): { start: number; kind: LeafKind } | undefined {
  const { tokens } = command;
  const isBare = (leaf: Leaf): boolean => leaf.kind in INNER && !isQuoted(leaf);
  const leaves = leavesBefore(command, parseError);
  // The `(` of `f (x)` and the `list` of `'a list` were taken for the start of something else.
  const last = leaves.findLastIndex((leaf) => leaf.word !== '(' && leaf.kind !== 'binding');
  const first = leaves.slice(0, last + 1).findLastIndex((leaf) => !isBare(leaf)) + 1;
  if (first <= last) return leaves[first];
  const kind = parseError.expected.find(({ kind }) => kind in INNER)?.kind;
  const word = tokens.keyword(parseError.token)?.name ?? '';
  if (!kind || parseError.token === tokens.count || (FOLLOWERS.has(word) && word !== '(')) return undefined;
  return { start: tokens.start(parseError.token), kind };
}

/** `tail` is the text after the command that belongs to the term, since `.` and braces are commands too. */
export function unquotedText(command: Command, parseError: ParseError, tail = ''): Problem | undefined {
  const { tokens } = command;
  const bare = bareText(command, parseError);
  if (!bare) return undefined;
  const { start, kind } = bare;
  const text = command.text + tail;
  const ends = argumentsUpTo(command, Infinity)
    .filter((token) => tokens.start(tokens.previous(token)) > start)
    .filter(
      (token) =>
        FOLLOWERS.has(tokens.keyword(token)?.name ?? '') ||
        tokens.kind(token) === TokenKind.String ||
        marginOf(tokens, token) !== undefined,
    )
    .slice(0, MAX_ENDS)
    .map((token) => tokens.end(tokens.previous(token)));
  for (const end of [...ends, tail ? text.length : tokens.end(tokens.previous(tokens.count))]) {
    const content = text.slice(start, end);
    if (/["`]|\\<open>/.test(content)) break;
    const [open, close] = kind === 'prose' ? [OPEN, CLOSE] : ['"', '"'];
    const edits = [insertion(start, open), insertion(end, close)];
    if (!mends(command, edits, text)) continue;
    const message = `This ${INNER[kind]} needs quotes, since it is more than one word.`;
    return error('malformed-command', { start, end }, message, { title: 'Add quotes', edits });
  }
  return undefined;
}
