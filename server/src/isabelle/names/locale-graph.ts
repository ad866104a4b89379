// The graph of locales and classes. Its edges are links: imports, `sublocale` and interpretations.
import { grouped } from '../text/grouped';
import { perObject } from '../text/memo';
import type { Imports } from './imports';
import type { NameScope } from './name-scope';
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

/** By the first part of the prefix that a link's names must have; the empty string if they need none. */
const byPrefix = perObject((links: readonly Link[]) => {
  const numbered = links.flatMap((link, index) => (link.within ? [] : { link, index }));
  const keysOf = ({ link: { prefix = '', optionalPrefix } }: (typeof numbered)[number]): string =>
    optionalPrefix ? '' : prefix.split('.')[0];
  return grouped(numbered, keysOf);
});

/** The interpretations and classes of the theory and its imports, latest first; or those that qualifiers may take. */
export function theoryLinks(scope: NameScope, qualifiers?: readonly string[]): readonly Link[] {
  const groups = byPrefix(scope.all('links', ''));
  // The first qualifier may be the theory's name.
  return [...(qualifiers ? new Set(['', ...qualifiers.slice(0, 2)]) : groups.keys())]
    .flatMap((prefix) => groups.get(prefix) ?? [])
    .filter(({ link }) => scope.sees(link))
    .sort((a, b) => b.index - a.index)
    .map(({ link }) => link);
}

/**
 * A run of locales each of which imports just the next, unchanged, and has no notation. A search passes a long one in
 * one step, so that a chain of locales does not cost the square of its length.
 */
export interface Trunk {
  /** The one at its far end, whose import is not part of it. */
  readonly last: Entry;
  readonly length: number;
  /** Runs branch like a tree. Each line of it is an array, from the far end on, which its trunks share. */
  readonly line: Entry[];
  readonly index: number;
  /** What the first of the line imports. */
  readonly outer?: Trunk;
}

/** Shorter ones are searched like any other locales, nearest first. */
const MIN_TRUNK_LENGTH = 32;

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
const knownTrunks = perObject<object, Map<Entry, Trunk | undefined>>(() => new Map());

function soleImport(scope: NameScope, locale: Entry): Entry | undefined {
  const { links, targets } = allEdges(scope, locale);
  const [link] = links;
  const isPlain =
    links.length === 1 && link.isImport && !link.prefix && link.arguments.length + link.named.length === 0;
  const hasNotation =
    withNotation(scope.summary).has(locale.name) || importedWithNotation(scope.imports).has(locale.name);
  return isPlain && !hasNotation ? targets[0] : undefined;
}

function anyTrunk(scope: NameScope, start: Entry): Trunk | undefined {
  const known = knownTrunks(scope.cacheOwnerOf(scope.summary.theory));
  const pending: Entry[] = [];
  let at = start;
  while (!known.has(at)) {
    const next = soleImport(scope, at);
    known.set(at, undefined);
    if (!next) break;
    pending.push(at);
    at = next;
  }
  let trunk = known.get(at);
  for (const locale of pending.reverse()) {
    const continues = trunk !== undefined && trunk.index === trunk.line.length - 1;
    const line = continues ? trunk!.line : [];
    const outer = continues ? trunk!.outer : trunk;
    trunk = {
      last: trunk?.last ?? locale,
      length: (trunk?.length ?? 0) + 1,
      line,
      index: line.push(locale) - 1,
      outer,
    };
    known.set(locale, trunk);
  }
  return known.get(start);
}

/** The long one that starts at a locale, if there is one. */
export function trunkFrom(scope: NameScope, locale: Entry): Trunk | undefined {
  const trunk = anyTrunk(scope, locale);
  return trunk && trunk.length >= MIN_TRUNK_LENGTH ? trunk : undefined;
}

/** How many imports lead from the start of a trunk to a locale; undefined if that is not on it. */
export function stepsAlong(scope: NameScope, trunk: Trunk, locale: Entry): number | undefined {
  const own = anyTrunk(scope, locale);
  for (let at: Trunk | undefined = trunk; own && at; at = at.outer)
    if (at.line === own.line) return own.index <= at.index ? trunk.length - own.length : undefined;
  return undefined;
}
