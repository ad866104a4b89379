// Settles what has several readings, parses or overloaded variants, by keeping those whose types fit.
import type { Ambiguous, Term as PreTerm } from '../../inner/term';
import type { Constraints } from './constraints';
import type { Choice } from './store';

/** For each phrase with several parses, the indexes of those that fit, or else of the first. */
export type Chosen = Map<PreTerm, readonly number[]>;

/** Each with the readings that fit. */
type Open = Map<Choice, readonly number[]>;

function take(constraints: Constraints, choice: Choice, index: number): void {
  if (choice.variants) {
    const variant = constraints.instance({ type: choice.variants[index] });
    return constraints.equate(choice.term, variant, choice.type);
  }
  constraints.frees = choice.frees;
  constraints.check(choice.term.alternatives[index], choice.type);
}

/** Where one `case` ends in another, the parse that gives a constructor two clauses is no parse for Isabelle. */
function repeatsClause(term: PreTerm): boolean {
  const heads = (term.kind === 'case' ? term.clauses : []).flatMap(({ pattern }) => {
    const [head, args] = pattern.kind === 'application' ? [pattern.head, pattern.args] : [pattern, []];
    const isFlat = args.every(({ kind }) => kind === 'bound' || kind === 'dummy');
    return isFlat && head.kind === 'constant' ? head.name : head.kind === 'dummy' ? '_' : [];
  });
  return new Set(heads).size < heads.length;
}

function fits(constraints: Constraints, choice: Choice, index: number): boolean {
  const [first, firstTerm] = [constraints.choices.length, constraints.terms.length];
  return constraints.wouldHold(choice.frees, () => {
    take(constraints, choice, index);
    if (!constraints.clash) narrow(constraints, first, new Map());
    return !constraints.terms.slice(firstTerm).some(repeatsClause);
  });
}

/** Decides what it can of the choices from `first` on. One may decide another, so it goes round until none is decided. */
function narrow(constraints: Constraints, first: number, chosen: Chosen): Open {
  const { choices } = constraints;
  const open: Open = new Map();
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
  return open;
}

/** Whether the whole statement has a type with this reading, and with nothing unknown in it. */
function completes(constraints: Constraints, open: Open, own: Choice, index: number): boolean {
  const { choices, unifier } = constraints;
  const [first, firstTerm, guesses] = [choices.length, constraints.terms.length, unifier.guesses];
  return constraints.wouldHold(own.frees, () => {
    take(constraints, own, index);
    const pending = [...open.keys()].filter((choice) => choice !== own);
    for (let next = first; pending.length > 0 || next < choices.length;) {
      const choice = pending.pop() ?? choices[next++];
      const found = (choice.variants ?? choice.term.alternatives).findIndex((_, at) =>
        fits(constraints, choice, at),
      );
      if (found < 0) return false;
      take(constraints, choice, found);
    }
    // Isabelle also drops a parse whose patterns are wrong in ways that are not seen here.
    return (
      constraints.unknowns.length === 0 &&
      unifier.guesses === guesses &&
      constraints.terms.slice(firstTerm).every(({ kind }) => kind !== 'case')
    );
  });
}

/** Gives a phrase that surely has several parses with a type, if there is one. */
export function settle(constraints: Constraints, chosen: Chosen): Ambiguous | undefined {
  const open = narrow(constraints, 0, chosen);
  const [first, readings] = [...open].find(([choice]) => !choice.variants) ?? [];
  const { mode, clash, unknowns } = constraints;
  const isExact = first && !clash && unknowns.length === 0 && !mode.coerces && !mode.local && !mode.tolerates;
  const isAmbiguous =
    isExact && readings!.filter((index) => completes(constraints, open, first, index)).length > 1;
  for (const [choice, fitting] of open) {
    constraints.markUnknown(choice.type);
    if (choice.variants) continue;
    constraints.frees = choice.frees;
    constraints.markVariablesUnknown(choice.term);
    chosen.set(choice.term, fitting);
  }
  return isAmbiguous && !first.variants ? first.term : undefined;
}
