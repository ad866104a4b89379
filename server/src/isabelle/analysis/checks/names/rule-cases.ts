// The cases of a `proof`, from the statement of the rule that it applies.
import { stripComb, subtermsOf, type Term, typeOf } from '../../../logic/term';
import { perCommand } from '../../../outer/command';
import { child, textOf } from '../../../outer/grammar/tree';
import {
  type Facts,
  formulaOf,
  hereditaryForm,
  isWhollyKnown,
  namedPremises,
  openRule,
  type RuleApplication,
  splitImplication,
} from '../../../semantics/facts';
import {
  caseSplitOf,
  declaredRules,
  hasPredicateRules,
  hasUnknownStep,
  type Locals,
  NameScope,
  openingOf,
} from '../../../semantics/names';
import type { Site } from '../site';
import { isLibraryMethod } from './methods';
import { isOfLibrary, sureFact } from './sure-fact';

/** Each number is the most that there can be: the method may simplify a case. */
export interface RuleCase {
  readonly variables: number;
  /** The assumptions that come from the rule: those that speak of the goal, and the others. */
  readonly assumptions?: { readonly inductive: number; readonly plain: number };
}

export interface RuleCases {
  readonly method: RuleApplication['method'];
  readonly cases: ReadonlyMap<string, RuleCase>;
  /** The assumptions that each case of an induction gets from the goal and the chained facts. */
  readonly premises?: number;
  /** `induction` calls all hypotheses `hyps` if it simplifies a case, as it does with a `\<equiv>`. */
  readonly isSimplified: boolean;
}

const kept = perCommand((): { facts?: Facts; cases?: RuleCases } => ({}));

/** `locals` end with the step of the `proof`. Undefined unless its rule is certain. */
export function ruleCasesAt(site: Site, locals: Locals): RuleCases | undefined {
  const { command } = locals.step!;
  const { summary, imports, point, region } = site.scope;
  const memo = kept(command);
  if (!site.facts || !imports.complete || command.keyword?.name !== 'proof') return undefined;
  if (memo.facts !== site.facts) {
    memo.cases = casesOf({ ...site, command, scope: new NameScope(summary, imports, point, region, locals) });
    memo.facts = site.facts;
  }
  return memo.cases;
}

function casesOf(site: Site): RuleCases | undefined {
  const { scope, command, facts } = site;
  const { split } = caseSplitOf(command);
  if (!split || !isLibraryMethod(scope, split.method) || hasUnknownStep(scope)) return undefined;
  const named = split.rules.map((rule) => {
    const fact = child(rule, 'fact');
    return fact && !child(rule, 'attributes') ? sureFact(site, textOf(command, fact)) : undefined;
  });
  if (!named.every((binding) => binding !== undefined)) return undefined;
  // A rule that is stated may give its hypotheses names of their own.
  const isStated = named.some((binding) => !binding.isDerived && !isOfLibrary(site, binding));
  const sure = facts!.applicationAt(scope, false);
  const application = sure ?? (named.length > 0 ? facts!.applicationAt(scope) : undefined);
  if (!application || !isCertain(site, application)) return undefined;
  const { method, rule, subjects, goal } = application;
  const { premises, conclusion } = splitImplication(rule.prop);
  const { caseNames, consumes = 0 } = rule;
  const { head: predicate } = stripComb(formulaOf(conclusion) ?? conclusion);
  if (predicate.kind !== 'Var' || (caseNames && caseNames.length !== premises.length - consumes))
    return undefined;
  if (caseNames?.includes('_') || (isStated && !caseNames)) return undefined;
  const speaksOfGoal = (term: Term): boolean =>
    subtermsOf(term, 'Var').some(({ name }) => name === predicate.name);
  // An induction on more than a variable assumes an equation for it.
  const isCounted = method !== 'cases' && !isStated && subjects.every(({ kind }) => kind === 'Free');
  // An induction over several goals has its hypotheses for each.
  const isSingle = goal && !subtermsOf(goal, 'Const').some(({ name }) => name === 'Pure.conjunction');
  const caseOf = (premise: Term): RuleCase => {
    const { parameters, premises: own } = openRule(hereditaryForm(premise));
    const inductive = own.filter(speaksOfGoal).length;
    const isKnown = isCounted && isWhollyKnown(premise);
    return {
      variables: parameters.length,
      assumptions: isKnown
        ? { inductive: inductive > 0 && !isSingle ? Infinity : inductive, plain: own.length - inductive }
        : undefined,
    };
  };
  const isPlain = (term: Term): boolean =>
    isWhollyKnown(term) && !subtermsOf(term, 'Const').some(({ name }) => name === 'Pure.eq');
  return {
    method,
    isSimplified: !sure || !goal || ![goal, ...sure.facts].every(isPlain),
    cases: new Map(namedPremises(rule).map(([name, premise]) => [name, caseOf(premise)])),
    premises:
      isSingle && sure && isWhollyKnown(goal)
        ? openRule(hereditaryForm(goal)).premises.length + Math.max(0, sure.facts.length - consumes)
        : undefined,
  };
}

/** A default rule may have been replaced, and with a term and a fact the method has two to choose from. */
function isCertain({ scope, facts: all }: Site, application: RuleApplication): boolean {
  const { method, rule, subjects, facts, isNamedRule, isChainedRule } = application;
  if (isNamedRule || isChainedRule) return true;
  if (!all!.libraryAt(scope)) return false;
  if (facts.length > 0 && (hasPredicateRules(scope) || !isWhollyKnown(facts[0]))) return false;
  if (rule.consumes) return subjects.length === 0;
  const type = subjects.length === 1 ? typeOf(subjects[0]) : undefined;
  // The library has further rules for tuples.
  if (type?.kind !== 'Type' || type.entry.name === 'prod') return false;
  return (
    declaredRules(scope, method, type.entry.name).length === 0 && !openingOf(scope, 'typing', type.entry.name)
  );
}
