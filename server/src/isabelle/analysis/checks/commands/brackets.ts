import type { Command } from '../../../outer/command';
import type { Problem } from '../../../text/problem';
import { argumentsUpTo, error, insertion, marginOf, mends } from './trial';

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
]);
/** Places that are tried for a missing bracket. */
const MAX_PLACES = 20;

/** The first bracket that has no partner. */
export function unbalancedBracket(command: Command, errorToken: number): Problem | undefined {
  const { tokens } = command;
  const open: number[] = [];
  for (const token of argumentsUpTo(command, Infinity)) {
    const word = tokens.keyword(token)?.name ?? '';
    if (CLOSERS.has(word)) open.push(token);
    else if (word === ')' || word === ']') {
      const opener = open.at(-1);
      if (opener !== undefined && CLOSERS.get(tokens.source(opener)) === word) open.pop();
      else return opener === undefined ? surplus(command, token) : mismatch(command, opener, token);
    }
  }
  return open.length > 0 ? unclosed(command, open.at(-1)!, errorToken) : undefined;
}

function surplus(command: Command, token: number): Problem {
  const { tokens } = command;
  const range = tokens.range(token);
  const closer = tokens.source(token);
  const opener = closer === ')' ? '(' : '[';
  const places = argumentsUpTo(command, token - 1).slice(0, MAX_PLACES);
  // Attributes mostly follow a name.
  const opening = (opener === '[' ? [...places.slice(1), ...places.slice(0, 1)] : places)
    .map((place) => ({ title: `Insert ${opener}`, edits: [insertion(tokens.start(place), opener)] }))
    .find(({ edits }) => mends(command, edits));
  const removal = { title: `Remove this ${closer}`, edits: [{ ...range, text: '' }] };
  const fix = mends(command, removal.edits) ? removal : opening;
  return error('malformed-command', range, `This "${closer}" closes no bracket.`, ...(fix ? [fix] : []));
}

function mismatch(command: Command, opener: number, token: number): Problem {
  const { tokens } = command;
  const range = tokens.range(token);
  const closer = CLOSERS.get(tokens.source(opener))!;
  const edits = [{ ...range, text: closer }];
  if (mends(command, edits)) {
    const message = `This "${tokens.source(token)}" does not match the "${tokens.source(opener)}" before it.`;
    return error('malformed-command', range, message, { title: `Change to ${closer}`, edits });
  }
  return mends(command, [{ ...range, text: '' }])
    ? surplus(command, token)
    : unclosed(command, opener, token);
}

function unclosed(command: Command, opener: number, errorToken: number): Problem {
  const { tokens } = command;
  const closer = CLOSERS.get(tokens.source(opener))!;
  // The error may show late, as in `[simp: "…"`. A closer most likely stood before a separator or a line break.
  const earlier = argumentsUpTo(command, errorToken).filter(
    (token) =>
      token > opener &&
      (tokens.is(token, ':') || tokens.is(token, '=') || marginOf(tokens, token) !== undefined),
  );
  const edits = [errorToken, ...earlier.slice(0, MAX_PLACES)]
    .map((token) => [insertion(tokens.end(tokens.previous(token)), closer)])
    .find((edits) => mends(command, edits));
  const fixes = edits ? [{ title: `Insert ${closer}`, edits }] : [];
  return error(
    'malformed-command',
    tokens.range(opener),
    `This "${tokens.source(opener)}" is never closed.`,
    ...fixes,
  );
}
