// Settles what has several readings, parses or overloaded variants, by keeping those whose types fit.
import type { Term } from '../../inner/term';
import type { Constraints } from './constraints';
import type { Choice } from './store';

/** For each phrase with several parses, the indexes of those that fit, or else of the first. */
export type Chosen = Map<Term, readonly number[]>;

function take(constraints: Constraints, choice: Choice, index: number): void {
  if (choice.variants) {
    const variant = constraints.instance({ type: choice.variants[index] }, choice.term);
    return constraints.equate(choice.term, variant, choice.type);
  }
  constraints.frees = choice.frees;
  constraints.check(choice.term.alternatives[index], choice.type);
}

/** Leaves the constraints as they were. */
function fits(constraints: Constraints, choice: Choice, index: number): boolean {
  const { unifier, clash, terms, types, sorted, unknowns, classVariables, subtypings, choices } = constraints;
  const lists = [terms, types, sorted, unknowns, classVariables, subtypings, choices];
  const maps = [
    constraints.binders,
    constraints.declared,
    choice.variants ? constraints.frees : choice.frees,
  ];
  const [lengths, sizes] = [lists.map(({ length }) => length), maps.map(({ size }) => size)];
  const { mark } = unifier;
  constraints.clash = undefined;
  unifier.budget.spend(0);
  take(constraints, choice, index);
  settle(constraints, lengths.at(-1)!, new Map());
  const succeeded = !constraints.clash;
  constraints.clash = clash;
  unifier.undo(mark);
  lists.forEach((list, at) => (list.length = lengths[at]));
  maps.forEach((map: Map<unknown, unknown>, at) => {
    if (map.size > sizes[at]) for (const key of [...map.keys()].slice(sizes[at])) map.delete(key);
  });
  return succeeded;
}

/** Settles the choices from `first` on. One may decide another, so it goes round until none is decided. */
export function settle(constraints: Constraints, first: number, chosen: Chosen): void {
  const { choices } = constraints;
  const open = new Map<Choice, readonly number[]>();
  for (let next = first, decided = true; decided;) {
    decided = false;
    for (; next < choices.length; next++) {
      const choice = choices[next];
      const known = constraints.mode.coerces ? chosen.get(choice.term) : undefined;
      const all = [...(choice.variants ?? choice.term.alternatives).keys()];
      open.set(choice, known?.length === 1 ? known : all);
    }
    for (const [choice, candidates] of open) {
      const fitting = candidates.filter(
        (index) => (candidates.length === 1 && !choice.variants) || fits(constraints, choice, index),
      );
      open.set(choice, fitting);
      // We may have missed a variant, so that none fits is no error.
      if (fitting.length > 1 || (choice.variants && fitting.length === 0)) continue;
      open.delete(choice);
      const index = fitting.at(0) ?? candidates[0];
      chosen.set(choice.term, [index]);
      take(constraints, choice, index);
      decided = true;
    }
  }
  for (const [choice, fitting] of open) {
    constraints.markUnknown(choice.type);
    if (choice.variants) continue;
    constraints.frees = choice.frees;
    constraints.markVariablesUnknown(choice.term);
    chosen.set(choice.term, fitting);
  }
}
