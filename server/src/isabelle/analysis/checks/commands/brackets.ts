// Brackets of the outer syntax that lack a partner, and arguments that lack both.
import type { Command } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { forEachLeaf, type ParseError, textOf } from '../../../outer/grammar/tree';
import { exportedNames } from '../../../semantics/names';
import type { Fix, Problem } from '../../../text/problem';
import { applyReplacements } from '../../../text/ranges';
import { argumentsUpTo, error, insertion, leavesBefore, marginOf, mends, parseLike } from './trial';

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
]);
/** Places that are tried for a missing bracket. */
const MAX_PLACES = 40;
const MAX_FIXES = 3;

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

/** `by simp add: a` and `case Cons x xs` */
export function bareArguments(command: Command, parseError: ParseError): Problem | undefined {
  const { tokens } = command;
  const leaves = leavesBefore(command, parseError);
  const head = leaves[leaves.findLastIndex(({ kind }) => kind !== 'method' && kind !== 'case') + 1];
  if (!head || parseError.token === tokens.count) return undefined;
  const fixes = likeliest(
    command,
    argumentsUpTo(command, Infinity)
      .filter((token) => tokens.start(token) > head.end)
      .reverse()
      .map((token) => ({
        title:
          token === tokens.previous(tokens.count)
            ? 'Add parentheses'
            : `Add parentheses up to ${tokens.source(token)}`,
        edits: [insertion(head.start, '('), insertion(tokens.end(token), ')')],
      })),
  );
  if (fixes.length === 0) return undefined;
  const message =
    head.kind === 'case'
      ? 'A case with variables needs parentheses.'
      : 'A method with arguments, or a combination of methods, needs parentheses.';
  return error('malformed-command', { start: head.start, end: fixes[0].edits[1].end }, message, ...fixes);
}

/** Those that mend the command. Any word parses as a method or attribute, so those that use real ones come first. */
function likeliest(command: Command, candidates: readonly Fix[]): Fix[] {
  const fixes = candidates
    .slice(0, MAX_PLACES)
    .filter(({ edits }) => mends(command, edits))
    .map((fix) => ({
      fix,
      score: realNames(parseLike(command, applyReplacements(command.text, fix.edits)).command(0)),
    }))
    .sort((a, b) => b.score - a.score)
    .map(({ fix }) => fix);
  const sure = fixes.length === 1 && candidates.length <= MAX_PLACES;
  return fixes.slice(0, MAX_FIXES).map((fix) => ({ ...fix, sure: sure && fix.edits[0].text !== '' }));
}

/** How many more of the command's methods and attributes are the library's than are not. */
function realNames(command: Command): number {
  let score = 0;
  forEachLeaf(parseCommand(command), (leaf) => {
    if (leaf.kind === 'method' || leaf.kind === 'attribute')
      score += exportedNames(leaf.kind).has(textOf(command, leaf)) ? 1 : -1;
  });
  return score;
}

function removal({ tokens }: Command, token: number): Fix {
  return { title: `Remove this ${tokens.source(token)}`, edits: [{ ...tokens.range(token), text: '' }] };
}

function surplus(command: Command, token: number): Problem {
  const { tokens } = command;
  const closer = tokens.source(token);
  const opener = closer === ')' ? '(' : '[';
  const places = argumentsUpTo(command, token - 1);
  // A method's parenthesis opens early, and attributes follow the nearest name.
  const openings = (opener === '[' ? places.reverse() : places).map((place) => ({
    title: `Insert ${opener} before ${tokens.source(place)}`,
    edits: [insertion(tokens.start(place), opener)],
  }));
  const fixes = likeliest(command, [removal(command, token), ...openings]);
  return error('malformed-command', tokens.range(token), `This "${closer}" closes no bracket.`, ...fixes);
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
  return mends(command, removal(command, token).edits)
    ? surplus(command, token)
    : unclosed(command, opener, token);
}

function unclosed(command: Command, opener: number, errorToken: number): Problem {
  const { tokens } = command;
  const closer = CLOSERS.get(tokens.source(opener))!;
  const inside = argumentsUpTo(command, errorToken - 1)
    .filter((token) => token > opener)
    .reverse();
  // The error may show late, as in `[simp: "…"`. Else a closer most likely stood before a line break.
  const endsLine = (token: number): boolean =>
    token === inside[0] || marginOf(tokens, tokens.next(token)) !== undefined;
  const closings = [...inside.filter(endsLine), ...inside.filter((token) => !endsLine(token))].map(
    (token) => ({
      title: `Insert ${closer} after ${tokens.source(token)}`,
      edits: [insertion(tokens.end(token), closer)],
    }),
  );
  const message = `This "${tokens.source(opener)}" is never closed.`;
  return error('malformed-command', tokens.range(opener), message, ...likeliest(command, closings));
}
