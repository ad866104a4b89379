// Types for the variables of `case`, from the statement of the rule. That may take the text of another theory.
import { mapLeaves, type Typ, unknown } from '../../logic/typ';
import { elaborateWith } from '../commands/elaborate';
import type { Elaborate } from '../commands/proof-steps';
import type { Facts } from './facts';
import { openCases } from './open-cases';
import { namedPremises, type RuleApplication } from './proof-cases';
import { openRule } from './theorem';

export function elaborateByRules(facts: Facts): Elaborate {
  return elaborateWith((scope, name) => {
    const application = facts.applicationAt(scope);
    return (application && parameterTypes(application, name))?.map((type) =>
      mapLeaves(type, (leaf) => (leaf.kind === 'TVar' ? unknown() : leaf)),
    );
  });
}

function parameterTypes(application: RuleApplication, name: string): Typ[] | undefined {
  const { method, rule, subjects } = application;
  // An induction on more than variables solves equations, which may also use up those that are `arbitrary`.
  if (method !== 'cases' && subjects.some(({ kind }) => kind !== 'Free')) return undefined;
  const fitted = openCases(application)?.find((one) => one.name === name);
  // Otherwise it keeps all parameters, so the rule alone tells those types that it does not leave open.
  const premise = method !== 'cases' ? namedPremises(rule).find(([one]) => one === name)?.[1] : undefined;
  return (fitted ?? (premise && openRule(premise)))?.parameters.map(({ type }) => type);
}
