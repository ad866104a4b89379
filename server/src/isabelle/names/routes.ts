// The locales whose names a scope can use, and the prefixes that those names take. A route is a chain of links
// (imports, `sublocale`, interpretations) from the scope's own locale, or from the theory, to another locale.
import { detach } from '../text/detach';
import { Recent } from '../text/memo';
import type { CacheKey } from './cache-key';
import { contextLinks, edgesOf, isBare, localeGraphOf, theoryLinks } from './locale-graph';
import type { NameScope } from './name-scope';
import type { Entry, Link } from './summary';

const MAX_REMEMBERED = 256;

/** How many qualifiers from `used` on are the link's prefix, which may have dots itself. */
function prefixAt({ prefix }: Link, qualifiers: readonly string[], used: number): number {
  if (prefix === undefined || used >= qualifiers.length || !prefix.startsWith(qualifiers[used])) return 0;
  const parts = prefix.split('.');
  return parts.every((part, index) => part === qualifiers[used + index]) ? parts.length : 0;
}

/** The routes to one locale whose prefixes are just these. It asks the graph, and walks no route. */
class Approach {
  /** For each prefix, the locales from which a link with that prefix goes on to the end. Then the locale itself. */
  private readonly waypoints: Entry[][] = [];

  constructor(
    private readonly scope: NameScope,
    private readonly prefixes: readonly string[],
    locale: Entry,
  ) {
    this.waypoints[prefixes.length] = [locale];
    for (let used = prefixes.length - 1; used >= 0; used--)
      this.waypoints[used] = scope
        .all('prefixes', prefixes[used])
        .flatMap((link) => (scope.sees(link) && this.takesPrefix(link, used) && scope.localeOf(link)) || []);
  }

  /** Whether one starts with a link, after so many of the prefixes. */
  startsWith(link: Link, used: number): boolean {
    return this.takesPrefix(link, used) || (isBare(link) && this.startsAt(this.scope.targetOf(link), used));
  }

  startsAt(locale: Entry | undefined, used: number): boolean {
    const { scope } = this;
    if (locale && used <= this.prefixes.length)
      for (const waypoint of this.waypoints[used])
        if (localeGraphOf(scope).byBareLinks.reaches(scope, locale, waypoint)) return true;
    return false;
  }

  private takesPrefix(link: Link, used: number): boolean {
    const count = prefixAt(link, this.prefixes, used);
    return count > 0 && this.startsAt(this.scope.targetOf(link), used + count);
  }
}

/** Whether the scope's locale, its blocks or its proof lend the names of a locale, with just these prefixes. */
export function isInContext(scope: NameScope, locale: Entry, prefixes: readonly string[]): boolean {
  const links = contextLinks(scope);
  if (links.length === 0 && !scope.region?.locale) return false;
  const approach = new Approach(scope, prefixes, locale);
  return startsInContext(prefixes).some(
    (used) => approach.startsAt(scope.locale, used) || links.some((link) => approach.startsWith(link, used)),
  );
}

/** An interpretation may itself have the prefix `local`. */
function startsInContext(qualifiers: readonly string[]): number[] {
  return qualifiers[0] === 'local' ? [1, 0] : [0];
}

// A proof's interpretations are no part of the theory's.
const lenders = new Recent<CacheKey, Map<Entry, Map<string, Link | undefined>>>(() => new Map());

/** The latest interpretation or class by which the theory has the names of a locale, with just these prefixes. */
export function lenderInTheory(
  scope: NameScope,
  locale: Entry,
  prefixes: readonly string[],
): Link | undefined {
  const byLocale = lenders.get(scope.linksKey);
  const known = byLocale.get(locale) ?? byLocale.set(locale, new Map()).get(locale)!;
  const key = prefixes.join('.');
  if (known.has(key)) return known.get(key);
  const approach = new Approach(scope, prefixes, locale);
  let found: Link | undefined;
  for (const link of theoryLinks(scope, prefixes))
    if (approach.startsWith(link, 0) || (prefixes[0] === link.theory.name && approach.startsWith(link, 1))) {
      found = link;
      break;
    }
  known.set(detach(key), found);
  lenders.charge(1);
  return found;
}

export interface Route {
  /** How many of the qualifiers the prefixes on the way account for. */
  readonly used: number;
  /** Smaller is nearer. */
  readonly distance: number;
}

/** The theory's own interpretations and classes, or the locale context with the proof's interpretations. */
type Origin = 'theory' | 'context';
type Routes = ReadonlyMap<Entry, readonly Route[]>;

const remembered = new Recent<CacheKey, Map<string, Routes>>(() => new Map());

/** Lists all routes whose prefixes are the first so many of the qualifiers: for completion, and to rank namesakes. */
export function routesFrom(scope: NameScope, qualifiers: readonly string[], origin: Origin): Routes {
  const memo = remembered.get(origin === 'theory' ? scope.linksKey : scope.localesKey);
  const key = qualifiers.length === 0 ? origin : `${origin} ${qualifiers.join('.')}`;
  if (!memo.has(key)) {
    if (memo.size === MAX_REMEMBERED) memo.clear();
    memo.set(key, search(scope, qualifiers, origin));
    remembered.charge(memo.get(key)!.size);
  }
  return memo.get(key)!;
}

function search(scope: NameScope, qualifiers: readonly string[], origin: Origin): Routes {
  const routes = new Map<Entry, Route[]>();
  const queue: [locale: Entry, used: number][] = [];
  let distance = 0;

  function reach(locale: Entry | undefined, used: number): void {
    if (!locale || routes.get(locale)?.some((route) => route.used === used)) return;
    const route = { used, distance: distance++ };
    if (!routes.get(locale)?.push(route)) routes.set(locale, [route]);
    queue.push([locale, used]);
  }

  function pass(link: Link, used: number, target = scope.targetOf(link)): void {
    const count = prefixAt(link, qualifiers, used);
    if (count > 0) reach(target, used + count);
    if (isBare(link)) reach(target, used);
  }

  function spread(): void {
    for (const [locale, used] of queue) {
      const { links, targets } = edgesOf(scope, locale);
      for (let index = 0; index < links.length; index++) pass(links[index], used, targets[index]);
    }
    queue.length = 0;
  }

  if (origin === 'theory') {
    for (const link of theoryLinks(scope, qualifiers)) {
      pass(link, 0);
      if (qualifiers[0] === link.theory.name) pass(link, 1);
      spread();
    }
    return routes;
  }
  for (const start of startsInContext(qualifiers)) {
    for (const link of contextLinks(scope)) {
      pass(link, start);
      spread();
    }
    reach(scope.locale, start);
    spread();
  }
  return routes;
}
