// The cases of `proof (induction …)` and `proof (cases …)`, as far as they follow by matching.
import { betaApply } from '../../logic/conversions';
import { keyOf } from '../../logic/matching';
import { lambda } from '../../logic/substitution';
import {
  argumentsOf,
  type Free,
  sameAtom,
  stripComb,
  subtermsOf,
  type Term,
  type Var,
} from '../../logic/term';
import { Unification } from '../../logic/unification';
import { free, freshName, namesInTerms } from '../../logic/variable-names';
import { grouped } from '../../text/grouped';
import { apart, variablesIn } from './rules';
import {
  quantified,
  underAll,
  closeRule,
  formulaOf,
  freesIn,
  hereditaryForm,
  IMP,
  implies,
  openRule,
  type Rule,
  splitImplication,
  substituteFrees,
  type Theorem,
} from './theorem';

/** Without names of its own, a rule's cases are numbered. */
export function namedPremises({ prop, caseNames, consumes = 0 }: Theorem): [string, Term][] {
  const premises = splitImplication(prop).premises.slice(consumes);
  return premises
    .slice(0, caseNames?.length)
    .map((premise, at) => [caseNames?.[at] ?? String(at + 1), premise]);
}

export interface RuleApplication {
  readonly method: 'induct' | 'induction' | 'cases';
  readonly rule: Theorem;
  /** The rule is a chained fact, as that of `consider`. */
  readonly isChainedRule?: boolean;
  /** It was given after `rule:`. */
  readonly isNamedRule?: boolean;
  readonly subjects: readonly Term[];
  readonly arbitrary: readonly Term[];
  /** The chained ones. */
  readonly facts: readonly Term[];
  readonly goal: Term | undefined;
}

export interface ProofCase {
  /** In order, each with the name of the part that it is in: `hyps`, `IH` or `prems`. */
  readonly assumptions: readonly { readonly part: string; readonly prop: Term }[];
  /** `?case` */
  readonly conclusion?: Term;
}

/** A rule with its variables apart, and what the chained facts and the method's terms make of them. */
interface RuleInstance {
  readonly prop: Term;
  readonly unification: Unification;
  /** Its conclusion, `?P args`. */
  readonly predicate: Var;
  readonly args: readonly Term[];
}

export function ruleInstance({ method, rule, subjects, facts }: RuleApplication): RuleInstance | undefined {
  const { consumes = 0 } = rule;
  if (facts.length < consumes || facts.slice(0, consumes).some((fact) => variablesIn(fact).length > 0))
    return undefined;
  const prop = apart(rule.prop, 0);
  const { premises, conclusion } = splitImplication(prop);
  const { head: predicate, args } = stripComb(formulaOf(conclusion) ?? conclusion);
  const targets =
    method === 'cases'
      ? variablesIn(premises[consumes] ?? conclusion)
      : args.slice(Math.max(0, args.length - subjects.length));
  const unification = new Unification();
  const fits =
    premises.slice(0, consumes).every((premise, at) => unification.unify(premise, facts[at])) &&
    subjects.every((subject, at) => targets[at] && unification.unify(targets[at], subject));
  return fits && predicate.kind === 'Var' ? { prop, unification, predicate, args } : undefined;
}

export function isConstructor(head: Term): boolean {
  return (
    head.kind === 'Literal' ||
    (head.kind === 'Const' &&
      (head.binding?.entry.kind === 'constructor' || /\.(Suc|zero|Pair|Inl|Inr|True|False)$/.test(head.name)))
  );
}

/** `names` are those that `case` gives the parameters. */
export function proofCase(
  application: RuleApplication,
  name: string,
  names: readonly (string | undefined)[],
): ProofCase | undefined {
  const { method, rule, facts } = application;
  const instance = facts.every((fact) => variablesIn(fact).length === 0) && ruleInstance(application);
  if (!instance) return undefined;
  const { prop, unification, predicate, args } = instance;
  const chosen = namedPremises({ ...rule, prop }).find(([one]) => one === name)?.[1];
  if (!chosen) return undefined;
  const premise = unification.applyTo(chosen);
  if (variablesIn(premise).some((one) => keyOf(one) !== keyOf(predicate))) return undefined;
  if (method === 'cases') return splitCase(premise, names, application.isChainedRule ? 0 : Infinity);
  const variables = [...args.map((arg) => unification.applyTo(arg)), ...application.arbitrary];
  if (
    !variables.every((one): one is Free => one.kind === 'Free') ||
    freesIn(...variables).length < variables.length
  )
    return undefined;
  return inductionCase(application, premise, predicate, variables.slice(0, args.length), names);
}

/** Unless `case` names them, the first `hidden` parameters cannot be written, which an underscore shows. */
function opened(premise: Term, names: readonly (string | undefined)[], hidden: number): Rule {
  const used = new Set([...namesInTerms([premise]), ...names.filter((one) => one !== undefined)]);
  const rule = openRule(premise, new Set(used));
  const given = rule.parameters.map(({ name, type }, at) =>
    free(names[at] ?? freshName(name, used) + (at < hidden ? '_' : ''), type),
  );
  const values = new Map(rule.parameters.map(({ name }, at) => [name, given[at]]));
  const renamed = (term: Term): Term => substituteFrees(term, values);
  return { parameters: given, premises: rule.premises.map(renamed), conclusion: renamed(rule.conclusion) };
}

/** `cases` simplifies an equation that determines a parameter, or that has constructors on both sides. */
function splitCase(
  premise: Term,
  names: readonly (string | undefined)[],
  hidden: number,
): ProofCase | undefined {
  const { parameters, premises } = opened(premise, names, hidden);
  const isSimplified = (one: Term): boolean => {
    const sides = argumentsOf(formulaOf(one) ?? one, 'HOL.eq', 2) ?? [];
    const heads = sides.map((side) => stripComb(side).head);
    return (
      sides.some((side) => parameters.some((own) => sameAtom(own, side))) ||
      (heads.length > 0 && heads.every(isConstructor))
    );
  };
  return premises.some(isSimplified)
    ? undefined
    : { assumptions: premises.map((prop) => ({ part: 'hyps', prop })) };
}

function inductionCase(
  { method, rule, arbitrary, facts, goal }: RuleApplication,
  premise: Term,
  predicate: Var,
  variables: readonly Free[],
  names: readonly (string | undefined)[],
): ProofCase | undefined {
  if (!goal) return undefined;
  const claim = closeRule({
    parameters: arbitrary as Free[],
    premises: facts.slice(rule.consumes ?? 0),
    conclusion: goal,
  });
  const motive = variables.reduceRight((body: Term, one) => lambda(one, body), claim);
  const withMotive = (term: Term): Term => {
    const abs = underAll(term);
    if (abs) return quantified({ ...abs, body: withMotive(abs.body) });
    const pair = argumentsOf(term, IMP, 2);
    if (pair) return implies([withMotive(pair[0])], withMotive(pair[1]));
    const { head, args } = stripComb(formulaOf(term) ?? term);
    return sameAtom(head, predicate) ? betaApply(motive, ...args) : term;
  };
  const { premises: own, parameters } = openRule(premise);
  const whole = hereditaryForm(withMotive(premise));
  if (variablesIn(whole).length > 0) return undefined;
  const { premises, conclusion } = opened(whole, names, parameters.length);
  const partAt = (at: number): string =>
    at >= own.length
      ? 'prems'
      : method === 'induction' && subtermsOf(own[at], 'Var').length > 0
        ? 'IH'
        : 'hyps';
  // Each part stands together, where its first premise stands.
  const parts = grouped(
    premises.map((prop, at) => ({ part: partAt(at), prop })),
    ({ part }) => part,
  );
  return { assumptions: [...parts.values()].flat(), conclusion };
}
