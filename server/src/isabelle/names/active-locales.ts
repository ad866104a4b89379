// Which locales lend their notation. Isabelle keeps that of a constant only if an instance leaves it as it is.
import { Recent } from '../text/memo';
import type { CacheKey } from './cache-key';
import { trunkFrom } from './locale-graph';
import { argumentFor, parametersOf } from './locale-parameters';
import type { NameScope } from './name-scope';
import { contextLinks, linksOf } from './routes';
import type { Entry, Link } from './summary';

/** Ways to reach a locale with different parameters replaced. */
const MAX_INSTANCES = 5000;

const unchangedLocales = new Recent<CacheKey, { locales?: readonly Entry[] }>(() => ({}));

/** The locales whose parameters all stand for themselves here, so that their constants keep their notation. */
export function activeLocales(scope: NameScope): readonly Entry[] {
  const memo = unchangedLocales.get(scope.localesKey);
  if (!memo.locales) unchangedLocales.charge((memo.locales = searchLocales(scope)).length);
  return memo.locales;
}

function searchLocales(scope: NameScope): Entry[] {
  const seen = new Map<Entry, Set<string>>();
  const queue: [locale: Entry, replaced: string[]][] = [];
  const reach = (locale: Entry, replaced: string[]): void => {
    if (!seen.has(locale)) seen.set(locale, new Set());
    if (seen.get(locale)!.has(replaced.join()) || queue.length === MAX_INSTANCES) return;
    seen.get(locale)!.add(replaced.join());
    queue.push([locale, replaced]);
  };
  const follow = (link: Link, outer: string[]): void => {
    const target = scope.targetOf(link);
    if (!target || target.kind === 'class') return;
    const replaced = parametersOf(scope, target).filter(
      (one, index) =>
        (argumentFor(link, one, index)?.trim() ?? one.name) !== one.name || outer.includes(one.name),
    );
    reach(
      target,
      replaced.map(({ name }) => name),
    );
  };
  if (scope.locale) reach(scope.locale, []);
  for (const link of contextLinks(scope)) follow(link, []);
  for (const [locale, replaced] of queue)
    for (const link of linksOf(scope, trunkFrom(scope, locale)?.last ?? locale)) follow(link, replaced);
  return queue
    .flatMap(([locale, replaced]) => (replaced.length === 0 && locale.kind !== 'class' ? locale : []))
    .sort(
      (a, b) => Number(a === scope.locale) - Number(b === scope.locale) || scope.order(a) - scope.order(b),
    );
}

/** All locales that these are or lead to, whatever the arguments. Classes are left out: their notation is global. */
export function reachableLocales(scope: NameScope, starts: readonly (Entry | undefined)[]): Entry[] {
  const reached = new Set<Entry>();
  const reach = (locale: Entry | undefined): unknown => locale?.kind === 'locale' && reached.add(locale);
  starts.forEach(reach);
  for (const locale of reached) for (const link of linksOf(scope, locale)) reach(scope.targetOf(link));
  return [...reached];
}
