// Terms and types that do not parse.
import { parsedStatementsOf } from '../../inner/command-terms';
import { Terminal } from '../../inner/parse-tables';
import { embeddedIn } from '../../inner/statements';
import { perObject } from '../../names/cache-key';
import type { Imports } from '../../names/imports';
import type { NameScope } from '../../names/name-scope';
import type { Directive } from '../../names/summary';
import { scopeOfSpan, type TheoryInContext } from '../../names/theory-in-context';
import { parseCommand } from '../../outer/grammar';
import { isQuoted } from '../../outer/grammar/tree';
import { isLibraryGlobal } from '../../outer/library';
import { TokenKind } from '../../outer/tokens';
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
export function certainFailures(context: TheoryInContext, span: number): Failed[] {
  const command = context.theory.command(span);
  const scope = scopeOfSpan(context, span);
  const failures = parsedStatementsOf(scope, command)
    .flatMap(({ certain, parts }) => (certain ? parts : []))
    // A statement that lacks its quotes falls into pieces, and is reported as that.
    .filter(({ leaf }) => leaf.kind !== 'proposition' || isQuoted(leaf))
    .flatMap(({ parsed }) => (parsed.failure ? (parsed as Failed) : []));
  if (failures.length === 0 || !context.imports.complete) return [];
  // An unclosed quote or a malformed command has its own report, and may make a term of anything.
  if (parseCommand(command).error || command.tokens.kinds.includes(TokenKind.Error)) return [];
  return mayHaveHiddenSyntax(scope) ? failures.filter(isSlip) : failures;
}

function addsSyntax(directive: Directive): boolean {
  return directive.kind === 'ml' && directive.mayAddSyntax;
}

/** What the ML of Isabelle's own logics adds is known. */
const importsAddSyntax = perObject((imports: Imports): boolean => {
  const logics = imports.summaries.filter(({ theory }) => isLibraryGlobal(theory.name));
  return imports.summaries.some(
    ({ theory, directives }) =>
      theory.id !== '' &&
      directives.some(addsSyntax) &&
      !logics.some((logic) => imports.sees(logic.theory, theory)),
  );
});

function mayHaveHiddenSyntax({ imports, summary, point }: NameScope): boolean {
  return (
    importsAddSyntax(imports) ||
    summary.directives.some((directive) => directive.from <= point && addsSyntax(directive))
  );
}

/** What no sensible notation explains: a bracket without its partner, or a known operator twice in a row. */
function isSlip({ tokens, failure: { token, previous } }: Failed): boolean {
  if (tokens.some(({ terminal }) => terminal === Terminal.Bad)) return false;
  const symbols = tokens.flatMap(({ terminal, text }) =>
    terminal >= Terminal.FirstDelimiter ? [...text] : [],
  );
  const count = (bracket: string): number => symbols.filter((symbol) => symbol === bracket).length;
  const isDoubled = token.text === previous?.text && /^(\\<\w+>|=)$/.test(token.text);
  return isDoubled || count('(') !== count(')');
}
