import { type NameScope, scopeOf } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import { type Entry, type Rule, type Translation } from '../../names/summary';
import { productionOfRule } from '../../names/table';
import type { Production } from '../../outer/mixfix';

/** The constant or type that a rule is notation for, if its declaration is in sight. */
export function subjectOf(scope: NameScope, rule: Rule): Entry | undefined {
  if (rule.entry) return rule.entry;
  return resolve(scopeOf(scope, rule), rule.space, rule.subject)[0]?.entry;
}

const MAX_SPELLINGS = 10;

export interface SyntaxMeaning {
  /** The constant that the syntax stands for. */
  readonly constant?: string;
  readonly translation?: Translation;
}

/** What its theory's `syntax_consts` and `translations` say about a syntax constant. */
export function meaningOfSyntax(scope: NameScope, entry: Entry): SyntaxMeaning {
  const { name } = entry;
  const { summary } = scopeOf(scope, entry);
  const productions = summary.rules
    .filter(({ subject }) => subject === name)
    .slice(0, MAX_SPELLINGS)
    .map(productionOfRule);
  const rules = summary.translations.filter(
    ({ left: { pattern }, parses, removes }) =>
      parses &&
      !removes &&
      (pattern.split(/\s/, 1)[0] === name || productions.some((each) => spells(pattern, each))),
  );
  // The rule that ends in a constant says more than one that only takes a list apart.
  const translation =
    rules.find(({ right }) => right.pattern.includes('CONST')) ??
    rules.findLast(({ right }) => !right.pattern.startsWith('_'));
  const [dependency] = summary.directives.flatMap((directive) =>
    directive.kind === 'syntax-dependency' && directive.syntax === name ? directive.subjects : [],
  );
  return {
    translation,
    constant: dependency ?? /CONST\s+([^\s()]+)/.exec(translation?.right.pattern ?? '')?.[1],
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
