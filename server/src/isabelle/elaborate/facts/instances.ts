// The instances of a locale that a scope has: through imports, `sublocale` and interpretations.
import { betaNormal, mapTypes } from '../../logic/substitution';
import { alphaEquivalent, type Term } from '../../logic/term';
import { mapLeaves, type Typ } from '../../logic/typ';
import type { NameScope } from '../../names/name-scope';
import { contextLinks, linksOf } from '../../names/routes';
import type { Entry, Link } from '../../names/summary';
import { localeOf } from '../signature/signature';
import { substituteFrees } from './theorem';

export interface Morphism {
  readonly types: ReadonlyMap<string, Typ>;
  /** For each parameter. One that is not understood is opaque. */
  readonly terms: ReadonlyMap<string, Term>;
}

export interface Instance extends Morphism {
  /** From the scope to the locale. Empty for the scope's own. */
  readonly links: readonly Link[];
  /** It holds in the whole theory, and not just in the context. */
  readonly isGlobal: boolean;
}

/** What a link makes of its locale, in the terms of the place where it stands; left-out arguments are left out. */
export type LinkReader = (link: Link) => Morphism | undefined;

/** With `sublocale` in both directions there may be no end of instances. */
const MAX_INSTANCES = 2000;

export function transformed(term: Term, { types, terms }: Morphism): Term {
  const typed = types.size === 0 ? term : mapTypes(term, (type) => transformedType(type, types));
  return terms.size === 0 ? typed : betaNormal(substituteFrees(typed, terms));
}

export function transformedType(type: Typ, types: Morphism['types']): Typ {
  return mapLeaves(type, (leaf) => (leaf.kind === 'TFree' && types.get(leaf.name)) || leaf);
}

/** The qualifiers that its names take, without those that may be left out if `shortest`. */
export function prefixesOf({ links }: Instance, shortest = false): string[] {
  return links.flatMap(({ prefix, optionalPrefix }) =>
    prefix === undefined || (shortest && optionalPrefix) ? [] : prefix,
  );
}

/** Whether these are its qualifiers, but for optional ones. */
export function takesPrefixes({ links }: Instance, written: readonly string[]): boolean {
  let used = 0;
  for (const { prefix, optionalPrefix } of links) {
    if (prefix !== undefined && prefix === written[used]) used++;
    else if (prefix !== undefined && !optionalPrefix) return false;
  }
  return used === written.length;
}

export function isSameMorphism(a: Morphism, b: Morphism): boolean {
  const isSame = (name: string, term: Term): boolean =>
    b.terms.has(name) &&
    (term === b.terms.get(name) || alphaEquivalent(term, b.terms.get(name)!, () => true));
  return [...a.terms].every(([name, term]) => isSame(name, term));
}

/** The locales from which links lead to the wanted one, among those that can be reached from `starts`. */
function leadingTo(scope: NameScope, wanted: Entry, starts: readonly (Entry | undefined)[]): Set<Entry> {
  const sources = new Map<Entry, Entry[]>(starts.flatMap((start) => (start ? [[start, []]] : [])));
  for (const locale of sources.keys())
    for (const link of linksOf(scope, locale)) {
      const target = scope.targetOf(link);
      if (target && !sources.get(target)?.push(locale)) sources.set(target, [locale]);
    }
  const leading = new Set([wanted]);
  for (const locale of leading) for (const source of sources.get(locale) ?? []) leading.add(source);
  return leading;
}

/** Whether the scope's locale, or one of these links, leads to a locale. */
export function leadsTo(scope: NameScope, links: readonly Link[], wanted: Entry): boolean {
  const starts = [scope.locale, ...links.map((link) => scope.targetOf(link))];
  const leading = leadingTo(scope, wanted, starts);
  return starts.some((start) => start && leading.has(start));
}

/**
 * Those of the context first, and then those of the theory's links `far`. `ownTerms` gives what the parameters of a locale are within itself. Undefined if there
 * are too many.
 */
export function instancesOf(
  scope: NameScope,
  wanted: Entry,
  far: readonly Link[],
  read: LinkReader,
  ownTerms: (locale: Entry) => Morphism['terms'],
): Instance[] | undefined {
  const near = contextLinks(scope);
  const leading = leadingTo(scope, wanted, [
    scope.locale,
    ...[...near, ...far].map((link) => scope.targetOf(link)),
  ]);
  const found = new Map<Entry, Instance[]>();
  const queue: [Entry, Instance][] = [];

  function reach(locale: Entry, instance: Instance): void {
    const known = found.get(locale) ?? found.set(locale, []).get(locale)!;
    const isRepeated = (other: Instance): boolean =>
      other.isGlobal === instance.isGlobal &&
      String(prefixesOf(other)) === String(prefixesOf(instance)) &&
      isSameMorphism(other, instance);
    // Isabelle does not enter an instance again that it is already within.
    const isWithin = (other: Instance): boolean =>
      other.links.every((link, at) => link === instance.links[at]) &&
      !other.isGlobal === !instance.isGlobal &&
      isSameMorphism(other, instance);
    if (
      known.some(
        (other) =>
          isRepeated(other) || ((other.links.length > 0 || locale === scope.locale) && isWithin(other)),
      )
    )
      return;
    known.push(instance);
    queue.push([locale, instance]);
  }

  function follow(outer: Instance, link: Link): void {
    const target = scope.targetOf(link);
    if (!target || !leading.has(target) || outer.links.includes(link)) return;
    const links = [...outer.links, link];
    // The theory has each class at any type of that class.
    if (link.isImport && !link.region) return reach(target, { ...outer, links, terms: ownTerms(target) });
    const morphism = read(link);
    const terms = (localeOf(scope, target)?.parameters ?? []).map(({ name, type }): [string, Term] => {
      const own = morphism?.terms.get(name) ?? {
        kind: morphism ? 'Free' : 'Opaque',
        name,
        type: transformedType(type, morphism?.types ?? new Map()),
      };
      return [name, transformed(own, outer)];
    });
    const types = [...(morphism?.types ?? [])].map(
      ([name, type]) => [name, transformedType(type, outer.types)] as const,
    );
    reach(target, { links, isGlobal: outer.isGlobal, types: new Map(types), terms: new Map(terms) });
  }

  const start = (isGlobal: boolean, terms: Morphism['terms'] = new Map()): Instance => ({
    links: [],
    isGlobal,
    types: new Map(),
    terms,
  });
  for (const link of near) follow(start(false), link);
  if (scope.locale && leading.has(scope.locale)) reach(scope.locale, start(false, ownTerms(scope.locale)));
  for (const link of far) follow(start(true), link);
  for (const [locale, instance] of queue) {
    if (queue.length > MAX_INSTANCES) return undefined;
    for (const link of linksOf(scope, locale)) follow(instance, link);
  }
  return (found.get(wanted) ?? []).sort((a, b) => Number(a.isGlobal) - Number(b.isGlobal));
}
