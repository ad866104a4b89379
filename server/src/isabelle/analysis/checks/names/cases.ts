// A `case` that the proof's method does not give, or that names too many variables.
import { parseCommand } from '../../../outer/grammar';
import { child, textOf } from '../../../outer/grammar/tree';
import {
  caseMethodOf,
  caseParameters,
  type Cases,
  casesOfRules,
  casesOfType,
  type CaseSplit,
  caseSplitOf,
  type Locals,
  NameScope,
  openingOf,
  stepsOf,
} from '../../../semantics/names';
import type { Problem } from '../../../text/problem';
import { isTypo } from '../../../text/typos';
import type { Site } from '../site';
import { approachOf, keywordOf } from './approach';
import { counted, didYouMean, problemAt } from './finding';
import { isLibraryMethod } from './methods';
import { ruleCasesAt } from './rule-cases';
import { typeOfSubject } from './subject-type';

/** What one method in sight gives. */
interface Source {
  /** Undefined if they are not known. */
  readonly cases?: Cases;
  /** Those of the subject's type, where a chained fact or ML may choose another rule. */
  readonly likely?: Cases;
  /** Most rules number the cases that they do not name. */
  readonly namesAll?: boolean;
  /** How many variables its cases have beyond those of the rule, if that is known. */
  readonly generalized?: number;
  /** Where it stands, if it is one of the library's methods. */
  readonly locals?: Locals;
}

function sourceAt(
  { scope: { summary, imports, point, region } }: Site,
  locals: Locals,
  split: CaseSplit,
): Source {
  const { command } = locals.step!;
  const scope = new NameScope(summary, imports, point, region, locals);
  if (!isLibraryMethod(scope, split.method)) return {};
  const { goal, between, hasFacts } = approachOf(locals);
  const isByType = !split.chosenBy && split.subjects.length === 1;
  const type = isByType ? typeOfSubject(scope, command, split.subjects[0]) : undefined;
  const ofType = type && casesOfType(scope, split.method, type);
  if (type && (hasFacts || openingOf(scope, 'typing', type.name))) return { likely: ofType, locals };
  const cases = split.chosenBy === 'rule' ? casesOfRules(scope, command, split.rules) : ofType;
  // The goal's own parameters are variables of each case too.
  const hasParameters =
    !goal ||
    keywordOf(goal) === 'subgoal' ||
    /\\<And>|⋀|!!|\bPROP\b|\?case/.test(goal.command.text) ||
    between.some((step) => keywordOf(step) !== 'using') ||
    !/^proof\s*\(?[^,;|]*$/.test(command.text);
  const namesAll = !!ofType && ![...ofType.values()].includes(undefined);
  return { cases, namesAll, generalized: hasParameters ? undefined : split.arbitrary.length, locals };
}

/** With what the statement of its rule tells, unless the declarations have told enough. */
function refined(site: Site, source: Source, name: string): Source {
  const { cases, locals } = source;
  const isEnough =
    cases?.has(name) && (cases.get(name) !== undefined || caseParameters(site.command).length === 0);
  const exact = !isEnough && locals && ruleCasesAt(site, locals);
  return exact
    ? {
        ...source,
        cases: new Map([...exact.cases].map(([one, { variables }]) => [one, variables])),
        namesAll: true,
      }
    : source;
}

/** Nearest first. The cases of an outer proof stay in sight. */
function* sourcesIn(site: Site): Generator<Source> {
  let count = [...stepsOf(site.scope.locals)].length;
  for (let at = site.scope.locals; count-- > 0; at = at.outer!) {
    const { command } = at.step!;
    const { known, error, grammar } = parseCommand(command);
    if (known && !error && caseMethodOf(command).name === '' && grammar !== 'code_pred') continue;
    const { split } = caseSplitOf(command);
    yield split && known && !error ? sourceAt(site, at, split) : {};
  }
}

export function caseProblems(site: Site): Problem[] {
  const { command } = site;
  const leaf = child(parseCommand(command), 'case');
  if (!leaf || !site.scope.imports.complete) return [];
  const name = textOf(command, leaf);
  // Most names are the nearest method's own, and then the outer ones need no types.
  const [first] = sourcesIn(site);
  const nearest = first && refined(site, first, name);
  if (nearest?.cases?.has(name)) return variableProblems(site, name, nearest);
  if (nearest && !nearest.cases && (nearest.likely?.has(name) ?? true)) return [];
  const outer = [...sourcesIn(site)].slice(1);
  const names = [...((nearest?.cases ?? nearest?.likely)?.keys() ?? [])];
  // The case of an induction over several goals has numbered ones within it.
  const isFirst = keywordOf(site.scope.locals.outer?.step) === 'proof';
  const mayBeNumbered = /^\d/.test(name) && !(nearest?.namesAll && isFirst && outer.length === 0);
  if (mayBeNumbered || name === 'rule_context') return [];
  if (outer.some(({ cases, likely }) => (cases ?? likely)?.has(name))) return [];
  // Any two numbers are one slip apart.
  const typos = names.filter((one) => isTypo(one, name));
  const near = /^\d/.test(name) && typos.length > 1 ? [] : typos;
  const isSure = (!nearest || !!nearest.cases) && outer.every(({ cases }) => cases);
  // The rules of a predicate name its cases.
  if (!isSure && (near.length === 0 || site.scope.named('fact', name).length > 0)) return [];
  const others = !nearest
    ? ' No method here gives any.'
    : names.length === 0
      ? ' The cases here have numbers.'
      : names.length <= 12
        ? ` The ${nearest.namesAll ? '' : 'named '}cases are ${names.join(', ')}.`
        : '';
  const message = `There is no case ${name}.${didYouMean(near) || others}`;
  return [
    problemAt(site, leaf, {
      code: 'unknown-case',
      severity: isSure ? 'error' : 'warning',
      message,
      replacements: near,
    }),
  ];
}

function variableProblems(site: Site, name: string, { cases, generalized }: Source): Problem[] {
  const own = cases!.get(name);
  const named = caseParameters(site.command);
  if (own === undefined || generalized === undefined || named.length <= own + generalized) return [];
  const count = own + generalized;
  const message = `The case ${name} has ${generalized > 0 ? 'at most ' : ''}${counted(count, 'variable')}, but names are given for ${counted(named.length, 'variable').split(' ')[0]}.`;
  const range = { start: named[count].start, end: named.at(-1)!.end };
  return [problemAt(site, range, { code: 'case-variables', severity: 'error', message })];
}
