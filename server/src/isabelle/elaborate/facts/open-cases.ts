// The cases that are left to prove after `induct` or `cases`, and the variables that `case` can name in each.
import { argumentsOf, type Free, sameAtom, stripComb, subtermsOf, type Term } from '../../logic/term';
import { isConstructor, namedPremises, type RuleApplication, ruleInstance } from './proof-cases';
import { formulaOf, openRule, splitImplication, substituteFrees } from './theorem';
import { namesInTerms } from '../../logic/variable-names';

export interface OpenCase {
  readonly name: string;
  /** With the names that the rule has for them. */
  readonly parameters: readonly Free[];
  /** The variables that an induction goes by, which no longer occur in the case. */
  readonly replaced: readonly string[];
}

type Equation = readonly [Term, Term];

/** Undefined if the rule does not fit, or names only some of its cases: `case` cannot reach the others. */
export function openCases(application: RuleApplication): OpenCase[] | undefined {
  const { method, rule, subjects, facts, goal } = application;
  // What the rule consumes and no fact gives is left to a premise of the goal.
  const premises = goal && subjects.length > 0 && method !== 'cases' ? splitImplication(goal).premises : [];
  const instance = ruleInstance({ ...application, facts: [...facts, ...premises] });
  const count = splitImplication(rule.prop).premises.length - (rule.consumes ?? 0);
  if (!instance || (rule.caseNames?.length ?? count) < count) return undefined;
  const { prop, unification, args } = instance;
  const values = args.map((arg) => unification.applyTo(arg));
  const replaced = method === 'cases' ? [] : values.flatMap((one) => (one.kind === 'Free' ? one.name : []));
  return namedPremises({ ...rule, prop }).flatMap(([name, premise]) => {
    const own = openRule(premise, new Set()).parameters;
    const fitted = unification.applyTo(premise);
    const { parameters, premises, conclusion } = openRule(fitted, namesInTerms([fitted, ...subjects]));
    const patterns = stripComb(formulaOf(conclusion) ?? conclusion).args.slice(-subjects.length);
    // Isabelle solves the equations of a predicate's arguments, and those of an induction on more than a variable.
    const equations =
      method === 'cases'
        ? leadingEquations(rule.consumes ? premises : [])
        : subjects.flatMap((subject, at): Equation[] =>
            subject.kind !== 'Free' && patterns[at] ? [[subject, patterns[at]]] : [],
          );
    const left = unsolved(parameters, equations);
    if (!left) return [];
    const kept = parameters.flatMap((one, at) =>
      left.includes(one) ? { ...one, name: own[at]?.name ?? one.name } : [],
    );
    return { name, parameters: kept, replaced };
  });
}

function leadingEquations(premises: readonly Term[]): Equation[] {
  const all = premises.map((premise) => argumentsOf(formulaOf(premise) ?? premise, 'HOL.eq', 2));
  const end = all.indexOf(undefined);
  return all.slice(0, end < 0 ? undefined : end).map((sides) => [sides![0], sides![1]]);
}

/** The parameters that the equations leave undetermined; undefined if two constructors clash. */
function unsolved(parameters: readonly Free[], equations: readonly Equation[]): Free[] | undefined {
  let left = [...parameters];
  let pending = [...equations];
  for (let next; (next = pending.shift());) {
    const [one, other] = next.map(stripComb);
    const solved = [next, next.toReversed()].find(
      ([value, variable]) =>
        left.some((own) => sameAtom(own, variable)) &&
        !subtermsOf(value, 'Free').some((part) => sameAtom(part, variable)),
    );
    if (solved) {
      const values = new Map([[(solved[1] as Free).name, solved[0]]]);
      left = left.filter(({ name }) => !values.has(name));
      pending = pending.map(([a, b]) => [substituteFrees(a, values), substituteFrees(b, values)]);
    } else if (
      one.head.kind === 'Const' &&
      other.head.kind === 'Const' &&
      [one.head, other.head].every(isConstructor)
    ) {
      if (!sameAtom(one.head, other.head)) return undefined;
      pending.unshift(
        ...one.args.flatMap((arg, at): Equation[] => (other.args[at] ? [[arg, other.args[at]]] : [])),
      );
    }
  }
  return left;
}
