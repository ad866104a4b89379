// The instances of a locale that a scope has: through imports, `sublocale` and interpretations.
import { betaNormal, mapTypes } from '../../logic/substitution';
import { alphaEquivalent, type Term } from '../../logic/term';
import { mapLeaves, type Typ } from '../../logic/typ';
import { free } from '../../logic/variable-names';
import type { NameScope } from '../../names/name-scope';
import { buildsOn, contextLinks, linksOf, theoryLinks } from '../../names/locale-graph';
import type { Entry, Item, Link } from '../../names/summary';
import { Table } from '../context/cache';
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

/** What the search needs to know of terms. */
export interface LinkMeanings {
  /** What a link makes of its locale, in the terms of the place where it stands. Left-out arguments are left out. */
  morphismOf(link: Link): Morphism | undefined;
  /** What the parameters of a locale are within itself. */
  ownTerms(locale: Entry): Morphism['terms'];
}

/** The routes through a hierarchy can be exponentially many. This bounds the steps of one search. */
const MAX_STEPS = 600;

export function transformed(term: Term, { types, terms }: Morphism): Term {
  const typed = types.size === 0 ? term : mapTypes(term, (type) => transformedType(type, types));
  return terms.size === 0 ? typed : betaNormal(substituteFrees(typed, terms));
}

function transformedType(type: Typ, types: Morphism['types']): Typ {
  return mapLeaves(type, (leaf) => (leaf.kind === 'TFree' && types.get(leaf.name)) || leaf);
}

/** The qualifiers that its names take, without those that may be left out if `shortest`. */
export function prefixesOf({ links }: Instance, shortest = false): string[] {
  return links.flatMap(({ prefix, optionalPrefix }) =>
    prefix === undefined || (shortest && optionalPrefix) ? [] : prefix,
  );
}

/** How many of the written qualifiers the links account for; undefined if one needs a qualifier that is not there. */
function prefixesTaken(links: readonly Link[], written: readonly string[]): number | undefined {
  let used = Number(
    written.length > 0 && links[0]?.theory.name === written[0] && links[0].prefix !== written[0],
  );
  for (const { prefix, optionalPrefix } of links) {
    if (prefix !== undefined && prefix === written[used]) used++;
    else if (prefix !== undefined && !optionalPrefix) return undefined;
  }
  return used;
}

function isSameMorphism(a: Morphism, b: Morphism): boolean {
  const isSame = (name: string, term: Term): boolean =>
    b.terms.has(name) &&
    (term === b.terms.get(name) || alphaEquivalent(term, b.terms.get(name)!, () => true));
  return [...a.terms].every(([name, term]) => isSame(name, term));
}

interface Found {
  readonly instances: readonly Instance[];
  readonly isComplete: boolean;
}

export class Instances {
  private readonly near: readonly Link[];
  private readonly found = new Table<Entry, string, Found>();
  /** Of the searches for all instances. */
  steps = 0;

  /** `isLibrary` tells the theories for which the built-in table speaks. */
  constructor(
    private readonly scope: NameScope,
    private readonly meanings: LinkMeanings,
    private readonly isLibrary: (item: Item) => boolean,
  ) {
    this.near = contextLinks(scope);
  }

  /** Through which one a name with these qualifiers comes: none, or one that we cannot tell. */
  named(locale: Entry, prefixes: readonly string[]): Instance | 'none' | undefined {
    const { instances, isComplete } = this.searched(locale, prefixes);
    const [first] = instances;
    if (!isComplete || !first) return isComplete ? 'none' : undefined;
    return instances.every((one) => one.isGlobal !== first.isGlobal || isSameMorphism(one, first))
      ? first
      : undefined;
  }

  /** Whatever their qualifiers, the nearest first. Of very many, some are left out. */
  all(locale: Entry): readonly Instance[] {
    return this.searched(locale).instances;
  }

  /** Whether the user has made it: it is the scope's locale or an import of that, or comes from an interpretation outside the library. */
  isOwn({ isGlobal, links: [first] }: Instance): boolean {
    if (isGlobal) return !first.isImport && !this.isLibrary(first);
    return this.scope.locale?.kind === 'locale' || this.near.includes(first);
  }

  /** Whether the user may have made an instance of a locale. */
  mayBeOwn(locale: Entry): boolean {
    const { scope } = this;
    const links = [
      ...this.near,
      ...[...theoryLinks(scope)].filter((link) => !link.isImport && !this.isLibrary(link)),
    ];
    const starts = [
      ...(scope.locale?.kind === 'locale' ? [scope.locale] : []),
      ...links.map((link) => scope.targetOf(link)),
    ];
    return starts.some((start) => start && buildsOn(scope, start, locale));
  }

  private searched(wanted: Entry, written?: readonly string[]): Found {
    const key = written?.join('.') ?? ' ';
    return this.found.get(wanted, key) ?? this.found.set(wanted, key, this.search(wanted, written));
  }

  /** Those of the context come before those of the theory. */
  private search(wanted: Entry, written?: readonly string[]): Found {
    const { scope, meanings } = this;
    const reached = new Map<Entry, { instance: Instance; key: string }[]>();
    const queue: [Entry, Instance][] = [];
    const reach = (locale: Entry, instance: Instance): void => {
      const known = reached.get(locale) ?? reached.set(locale, []).get(locale)!;
      const key = String(written ? prefixesTaken(instance.links, written) : prefixesOf(instance, true));
      // Isabelle does not enter an instance again that it is already within.
      const isAround = ({ links }: Instance): boolean =>
        links.every((link, at) => link === instance.links[at]);
      const isKnown = known.some(
        (one) =>
          one.instance.isGlobal === instance.isGlobal &&
          (one.key === key || isAround(one.instance)) &&
          isSameMorphism(one.instance, instance),
      );
      if (!isKnown) queue.push([locale, known[known.push({ instance, key }) - 1].instance]);
    };
    const follow = (outer: Instance, link: Link): void => {
      const target = scope.targetOf(link);
      if (!target || !buildsOn(scope, target, wanted) || outer.links.includes(link)) return;
      if (!written || prefixesTaken([...outer.links, link], written) !== undefined)
        reach(target, this.extended(outer, link, target));
    };
    const start = (isGlobal: boolean, terms: Morphism['terms'] = new Map()): Instance => ({
      links: [],
      isGlobal,
      types: new Map(),
      terms,
    });
    for (const link of this.near) follow(start(false), link);
    if (scope.locale && buildsOn(scope, scope.locale, wanted))
      reach(scope.locale, start(false, meanings.ownTerms(scope.locale)));
    // Subclasses give the theory no further instance of a class, and the table has what the library's classes lend.
    const isLent = wanted.kind === 'locale' && !this.isLibrary(wanted);
    for (const link of theoryLinks(scope))
      if (!link.isImport || isLent || scope.targetOf(link) === wanted) follow(start(true), link);
    let steps = 0;
    for (; steps < Math.min(queue.length, MAX_STEPS); steps++)
      for (const link of linksOf(scope, queue[steps][0])) follow(queue[steps][1], link);
    if (!written) this.steps += queue.length;
    const instances = (reached.get(wanted) ?? []).flatMap(({ instance, key }) =>
      !written || key === String(written.length) ? instance : [],
    );
    return {
      instances: instances.sort((a, b) => Number(a.isGlobal) - Number(b.isGlobal)),
      isComplete: steps === queue.length,
    };
  }

  private extended(outer: Instance, link: Link, target: Entry): Instance {
    const links = [...outer.links, link];
    // The theory has each class at any type of that class.
    if (link.isImport && !link.region) return { ...outer, links, terms: this.meanings.ownTerms(target) };
    const morphism = this.meanings.morphismOf(link);
    const own = morphism?.types ?? new Map<string, Typ>();
    const terms = (localeOf(this.scope, target)?.parameters ?? []).map(({ name, type }): [string, Term] => {
      const omitted: Term = morphism ? free(name, transformedType(type, own)) : { kind: 'Opaque', type };
      return [name, transformed(morphism?.terms.get(name) ?? omitted, outer)];
    });
    const types = [...own].map(([name, type]) => [name, transformedType(type, outer.types)] as const);
    return { links, isGlobal: outer.isGlobal, types: new Map(types), terms: new Map(terms) };
  }
}
