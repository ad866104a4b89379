import { NameScope } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import { baseOf, type Entry, type Rule, type Translation } from '../../names/summary';
import { productionOfRule } from '../../names/table';
import type { Production } from '../../outer/mixfix';

/** The constant or type that a rule is notation for, if its declaration is in sight. */
export function subjectOf(scope: NameScope, rule: Rule): Entry | undefined {
  if (rule.entry) return rule.entry;
  const earlier = ({ entry }: { entry: Entry }): boolean => scope.order(entry) < scope.order(rule);
  const from = rule.theory === scope.summary ? new NameScope(scope, rule.start) : scope;
  const [meant] = resolve(from, rule.space, rule.subject);
  if (meant && earlier(meant)) return meant.entry;
  // The name has been shadowed or hidden since.
  const [qualifier] = rule.subject.split('.').slice(-2, -1);
  return scope
    .all('bindings', baseOf(rule.subject))
    .filter((binding) => binding.space === rule.space && earlier(binding))
    .findLast(
      ({ entry }) =>
        !entry.region?.locale ||
        qualifier !== undefined ||
        scope.localeOf(entry)?.kind === 'class' ||
        scope.localeOf(entry) === scope.localeOf(rule),
    )?.entry;
}

const MAX_SPELLINGS = 10;

export interface SyntaxMeaning {
  /** The constant that the syntax stands for. */
  readonly constant?: string;
  readonly translation?: Translation;
}

/** What its theory's `syntax_consts` and `translations` say about a syntax constant. */
export function meaningOfSyntax({ name, theory }: Entry): SyntaxMeaning {
  const productions = theory.rules
    .filter(({ subject }) => subject === name)
    .slice(0, MAX_SPELLINGS)
    .map(productionOfRule);
  const rules = theory.translations.filter(
    ({ left, isDependency }) =>
      !isDependency && (left.split(/\s/, 1)[0] === name || productions.some((each) => spells(left, each))),
  );
  // The rule that ends in a constant says more than one that only takes a list apart.
  const translation =
    rules.find(({ right }) => right.includes('CONST')) ??
    rules.findLast(({ right }) => !right.startsWith('_'));
  const dependency = theory.translations.find(({ left, isDependency }) => isDependency && left === name);
  return {
    translation,
    constant: dependency?.right ?? /CONST\s+([^\s()]+)/.exec(translation?.right ?? '')?.[1],
  };
}

/** Whether a pattern is the production with plain names for its arguments. */
function spells(pattern: string, { items }: Production): boolean {
  let position = 0;
  const fitsGap = (end: number, hasArgument: boolean): boolean => {
    const gap = pattern.slice(position, end).trim();
    return hasArgument
      ? /^(\\<\^?\w+>|[\w'\s,])+$/.test(gap) && !/\\<(in|le|ge|subset\w*|noteq|leftarrow)>/.test(gap)
      : gap === '';
  };
  for (const [index, item] of items.entries()) {
    if (typeof item === 'number') continue;
    const hasArgument = typeof items[index - 1] === 'number';
    const found = pattern.indexOf(item, position);
    if (found < 0 || !fitsGap(found, hasArgument)) return false;
    position = found + item.length;
  }
  return position > 0 && fitsGap(pattern.length, typeof items.at(-1) === 'number');
}
