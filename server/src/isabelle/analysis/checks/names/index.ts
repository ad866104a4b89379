// Slips in names, which take the imports to see.
import { prepareFacts } from '../../../names/table';
import { scopeAtEnd, type TheoryInContext } from '../../../names/theory-in-context';
import { type Problem, shiftProblem } from '../../../text/problem';
import { parseCommand } from '../../../outer/grammar';
import type { Steps } from '../../../text/steps';
import { duplicateNames } from './duplicates';
import { factProblems } from './facts';
import { thesisProblems } from './thesis';

const COMMANDS_PER_STEP = 50;

export function* nameProblems(context: TheoryInContext): Steps<Problem[]> {
  const { spans } = context.theory;
  for (const summary of [...context.imports.summaries, context.summary]) yield prepareFacts(summary);
  const end = scopeAtEnd(context);
  const found = duplicateNames(context);
  for (let span = 0; span < spans.count; span++) {
    if (span % COMMANDS_PER_STEP === 0) yield;
    const problems = [...factProblems(context, span, end), ...thesisProblems(context, span)];
    // A slip in a command's syntax can make words of its neighbour look like facts.
    const isSound = (at: number): boolean =>
      at < 0 || at >= spans.count || !parseCommand(context.theory.command(at)).error;
    if (problems.length > 0 && [span - 1, span, span + 1].every(isSound))
      for (const problem of problems) found.push(shiftProblem(problem, spans.start(span)));
  }
  return found;
}
