// The `case` commands that a proof by induction or cases needs.
import { subtermsOf, typeOf } from '../../logic/term';
import { isName } from '../../outer/token-content';
import type { Theory } from '../../outer/theory';
import { tokenize } from '../../outer/tokenizer';
import { openCases, type RuleApplication } from '../../semantics/facts';
import type { NameScope } from '../../semantics/names';
import { variableNames } from './variable-names';

export interface CaseHead {
  readonly name: string;
  /** What follows `case`: `Nil`, or `(Cons x xs)`. */
  readonly text: string;
}

/** The names that datatypes and `fun` make up, and those that cannot be written. */
const MADE_UP = /^(x\d+[a-z]?|u[u-z][a-z]?|list|nat|option)$|_$/;

/** Undefined if the cases cannot be told. */
export function caseHeads(
  theory: Theory,
  scope: NameScope,
  application: RuleApplication,
): CaseHead[] | undefined {
  const { subjects, facts, goal, rule, isNamedRule, isChainedRule } = application;
  const isOfType = !isNamedRule && !isChainedRule && !rule.consumes;
  const [subject] = subjects;
  const whole = subject && {
    type: typeOf(subject),
    name: subject.kind === 'Free' ? subject.name : undefined,
  };
  const stated = [...facts, ...subjects, ...(goal ? [goal] : [])].flatMap((term) => subtermsOf(term, 'Free'));
  return openCases(application)?.map(({ name, parameters, replaced }) => {
    // An induction does away with the variables that it goes by, so their names are free again.
    const taken = stated.map((one) => one.name).filter((one) => !replaced.includes(one));
    const named = parameters.map(({ name, type }) => ({
      type,
      name: isOfType || MADE_UP.test(name) ? undefined : name,
    }));
    const variables = variableNames(theory, scope, named, { taken, whole, reusable: replaced });
    const spelt = spelling(theory, name);
    return { name, text: variables.length === 0 ? spelt : `(${[spelt, ...variables].join(' ')})` };
  });
}

function spelling({ syntax, symbols }: Theory, name: string): string {
  const tokens = tokenize(name, syntax.keywords, symbols);
  return tokens.count === 1 && isName(tokens, 0) ? name : `"${name.replace(/["\\](?!<)/g, '\\$&')}"`;
}

/** The lines of the cases, with `next` between them, indented against their `proof`. */
export function caseLines(heads: readonly CaseHead[], method: string, unit = '  '): string[] {
  const show = `${unit}then show ${method === 'cases' ? '?thesis' : '?case'} sorry`;
  return heads.flatMap(({ text }, index) => [...(index > 0 ? ['next'] : []), `${unit}case ${text}`, show]);
}
