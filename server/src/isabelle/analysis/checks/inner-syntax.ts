// Terms and types that do not parse.
import { parsedStatementsOf } from '../../inner/command-terms';
import type { InnerToken } from '../../inner/lexer';
import { Terminal } from '../../inner/parse-tables';
import { embeddedIn } from '../../inner/statements';
import { distributionAround, distributionOf } from '../../names/exported';
import { openingOf } from '../../names/openness';
import { scopeOfSpan, type TheoryInContext } from '../../names/theory-in-context';
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { isQuoted } from '../../outer/grammar/tree';
import { TokenKind } from '../../outer/tokens';
import { BRACKETS } from '../../symbols/classes';
import { stringEnd } from '../../symbols/delimited';
import type { Problem } from '../../text/problem';
import type { Steps } from '../../text/steps';
import { failureProblem } from './terms/failure-problem';
import type { Failed } from './terms/slips';
import { stringLiteralProblems } from './terms/string-literals';

/** Causes are sought for so many failures of a theory; more than that have one cause anyway. */
const MAX_EXPLAINED = 50;

export function* innerSyntaxProblems(context: TheoryInContext): Steps<Problem[]> {
  const problems: Problem[] = [];
  if (!context.imports.complete) return problems;
  for (let span = 0; span < context.theory.spans.count; span++) {
    if (embeddedIn(context.theory.command(span)).length === 0) continue;
    for (const failed of certainFailures(context, span))
      problems.push(failureProblem(context, span, failed, problems.length < MAX_EXPLAINED));
    problems.push(...stringLiteralProblems(context, span));
    yield;
  }
  return problems;
}

/** The terms of a command that Isabelle is sure to reject. Offsets count from the command's start. */
export function certainFailures(
  context: TheoryInContext,
  span: number,
  command: Command = context.theory.command(span),
): Failed[] {
  const scope = scopeOfSpan(context, span);
  const failures = parsedStatementsOf(scope, command)
    .flatMap(({ certain, parts }) => (certain ? parts : []))
    // A statement that lacks its quotes falls into pieces, and is reported as that.
    .filter(({ leaf }) => leaf.kind !== 'proposition' || isQuoted(leaf))
    // So is a bad escape in a string.
    .filter(
      ({ leaf }) => leaf.token !== TokenKind.String || stringEnd(command.text, leaf.start - 1, true) >= 0,
    )
    .flatMap(({ parsed }) => (parsed.failure ? (parsed as Failed) : []));
  if (failures.length === 0 || !context.imports.complete) return [];
  // An unclosed quote or a malformed command has its own report, and may make a term of anything.
  if (parseCommand(command).error || command.tokens.kinds.includes(TokenKind.Error)) return [];
  if (openingOf(scope, 'syntax')) return failures.filter(isSlip);
  // Without Isabelle's sources the release is unknown, so what an older one accepted is not reported.
  return (distributionOf(scope.imports).folder ?? distributionAround(scope.summary.theory))
    ? failures
    : failures.filter((failed) => !isOldMapUpdate(failed));
}

/** Before Isabelle2023, `f x(a ↦ b)` and `m(a ↦ b)(c ↦ d)` needed no brackets. */
function isOldMapUpdate({ tokens, failure: { token, pending } }: Failed): boolean {
  const isMaplet = ({ text }: InnerToken): boolean => /\\<mapsto>|\|->/.test(text);
  return token.text === '('
    ? tokens.some(isMaplet)
    : isMaplet(token) && pending.some(({ opener }) => opener.text === '(');
}

/** What no sensible notation explains: a bracket without its partner, or a known operator twice in a row. */
function isSlip({ tokens, failure: { token, previous } }: Failed): boolean {
  if (tokens.some(({ terminal }) => terminal === Terminal.Bad)) return false;
  const delimiters = tokens
    .flatMap(({ terminal, text }) => (terminal >= Terminal.FirstDelimiter ? text : []))
    .join(' ');
  const count = (bracket: string): number => delimiters.split(bracket).length;
  // With no blank between them, the two may be one delimiter that we do not know.
  const isDoubled = token.text === previous?.text && token.start > previous.end;
  return isDoubled || BRACKETS.some(([open, close]) => count(open) !== count(close));
}
