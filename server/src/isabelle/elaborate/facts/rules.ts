// What attributes do to a theorem, where that takes no more than matching. Each gives undefined if it does not apply.
import { betaApply } from '../../logic/conversions';
import { keyOf } from '../../logic/matching';
import { mapAtoms, mapTypes } from '../../logic/substitution';
import { apply, argumentsOf, stripComb, subtermsOf, type Term, typeOf, type Var } from '../../logic/term';
import { isFunction, mapLeaves, tvar, type TVar, type Typ } from '../../logic/typ';
import { Unification } from '../../logic/unification';
import { free, freshName, namesInTerms } from '../../logic/variable-names';
import {
  ALL,
  closeRule,
  forAll,
  formulaOf,
  greatestIndex,
  holds,
  IMP,
  implies,
  normalForm,
  openRule,
  operation,
  sidesOf,
  sizeOf,
  splitImplication,
} from './theorem';

/** Each once, from left to right. */
export function variablesIn(term: Term): Var[] {
  return [...new Map(subtermsOf(term, 'Var').map((one) => [keyOf(one), one])).values()];
}

/** A copy that shares no variable with terms whose indexes are below `offset`. */
export function apart(term: Term, offset: number): Term {
  const copies = new Map<TVar, Typ>();
  const typed = mapTypes(term, (type) =>
    mapLeaves(type, (leaf) =>
      leaf.kind === 'TFree'
        ? leaf
        : (copies.get(leaf) ?? copies.set(leaf, tvar(leaf.sort, leaf.unknown, leaf.name)).get(leaf)!),
    ),
  );
  return mapAtoms(typed, (atom) => (atom.kind === 'Var' ? { ...atom, index: atom.index + offset } : atom));
}

/** `fact RSN (position + 1, rule)`. A premise with parameters of its own would need higher-order unification. */
export function resolved(
  fact: Term,
  position: number,
  rule: Term,
  offset = greatestIndex(rule) + 1,
): Term | undefined {
  const { premises, conclusion } = splitImplication(rule);
  if (!premises[position] || argumentsOf(premises[position], ALL, 1)) return undefined;
  const goal = splitImplication(premises[position]);
  const own = splitImplication(apart(fact, offset));
  const unification = new Unification();
  if (!unification.unify(goal.conclusion, own.conclusion)) return undefined;
  const added = own.premises.map((premise) => {
    const inner = openRule(premise, namesInTerms([premise, ...goal.premises]));
    return closeRule({ ...inner, premises: [...goal.premises, ...inner.premises] });
  });
  const result = unification.applyTo(implies(premises.toSpliced(position, 1, ...added), conclusion));
  return sizeOf(result) ? result : undefined;
}

/** The values have no schematic variable. */
export function instantiated(
  rule: Term,
  values: readonly (readonly [Var | undefined, Term])[],
): Term | undefined {
  const unification = new Unification();
  return values.every(([variable, value]) => variable && unification.unify(variable, value))
    ? unification.applyTo(rule)
    : undefined;
}

export function symmetric(rule: Term): Term | undefined {
  const swapped = (term: Term): Term => apply(stripComb(term).head, ...stripComb(term).args.reverse());
  const { premises, conclusion } = splitImplication(rule);
  const formula = formulaOf(conclusion);
  const [negated] = (formula && argumentsOf(formula, 'HOL.Not', 1)) ?? [];
  if (!sidesOf(negated ?? conclusion)) return undefined;
  const turned = negated
    ? holds(apply(stripComb(formula!).head, swapped(negated)))
    : formula
      ? holds(swapped(formula))
      : swapped(conclusion);
  return normalForm(implies(premises, turned));
}

/** `\<forall>` and `\<longrightarrow>` become `\<And>` and `\<Longrightarrow>`. */
export function ruleFormat(rule: Term, inPremises: boolean): Term {
  const convert = (proposition: Term, isOutermost: boolean): Term => {
    const formula = formulaOf(proposition);
    const pair =
      argumentsOf(proposition, IMP, 2) ?? (formula && argumentsOf(formula, 'HOL.implies', 2)?.map(holds));
    if (pair)
      return implies(
        [inPremises || !isOutermost ? convert(pair[0], false) : pair[0]],
        convert(pair[1], isOutermost),
      );
    const bounded = formula && argumentsOf(formula, 'Set.Ball', 2);
    const predicate =
      bounded?.[1] ?? (formula ? argumentsOf(formula, 'HOL.All', 1) : argumentsOf(proposition, ALL, 1))?.[0];
    const type = predicate && typeOf(predicate);
    if (!type || !isFunction(type)) return proposition;
    const variable = free(
      freshName(predicate.kind === 'Abs' ? predicate.name : 'x', namesInTerms([proposition])),
      type.args[0],
    );
    const body = betaApply(predicate, variable);
    const conditions = bounded ? [holds(operation('Set.member', type.args[1], variable, bounded[0]))] : [];
    return forAll([variable], implies(conditions, convert(formula ? holds(body) : body, isOutermost)));
  };
  return normalForm(convert(rule, true));
}

/** `A \<Longrightarrow> B` as `A \<Longrightarrow> (B \<Longrightarrow> W) \<Longrightarrow> W` */
export function eliminationFormat(rule: Term): Term {
  const { premises, conclusion } = splitImplication(rule);
  const result: Var = { kind: 'Var', name: 'W', index: greatestIndex(rule) + 1, type: typeOf(conclusion) };
  return normalForm(implies([...premises, implies([conclusion], result)], result));
}

export function rotated(rule: Term, by: number): Term {
  const { premises, conclusion } = splitImplication(rule);
  const first = premises.length === 0 ? 0 : by % premises.length;
  return implies([...premises.slice(first), ...premises.slice(0, first)], conclusion);
}

export function withoutSchematics(rule: Term): Term {
  const used = namesInTerms([rule]);
  const names = new Map(variablesIn(rule).map((one) => [keyOf(one), freshName(one.name, used)]));
  return mapAtoms(rule, (atom) => (atom.kind === 'Var' ? free(names.get(keyOf(atom))!, atom.type) : atom));
}
