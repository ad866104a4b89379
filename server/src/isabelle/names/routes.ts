// Which locales lend their names to a place, and under which prefixes.
import { memoOf, type Place } from './place';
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
const keys = new WeakMap<Place, string>();

/** Routes whose prefixes are the first so many of the qualifiers. */
export function routesFrom(place: Place, qualifiers: readonly string[], origin: Origin): Routes {
  if (!keys.has(place)) {
    const seen = place.summary.links.filter((link) => place.sees(link));
    keys.set(
      place,
      `${place.region?.start} ${seen.length} ${place.locals.links.map(({ start }) => start).join()}`,
    );
  }
  const memo = memoOf(place).routes;
  const key = `${keys.get(place)} ${origin} ${qualifiers.join('.')}`;
  if (!memo.has(key)) {
    if (memo.size === MAX_REMEMBERED) memo.clear();
    memo.set(key, search(place, qualifiers, origin));
  }
  return memo.get(key)!;
}

/** The links in sight that extend a locale. */
export function linksOf(place: Place, locale: Entry): Link[] {
  return place
    .all('links', baseOf(locale.name))
    .filter((link) => place.sees(link) && place.localeOf(link) === locale);
}

function search(place: Place, qualifiers: readonly string[], origin: Origin): Routes {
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
      reach(place.targetOf(link), used + 1, keeps, global);
    // Parameters take no prefix: -1 marks a route that is good for nothing else.
    if (link.prefix === undefined || link.optionalPrefix) reach(place.targetOf(link), used, keeps, global);
    else if (keeps && !global) reach(place.targetOf(link), -1, keeps);
  }

  function spread(): void {
    for (const [locale, { used, keepsParameters, global }] of queue)
      for (const link of linksOf(place, locale)) follow(link, used, keepsParameters, global);
    queue.length = 0;
  }

  const unattached = place
    .all('links', '')
    .filter((link) => place.sees(link))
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
  for (const link of [...place.locals.links, ...unattached.filter(({ within }) => within)]) {
    follow(link, start, false);
    spread();
  }
  reach(place.localeOf({ region: place.region, theory: place.summary }), start, true);
  spread();
  return routes;
}
