// The goals that a command in a proof works on.
import { statementsOf } from '../../inner/command-terms';
import { childrenOf, type InnerNode } from '../../inner/occurrences';
import type { Term as PreTerm } from '../../inner/term';
import { subtermsOf, type Term } from '../../logic/term';
import { scopeAt } from '../../outer/nesting';
import type { Theory } from '../../outer/theory';
import { elaborate } from '../../semantics';
import { scopeOfSpan, type TheoryInContext } from '../../semantics/names';

/** Goals further out say little about a step. */
const MAX_GOALS = 4;

/** The spans that state them, innermost first. */
export function goalsAround(theory: Theory, span: number): number[] {
  const goals: number[] = [];
  for (let scope = scopeAt(theory, span); scope && goals.length < MAX_GOALS; scope = scope.parent)
    if (scope.kind === 'goal') goals.push(scope.first);
  return goals;
}

/** Its assumptions and conclusions. */
export function propositionsOf(context: TheoryInContext, span: number): Term[] {
  const scope = scopeOfSpan(context, span);
  const command = context.theory.command(span);
  return statementsOf(scope, command).flatMap((statement) => {
    const elaboration = elaborate(scope, command, statement);
    return statement.parts.flatMap(({ category, read }) =>
      elaboration && category === 'proposition' ? elaboration.termOf(read.root as PreTerm) : [],
    );
  });
}

/** The names of its constants and free variables. No type is inferred, which after an edit may take long. */
export function namesInGoal(context: TheoryInContext, span: number): string[] {
  const names: string[] = [];
  const visit = (node: InnerNode): void => {
    if (node.kind === 'constant' || node.kind === 'free' || node.kind === 'fixed') names.push(node.name);
    childrenOf(node).forEach(visit);
  };
  for (const { parts } of statementsOf(scopeOfSpan(context, span), context.theory.command(span)))
    for (const { category, read } of parts) if (category === 'proposition') visit(read.root);
  return names;
}

/** Of the innermost goal; one such as `?case` has those of the goal around it. */
export function goalVariables(context: TheoryInContext, span: number): string[] {
  const names = new Set<string>();
  for (const goal of goalsAround(context.theory, span)) {
    const propositions = propositionsOf(context, goal);
    for (const proposition of propositions)
      for (const { name } of subtermsOf(proposition, 'Free')) names.add(name);
    if (propositions.every((proposition) => subtermsOf(proposition, 'Var').length === 0)) break;
  }
  return [...names];
}
