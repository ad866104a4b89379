// Why one command is malformed, as far as its own text tells. Offsets are relative to the command.
import { type Command, perCommand } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import type { Expectation, LeafKind, ParseError } from '../../../outer/grammar/tree';
import { type Problem, shiftProblem } from '../../../text/problem';
import { applyReplacements } from '../../../text/ranges';
import { bareArguments, unbalancedBracket } from './brackets';
import {
  danglingSeparator,
  keywordAsName,
  missingKeyword,
  misspeltKeyword,
  confusedKeyword,
} from './keywords';
import { unquotedText } from './quotes';
import { error, isTooLargeToTry, parseLike } from './trial';
import { type CommandProblem, recognisedCommand, unknownCommand } from './unknown';

/** Misspelt commands in a row, which are all read as one command. */
const MAX_IN_A_ROW = 5;

export const diagnose = perCommand((command) => diagnoseAll(command, MAX_IN_A_ROW));

function diagnoseAll(command: Command, budget: number): CommandProblem[] {
  const parseError = parseCommand(command).error;
  if (!parseError) return [];
  if (isTooLargeToTry(command)) return [unexpected(command, parseError)];
  const misspelt = misspeltKeyword(command, parseError);
  if (misspelt) return [misspelt];
  const recognised = recognisedCommand(command, parseError, true);
  if (recognised)
    return recognised.flatMap((problem) => [
      problem,
      ...(budget > 1 ? afterFix(command, problem, budget - 1) : []),
    ]);
  return [
    unknownCommand(command, parseError, true) ??
      unbalancedBracket(command, parseError.token) ??
      danglingSeparator(command, parseError) ??
      keywordAsName(command, parseError) ??
      unquotedText(command, parseError) ??
      confusedKeyword(command, parseError) ??
      missingKeyword(command, parseError) ??
      recognisedCommand(command, parseError, false)?.[0] ??
      bareArguments(command, parseError) ??
      unknownCommand(command, parseError, false) ??
      unexpected(command, parseError),
  ];
}

/** The problems of a misspelt command once it is spelt right. */
function afterFix(command: Command, { fixes }: Problem, budget: number): CommandProblem[] {
  if (!fixes?.length) return [];
  const text = applyReplacements(command.text, fixes[0].edits);
  const fixed = parseLike(command, text);
  const last = fixed.spans.count - 1;
  const shift = fixed.spans.start(last) + command.text.length - text.length;
  return diagnoseAll(fixed.command(last), budget)
    .filter(({ code }) => code === 'unknown-command')
    .map((problem) => shiftProblem(problem, shift));
}

const NOUNS: Partial<Record<LeafKind, string>> = {
  fact: 'a fact',
  literalFact: 'a fact',
  method: 'a proof method',
  attribute: 'an attribute',
  locale: 'a locale',
  class: 'a class',
  bundle: 'a bundle',
  constant: 'a constant',
  typeName: 'a type',
  typeVariable: 'a type variable',
  term: 'a term',
  proposition: 'a proposition',
  pattern: 'a pattern',
  astPattern: 'a pattern in quotes',
  type: 'a type',
  sort: 'a sort',
  template: 'a template in quotes',
  number: 'a number',
  ml: 'ML text',
  prose: 'a text',
  path: 'a path',
  verbatim: 'a text',
};
/** The parser tries optional parts first, so the last ones matter most. */
const MAX_LISTED = 4;

function describe(expected: readonly Expectation[]): string {
  const all = expected.filter(({ word }) => word !== '%' && word !== '_');
  const words = [...new Set(all.map(({ kind, word }) => (word ? `"${word}"` : (NOUNS[kind] ?? 'a name'))))];
  const nouns = words.filter((word) => !word.startsWith('"'));
  const listed = [...nouns, ...words.filter((word) => word.startsWith('"')).slice(nouns.length - MAX_LISTED)];
  return listed.length > 1 ? `${listed.slice(0, -1).join(', ')} or ${listed.at(-1)}` : (listed[0] ?? '');
}

function unexpected({ tokens, keyword }: Command, { token, expected, complete }: ParseError): Problem {
  const last = tokens.previous(tokens.count);
  const message = complete
    ? `The command "${keyword!.name}" is complete before this.`
    : `Expected ${describe(expected)} ${token > last ? 'after this' : 'here'}.`;
  return error('malformed-command', tokens.range(Math.min(token, last)), message);
}
