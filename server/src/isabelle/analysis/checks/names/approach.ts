// The way from a goal to a method of its proof.
import type { Locals, Step } from '../../../semantics/names';

/** After these a proof has facts, by which a method may choose the rule of a predicate. */
const CHAINS = new Set('then from with finally ultimately'.split(' '));
const CHAINED_GOALS = new Set('hence thus'.split(' '));

export const keywordOf = (step: Step | undefined): string => step?.command.keyword?.name ?? '';

/** `between` are the steps from the method back to its goal. */
export function approachOf({ outer }: Locals): { goal?: Step; between: Step[]; hasFacts: boolean } {
  const between: Step[] = [];
  let at = outer;
  for (; at?.step && at.step.view !== 'proof'; at = at.outer) between.push(at.step);
  const hasFacts =
    between.some((step) => keywordOf(step) === 'using') ||
    CHAINED_GOALS.has(keywordOf(at?.step)) ||
    CHAINS.has(keywordOf(at?.outer?.step));
  return { goal: at?.step, between, hasFacts };
}
