// The locales whose names a scope can use, and the prefixes that those names take. A route is a chain of links
// (imports, `sublocale`, interpretations) from the scope's own locale, or from the theory, to another locale.
import { type CacheKey, perObject } from './cache-key';
import type { NameScope } from './name-scope';
import { baseOf, type Entry, type Link } from './summary';

const MAX_REMEMBERED = 256;

export interface Route {
  /** How many of the qualifiers the prefixes on the way account for. */
  readonly used: number;
  /** The theory-level interpretation that it starts from; absent when it starts from the context or the proof. */
  readonly global?: Link;
  /** Smaller is nearer. */
  readonly distance: number;
}

/** The theory's own interpretations and classes, or the locale context with the proof's interpretations. */
type Origin = 'theory' | 'context';

export type Routes = ReadonlyMap<Entry, readonly Route[]>;

const remembered = perObject<CacheKey, Map<string, Routes>>(() => new Map());
const linksInSight = perObject<CacheKey, Map<Entry, readonly Link[]>>(() => new Map());

/** The routes whose prefixes are the first so many of the qualifiers. */
export function routesFrom(scope: NameScope, qualifiers: readonly string[], origin: Origin): Routes {
  const memo = remembered(scope.localesKey);
  const key = qualifiers.length === 0 ? origin : `${origin} ${qualifiers.join('.')}`;
  if (!memo.has(key)) {
    if (memo.size === MAX_REMEMBERED) memo.clear();
    memo.set(key, search(scope, qualifiers, origin));
  }
  return memo.get(key)!;
}

/** The links in sight that extend a locale. */
export function linksOf(scope: NameScope, locale: Entry): readonly Link[] {
  const known = linksInSight(scope.localesKey);
  let links = known.get(locale);
  if (!links) {
    links = scope
      .all('links', baseOf(locale.name))
      .filter((link) => scope.sees(link) && scope.localeOf(link) === locale);
    known.set(locale, links);
  }
  return links;
}

function search(scope: NameScope, qualifiers: readonly string[], origin: Origin): Routes {
  const routes = new Map<Entry, Route[]>();
  const queue: [Entry, Route][] = [];
  let distance = 0;

  function reach(locale: Entry | undefined, used: number, global?: Link): void {
    const found = (locale && routes.get(locale)) ?? [];
    if (!locale || found.some((route) => route.used === used)) return;
    const route = { used, global, distance: distance++ };
    routes.set(locale, [...found, route]);
    queue.push([locale, route]);
  }

  function follow(link: Link, used: number, global?: Link): void {
    const { prefix, optionalPrefix } = link;
    if (prefix !== undefined && prefix === qualifiers[used]) reach(scope.targetOf(link), used + 1, global);
    if (prefix === undefined || optionalPrefix) reach(scope.targetOf(link), used, global);
  }

  function spread(): void {
    for (const [locale, route] of queue)
      for (const link of linksOf(scope, locale)) follow(link, route.used, route.global);
    queue.length = 0;
  }

  const unattached = scope
    .all('links', '')
    .filter((link) => scope.sees(link))
    .reverse();
  if (origin === 'theory') {
    for (const link of unattached.filter(({ within }) => !within)) {
      follow(link, 0, link);
      if (qualifiers[0] === link.theory.name) follow(link, 1, link);
      spread();
    }
    return routes;
  }
  const start = qualifiers[0] === 'local' ? 1 : 0;
  for (const link of [...scope.locals.links, ...unattached.filter(({ within }) => within)]) {
    follow(link, start);
    spread();
  }
  reach(scope.locale, start);
  spread();
  return routes;
}
