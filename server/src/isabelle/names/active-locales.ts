// Which locales lend their notation. Isabelle keeps that of a constant only if an instance leaves it as it is.
import { perObject, Recent } from '../text/memo';
import type { Ancestry } from './hierarchy';
import type { Imports } from './imports';
import { contextLinks, linksOf, localeGraphOf } from './locale-graph';
import { argumentFor, parametersOf } from './locale-parameters';
import type { NameScope } from './name-scope';
import { baseOf, type Entry, type Link, type Summary } from './summary';

/** Ways to reach a locale with different parameters replaced. */
const MAX_INSTANCES = 5000;

const withNotation = perObject(
  ({ rules, translations, unbundlings }: Summary) =>
    new Set(
      [rules, translations, unbundlings]
        .flat()
        .flatMap(({ region }) => (region?.locale ? baseOf(region.locale.name) : [])),
    ),
);
const importedWithNotation = perObject(
  ({ summaries }: Imports) => new Set(summaries.flatMap((summary) => [...withNotation(summary)])),
);

/** What each locale is lent, for one version of a theory. A search goes no further than a locale that is known. */
const lent = perObject(() => new Recent<Ancestry, { locales?: readonly Entry[] }>(() => ({})));

function keptFor(scope: NameScope, locale: Entry): { locales?: readonly Entry[] } {
  return lent(scope.theoryKey).get(localeGraphOf(scope).byAnyLinks.ancestryOf(scope, locale));
}

/** The locales with notation whose parameters all stand for themselves here, so that their constants keep it. */
export function activeLocales(scope: NameScope): readonly Entry[] {
  const { locale } = scope;
  const kept = locale && keptFor(scope, locale);
  if (kept && !kept.locales)
    lent(scope.theoryKey).charge((kept.locales = searchLocales(scope, locale, [])).length);
  return searchLocales(scope, locale, contextLinks(scope)).sort(
    (a, b) => Number(a === locale) - Number(b === locale) || scope.order(a) - scope.order(b),
  );
}

function searchLocales(scope: NameScope, start: Entry | undefined, links: readonly Link[]): Entry[] {
  const found = new Set<Entry>();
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
  if (start) reach(start, []);
  for (const link of links) follow(link, []);
  for (const [locale, replaced] of queue) {
    const known = keptFor(scope, locale).locales;
    if (!known) for (const link of linksOf(scope, locale)) follow(link, replaced);
    for (const one of known ?? (lendsNotation(scope, locale) ? [locale] : []))
      if (!parametersOf(scope, one).some(({ name }) => replaced.includes(name))) found.add(one);
  }
  return [...found];
}

/** That of a class is global. */
function lendsNotation({ summary, imports }: NameScope, { kind, name }: Entry): boolean {
  return kind !== 'class' && (withNotation(summary).has(name) || importedWithNotation(imports).has(name));
}

/** All locales that these are or lead to, whatever the arguments. Classes are left out: their notation is global. */
export function reachableLocales(scope: NameScope, starts: readonly (Entry | undefined)[]): Entry[] {
  const reached = new Set<Entry>();
  const reach = (locale: Entry | undefined): unknown => locale?.kind === 'locale' && reached.add(locale);
  starts.forEach(reach);
  for (const locale of reached) for (const link of linksOf(scope, locale)) reach(scope.targetOf(link));
  return [...reached];
}
