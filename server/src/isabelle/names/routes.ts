// Which locales lend their names to a place, and under which prefixes.
import { memoOf, type NameScope } from './name-scope';
import { baseOf, type Entry, type Link } from './summary';

const MAX_REMEMBERED = 64;

export interface Route {
  /** How many of the qualifiers the prefixes on the way account for. */
  readonly used: number;
  /** The theory-level interpretation that it starts from; absent when it starts from the context or the proof. */
  readonly global?: Link;
  /** Smaller is nearer. */
  readonly distance: number;
  readonly keepsParameters: boolean;
}

/** The theory's own interpretations and classes, or the locale context with the proof's interpretations. */
type Origin = 'theory' | 'context';

export type Routes = ReadonlyMap<Entry, readonly Route[]>;

/** Each place's key stands for the links in sight, which most places of a theory share. */
const keys = new WeakMap<NameScope, string>();

/** Routes whose prefixes are the first so many of the qualifiers. */
export function routesFrom(scope: NameScope, qualifiers: readonly string[], origin: Origin): Routes {
  if (!keys.has(scope)) {
    const seen = scope.summary.links.filter((link) => scope.sees(link));
    keys.set(
      scope,
      `${scope.region?.start} ${seen.length} ${scope.locals.links.map(({ start }) => start).join()}`,
    );
  }
  const memo = memoOf(scope).routes;
  const key = `${keys.get(scope)} ${origin} ${qualifiers.join('.')}`;
  if (!memo.has(key)) {
    if (memo.size === MAX_REMEMBERED) memo.clear();
    memo.set(key, search(scope, qualifiers, origin));
  }
  return memo.get(key)!;
}

/** The links in sight that extend a locale. */
export function linksOf(scope: NameScope, locale: Entry): Link[] {
  return scope
    .all('links', baseOf(locale.name))
    .filter((link) => scope.sees(link) && scope.localeOf(link) === locale);
}

function search(scope: NameScope, qualifiers: readonly string[], origin: Origin): Routes {
  const routes = new Map<Entry, Route[]>();
  const queue: [Entry, Route][] = [];
  let distance = 0;

  function reach(locale: Entry | undefined, used: number, keepsParameters: boolean, global?: Link): void {
    if (!locale) return;
    const found = routes.get(locale) ?? [];
    if (found.some((route) => route.used === used && route.keepsParameters >= keepsParameters)) return;
    const route = { used, global, distance: distance++, keepsParameters };
    routes.set(locale, [...found, route]);
    queue.push([locale, route]);
  }

  function follow(link: Link, used: number, keepsParameters: boolean, global?: Link): void {
    const keeps = keepsParameters && link.keepsParameters;
    if (link.prefix !== undefined && link.prefix === qualifiers[used])
      reach(scope.targetOf(link), used + 1, keeps, global);
    // Parameters take no prefix: -1 marks a route that is good for nothing else.
    if (link.prefix === undefined || link.optionalPrefix) reach(scope.targetOf(link), used, keeps, global);
    else if (keeps && !global) reach(scope.targetOf(link), -1, keeps);
  }

  function spread(): void {
    for (const [locale, { used, keepsParameters, global }] of queue)
      for (const link of linksOf(scope, locale)) follow(link, used, keepsParameters, global);
    queue.length = 0;
  }

  const unattached = scope
    .all('links', '')
    .filter((link) => scope.sees(link))
    .reverse();
  if (origin === 'theory') {
    for (const link of unattached.filter(({ within }) => !within)) {
      follow(link, 0, true, link);
      if (qualifiers[0] === link.theory.name) follow(link, 1, true, link);
      spread();
    }
    return routes;
  }
  const start = qualifiers[0] === 'local' ? 1 : 0;
  for (const link of [...scope.locals.links, ...unattached.filter(({ within }) => within)]) {
    follow(link, start, false);
    spread();
  }
  reach(scope.localeOf({ region: scope.region, theory: scope.summary }), start, true);
  spread();
  return routes;
}
