// The locales whose names a scope can use, and the prefixes that those names take. A route is a chain of links
// (imports, `sublocale`, interpretations) from the scope's own locale, or from the theory, to another locale.
import { perObject, Recent } from '../text/memo';
import type { CacheKey } from './cache-key';
import { edgesOf, stepsAlong, theoryLinks, type Trunk, trunkFrom } from './locale-graph';
import type { NameScope } from './name-scope';
import type { Entry, Link, Summary } from './summary';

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

/** The routes to each locale that is reached. */
export class Routes {
  /** Without the locales inside long trunks. */
  readonly listed = new Map<Entry, Route[]>();
  readonly trunks: [Trunk, Route][] = [];

  to(scope: NameScope, locale: Entry): readonly Route[] {
    const listed = this.listed.get(locale) ?? [];
    if (this.trunks.length === 0) return listed;
    return listed.concat(
      this.trunks.flatMap(([trunk, route]) => {
        const steps = stepsAlong(scope, trunk, locale);
        return steps === undefined ? [] : { ...route, distance: route.distance + steps / trunk.length };
      }),
    );
  }
}

const remembered = new Recent<CacheKey, Map<string, Routes>>(() => new Map());
const linksWithinBlocks = perObject(({ links }: Summary) => links.filter(({ within }) => within).reverse());

/** The routes whose prefixes are the first so many of the qualifiers. */
export function routesFrom(scope: NameScope, qualifiers: readonly string[], origin: Origin): Routes {
  // A proof's interpretations are no part of the theory's.
  const memo = remembered.get(origin === 'theory' ? scope.linksKey : scope.localesKey);
  const key = qualifiers.length === 0 ? origin : `${origin} ${qualifiers.join('.')}`;
  if (!memo.has(key)) {
    if (memo.size === MAX_REMEMBERED) memo.clear();
    memo.set(key, search(scope, qualifiers, origin));
    remembered.charge(memo.get(key)!.listed.size);
  }
  return memo.get(key)!;
}

/** The links in sight that extend a locale. */
export function linksOf(scope: NameScope, locale: Entry): readonly Link[] {
  return edgesOf(scope, locale).links;
}

/** The interpretations of the proof and the open blocks, the latest first. */
export function contextLinks(scope: NameScope): readonly Link[] {
  const inBlocks = linksWithinBlocks(scope.summary).filter((link) => scope.sees(link));
  return inBlocks.length === 0 ? scope.locals.links : scope.locals.links.concat(inBlocks);
}

function search(scope: NameScope, qualifiers: readonly string[], origin: Origin): Routes {
  const routes = new Routes();
  const { listed } = routes;
  const queue: [Entry, Route][] = [];
  let distance = 0;

  function reach(locale: Entry | undefined, used: number, global?: Link): void {
    if (!locale) return;
    const found = listed.get(locale);
    if (found) for (const route of found) if (route.used === used) return;
    const route = { used, global, distance: distance++ };
    if (!found?.push(route)) listed.set(locale, [route]);
    const trunk = trunkFrom(scope, locale);
    if (trunk) routes.trunks.push([trunk, route]);
    queue.push([trunk?.last ?? locale, route]);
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
    for (const link of theoryLinks(scope, qualifiers)) {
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
