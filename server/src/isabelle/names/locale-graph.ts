// The graph of locales and classes. Its edges are links: imports, `sublocale` and interpretations.
import { grouped } from '../text/grouped';
import { perKey, perObject } from '../text/memo';
import type { CacheKey } from './cache-key';
import { Hierarchy, type Parents } from './hierarchy';
import { NameScope } from './name-scope';
import { baseOf, type Entry, type Link, type Summary } from './summary';

/** Links, and the locale that each leads to. */
export interface Edges {
  readonly links: readonly Link[];
  readonly targets: readonly (Entry | undefined)[];
}

/** All that extend a locale in a theory and its imports, in sight or not. */
const knownEdges = perObject<object, Map<Entry, Edges>>(() => new Map());

function allEdges(scope: NameScope, locale: Entry): Edges {
  const known = knownEdges(scope.cacheOwnerOf(scope.summary.theory));
  let edges = known.get(locale);
  if (!edges) {
    const links = scope.all('links', baseOf(locale.name)).filter((link) => scope.localeOf(link) === locale);
    known.set(locale, (edges = { links, targets: links.map((link) => scope.targetOf(link)) }));
  }
  return edges;
}

export function edgesOf(scope: NameScope, locale: Entry): Edges {
  const edges = allEdges(scope, locale);
  const { links, targets } = edges;
  if (links.every((link) => scope.sees(link))) return edges;
  return {
    links: links.filter((link) => scope.sees(link)),
    targets: targets.filter((_, at) => scope.sees(links[at])),
  };
}

/** The links in sight that extend a locale. */
export function linksOf(scope: NameScope, locale: Entry): readonly Link[] {
  return edgesOf(scope, locale).links;
}

/** Whether the names that it brings in need no qualifier. */
export function isBare({ prefix, optionalPrefix }: Link): boolean {
  return prefix === undefined || optionalPrefix;
}

/** Whether it leaves its locale as it is, as the link to a superclass does. */
export function isPlain(link: Link): boolean {
  return link.prefix === undefined && link.arguments.length + link.named.length === 0;
}

/** Which locales lead to which, by the links in sight. */
export interface LocaleGraph {
  readonly byAnyLinks: Hierarchy;
  readonly byBareLinks: Hierarchy;
  readonly byPlainLinks: Hierarchy;
}

function hierarchyBy(counts: (link: Link) => boolean): Hierarchy {
  return new Hierarchy((scope, locale): Parents => {
    const { links, targets } = allEdges(scope, locale);
    const parents: (Entry | undefined)[] = [];
    let [since, until] = [-Infinity, Infinity];
    links.forEach((link, at) => {
      if (!counts(link)) return;
      if (scope.sees(link)) parents.push(targets[at]);
      if (link.theory !== scope.summary.theory) return;
      if (scope.sees(link)) since = Math.max(since, link.from);
      else until = Math.min(until, link.from - 1);
    });
    return { parents, since, until };
  });
}

const graphs = perObject<CacheKey, LocaleGraph>(() => ({
  byAnyLinks: hierarchyBy(() => true),
  byBareLinks: hierarchyBy(isBare),
  byPlainLinks: hierarchyBy(isPlain),
}));

/** One for all points of a theory. It outlasts the edits that leave the links, and the names before them, as they are. */
export const localeGraphOf = perKey(
  ({ theoryKey }: NameScope) => theoryKey,
  ({ summary, imports }): LocaleGraph => graphs(new NameScope(summary, imports, Infinity).linksKey),
);

/** Whether a locale is another, or builds on it through any links. */
export function buildsOn(scope: NameScope, locale: Entry, base: Entry): boolean {
  return localeGraphOf(scope).byAnyLinks.reaches(scope, locale, base);
}

/** The positions of the links that hold in the whole theory, by the first part of the prefix that their names must have. */
const byPrefix = perObject((links: readonly Link[]) =>
  grouped(
    [...links.keys()].filter((at) => !links[at].within),
    (at) => (isBare(links[at]) ? '' : links[at].prefix!.split('.')[0]),
  ),
);

/** The interpretations and classes of the theory and its imports, latest first; or those that qualifiers may take. */
export function* theoryLinks(scope: NameScope, qualifiers?: readonly string[]): Generator<Link> {
  const links = scope.all('links', '');
  const groups = byPrefix(links);
  // The first qualifier may be the theory's name.
  const prefixes = qualifiers ? new Set(qualifiers.slice(0, 2)) : new Set(groups.keys());
  const prefixed = [...prefixes]
    .flatMap((prefix) => (prefix && groups.get(prefix)) || [])
    .sort((a, b) => a - b);
  const bare = groups.get('') ?? [];
  for (let at = bare.length - 1; at >= 0 || prefixed.length > 0;) {
    const link = links[(prefixed.at(-1) ?? -1) > (bare[at] ?? -1) ? prefixed.pop()! : bare[at--]];
    if (scope.sees(link)) yield link;
  }
}

const linksWithinBlocks = perObject(({ links }: Summary) => links.filter(({ within }) => within).reverse());

/** The interpretations of the proof and the open blocks, the latest first. */
export function contextLinks(scope: NameScope): readonly Link[] {
  const inBlocks = linksWithinBlocks(scope.summary).filter((link) => scope.sees(link));
  return inBlocks.length === 0 ? scope.locals.links : scope.locals.links.concat(inBlocks);
}
