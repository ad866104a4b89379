// The locales whose names a scope can use, and the prefixes that those names take. A route is a chain of links
// (imports, `sublocale`, interpretations) from the scope's own locale, or from the theory, to another locale.
import { perObject, Recent } from '../text/memo';
import type { CacheKey } from './cache-key';
import type { NameScope } from './name-scope';
import { baseOf, type Entry, type Link, type Summary } from './summary';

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

/** Links, and the locale that each leads to. */
interface Edges {
  readonly links: readonly Link[];
  readonly targets: readonly (Entry | undefined)[];
}

const remembered = new Recent<CacheKey, Map<string, Routes>>(() => new Map());
const linksOfTheory = new Recent<CacheKey, { links?: readonly Link[] }>(() => ({}));
const linksWithinBlocks = perObject(({ links }: Summary) => links.filter(({ within }) => within).reverse());
/** All that extend a locale in a theory and its imports, in sight or not. */
const allEdges = perObject<object, Map<Entry, Edges>>(() => new Map());

/** The routes whose prefixes are the first so many of the qualifiers. */
export function routesFrom(scope: NameScope, qualifiers: readonly string[], origin: Origin): Routes {
  // A proof's interpretations are no part of the theory's.
  const memo = remembered.get(origin === 'theory' ? scope.linksKey : scope.localesKey);
  const key = qualifiers.length === 0 ? origin : `${origin} ${qualifiers.join('.')}`;
  if (!memo.has(key)) {
    if (memo.size === MAX_REMEMBERED) memo.clear();
    memo.set(key, search(scope, qualifiers, origin));
    remembered.charge(memo.get(key)!.size);
  }
  return memo.get(key)!;
}

/** The links in sight that extend a locale. */
export function linksOf(scope: NameScope, locale: Entry): readonly Link[] {
  return edgesOf(scope, locale).links;
}

/** The interpretations and classes of the theory and its imports, the latest first. */
export function theoryLinks(scope: NameScope): readonly Link[] {
  const memo = linksOfTheory.get(scope.linksKey);
  if (!memo.links) {
    memo.links = scope
      .all('links', '')
      .filter((link) => !link.within && scope.sees(link))
      .reverse();
    linksOfTheory.charge(memo.links.length);
  }
  return memo.links;
}

/** The interpretations of the proof and the open blocks, the latest first. */
export function contextLinks(scope: NameScope): readonly Link[] {
  const inBlocks = linksWithinBlocks(scope.summary).filter((link) => scope.sees(link));
  return inBlocks.length === 0 ? scope.locals.links : scope.locals.links.concat(inBlocks);
}

function edgesOf(scope: NameScope, locale: Entry): Edges {
  const known = allEdges(scope.cacheOwnerOf(scope.summary.theory));
  let edges = known.get(locale);
  if (!edges) {
    const links = scope.all('links', baseOf(locale.name)).filter((link) => scope.localeOf(link) === locale);
    known.set(locale, (edges = { links, targets: links.map((link) => scope.targetOf(link)) }));
  }
  const { links, targets } = edges;
  if (links.every((link) => scope.sees(link))) return edges;
  return {
    links: links.filter((link) => scope.sees(link)),
    targets: targets.filter((_, at) => scope.sees(links[at])),
  };
}

function search(scope: NameScope, qualifiers: readonly string[], origin: Origin): Routes {
  const routes = new Map<Entry, Route[]>();
  const queue: [Entry, Route][] = [];
  let distance = 0;

  function reach(locale: Entry | undefined, used: number, global?: Link): void {
    if (!locale) return;
    const found = routes.get(locale);
    if (found) for (const route of found) if (route.used === used) return;
    const route = { used, global, distance: distance++ };
    if (!found?.push(route)) routes.set(locale, [route]);
    queue.push([locale, route]);
  }

  /** How many qualifiers from `used` on are the link's prefix, which may have dots itself. */
  function prefixAt({ prefix }: Link, used: number): number {
    if (prefix === undefined || used >= qualifiers.length || !prefix.startsWith(qualifiers[used])) return 0;
    const parts = prefix.split('.');
    return parts.every((part, index) => part === qualifiers[used + index]) ? parts.length : 0;
  }

  function pass(link: Link, target: Entry | undefined, used: number, global?: Link): void {
    const { prefix, optionalPrefix } = link;
    const count = prefixAt(link, used);
    if (count > 0) reach(target, used + count, global);
    if (prefix === undefined || optionalPrefix) reach(target, used, global);
  }

  function follow(link: Link, used: number, global?: Link): void {
    if (link.prefix === undefined || link.optionalPrefix || prefixAt(link, used) > 0)
      pass(link, scope.targetOf(link), used, global);
  }

  function spread(): void {
    for (const [locale, { used, global }] of queue) {
      const { links, targets } = edgesOf(scope, locale);
      for (let index = 0; index < links.length; index++) pass(links[index], targets[index], used, global);
    }
    queue.length = 0;
  }

  if (origin === 'theory') {
    for (const link of theoryLinks(scope)) {
      follow(link, 0, link);
      if (qualifiers[0] === link.theory.name) follow(link, 1, link);
      spread();
    }
    return routes;
  }
  // An interpretation may itself have the prefix `local`.
  for (const start of qualifiers[0] === 'local' ? [1, 0] : [0]) {
    for (const link of contextLinks(scope)) {
      follow(link, start);
      spread();
    }
    reach(scope.locale, start);
    spread();
  }
  return routes;
}
