// How a scope sees a locale: through which imports and interpretations, and so with which types.
import { isDeclaringLocale } from '../context/places';
import type { Ancestry } from '../../names/hierarchy';
import {
  buildsOn,
  contextLinks,
  isBare,
  linksOf,
  localeGraphOf,
  theoryLinks,
} from '../../names/locale-graph';
import type { NameScope } from '../../names/name-scope';
import type { Entry, Link } from '../../names/summary';
import { perKey, Recent } from '../../text/memo';
import { type Recursion, unrolled } from '../../text/recursion';
import { Table } from '../context/cache';
import { independent, morphismOfLink } from './locales';
import type { Dependencies, Morphism, Morphisms, Elaborator } from '../inference/elaborator';
import {
  applied,
  NO_SUBSTITUTION,
  resolved,
  sameType,
  substituted,
  tvar,
  type Typ,
  unknown,
} from '../../logic/typ';

/** Leaves every type variable and parameter as it is. */
export const IDENTITY: Morphism = {
  types: new Map(),
  dependenciesOf: (_, parameter) => new Set([parameter]),
};
/** Of an instance whose arguments are not understood. */
export const UNKNOWN_MORPHISM: Morphism = {
  types: new Map(),
  isPresumed: true,
  dependenciesOf: () => undefined,
};

export function unionOf<T>(items: Iterable<T>, dependenciesOf: (item: T) => Dependencies): Dependencies {
  const all = new Set<string>();
  for (const item of items) {
    const names = dependenciesOf(item);
    if (!names) return undefined;
    for (const name of names) all.add(name);
  }
  return all;
}

function mapTypes({ types }: Morphism, map: (type: Typ, name: string) => Typ): Morphism['types'] {
  return new Map([...types].map(([name, type]) => [name, map(type, name)]));
}

/** One link before the rest of a route. */
class Composition implements Morphism {
  readonly types: Morphism['types'];
  readonly fixed: Morphism['fixed'];
  readonly isSchematic: Morphism['isSchematic'];
  private dependencies?: Map<string, Dependencies>;

  constructor(
    private readonly outer: Morphism,
    private readonly inner: Morphism,
  ) {
    this.types = mapTypes(inner, (type) => substituted(type, outer.types, unknown));
    this.fixed = outer.fixed;
    this.isSchematic = outer.isSchematic || inner.isSchematic;
  }

  readonly dependenciesOf = (scope: NameScope, parameter: string): Dependencies =>
    unrolled(this.along(scope, parameter));

  private *along(scope: NameScope, parameter: string): Recursion<Dependencies> {
    const { outer, inner } = this;
    const known = (this.dependencies ??= new Map());
    if (!known.has(parameter)) {
      const names =
        inner instanceof Composition
          ? yield inner.along(scope, parameter)
          : inner.dependenciesOf(scope, parameter);
      known.set(parameter, names && unionOf(names, (name) => outer.dependenciesOf(scope, name)));
    }
    return known.get(parameter);
  }
}

/** What two types agree on. An unknown one yields to the other: usually both are routes to the same instance. */
function common(one: Typ, other: Typ): Typ {
  const [a, b] = [resolved(one), resolved(other)];
  if (a.kind === 'TVar' && a.unknown) return b;
  if ((b.kind === 'TVar' && b.unknown) || sameType(a, b)) return a;
  if (a.kind !== 'Type' || b.kind !== 'Type' || a.entry !== b.entry) return unknown();
  return applied(
    a.entry,
    a.args.map((arg, at) => common(arg, b.args[at])),
  );
}

/** Of several instances that lend the same name, we do not tell which is meant. */
function merged(all: readonly Morphism[]): Morphism | undefined {
  if (all.length < 2) return all.at(0);
  const [first, ...others] = all.filter(({ types }) => types.size > 0).concat(all[0]);
  const agreed = (type: Typ, name: string): Typ => {
    const rivals = others.flatMap(({ types }) => types.get(name) ?? []);
    const each = rivals.map((rival) => common(type, rival));
    return each.find((one) => !sameType(one, each[0])) ? unknown() : (each.at(0) ?? type);
  };
  return { ...first, types: mapTypes(first, agreed) };
}

/** By the locale to start from, with all that it builds on; then by the locale that is wanted, and the prefixes. */
const instances = new Recent<Ancestry, Table<Entry, string, Morphism | null>>(() => new Table());

const bareInterpretations = perKey(
  (scope: NameScope) => scope.linksKey,
  (scope) => [...theoryLinks(scope, [])].filter((link) => !link.isImport),
);

/** Looks for the instances of one locale whose names take certain prefixes. */
export class InstanceSearch {
  /** Of the locales on the way, and those whose instances were found while a cycle was cut short. */
  private tentative?: Table<Entry, string, Morphism | null>;
  private cuts = 0;

  constructor(
    private readonly elaborator: Elaborator,
    private readonly scope: NameScope,
    private readonly wanted: Entry,
    private readonly given?: Morphisms,
  ) {}

  /** Through the proof, the open blocks and the locale, the nearest first. */
  inContext(prefixes: readonly string[]): Morphism | undefined {
    const { scope } = this;
    const { locale } = scope;
    const all = contextLinks(scope)
      .flatMap((link) => this.through([link], prefixes) ?? [])
      .map((one) => this.general(one));
    const own =
      locale &&
      (isDeclaringLocale(scope) && (locale !== this.wanted || prefixes.length > 0)
        ? this.through(linksOf(scope, locale), prefixes)
        : this.from(locale, prefixes));
    if (own) all.push(own);
    // An instance that is already there does not declare its names again, and we do not compare instances.
    return all.length > 1 ? { ...all[0], isPresumed: true } : all.at(0);
  }

  /** Whether the theory interprets it with no prefix, so that its names may mean that instance. */
  isInterpretedBare(): boolean {
    return this.through(bareInterpretations(this.scope), []) !== undefined;
  }

  /** Through the theory's own interpretations, whose type variables are arbitrary. The latest counts. */
  inTheory(prefixes: readonly string[]): Morphism | undefined {
    const { scope } = this;
    for (const link of theoryLinks(scope, prefixes)) {
      if (!this.leadsTo(link)) continue;
      const found = this.through(
        [link],
        prefixes[0] === link.theory.name && link.prefix !== prefixes[0] ? prefixes.slice(1) : prefixes,
      );
      if (!found) continue;
      return {
        ...this.general({ ...found, fixed: undefined }),
        // Without a prefix, an earlier interpretation may be meant.
        isPresumed: found.isPresumed || prefixes.length === 0,
        dependenciesOf: independent,
      };
    }
    return undefined;
  }

  private leadsTo(link: Link): boolean {
    const target = this.scope.targetOf(link);
    return !!target && buildsOn(this.scope, target, this.wanted);
  }

  /** With the type variables that its context does not fix standing for any type. */
  private general(instance: Morphism): Morphism {
    const all = substituted(applied(this.wanted, [...instance.types.values()]), NO_SUBSTITUTION, (leaf) =>
      instance.fixed?.has(leaf.name) ? leaf : tvar(leaf.sort),
    );
    const args = all.kind === 'Type' ? [...all.args] : [];
    return { ...instance, types: mapTypes(instance, () => args.shift() ?? unknown()) };
  }

  private from(locale: Entry, prefixes: readonly string[]): Morphism | undefined {
    return unrolled(this.searchFrom(locale, prefixes, true));
  }

  private through(links: readonly Link[], prefixes: readonly string[]): Morphism | undefined {
    return unrolled(this.searchThrough(links, prefixes, true));
  }

  private *searchFrom(
    locale: Entry,
    prefixes: readonly string[],
    isFirst: boolean,
  ): Recursion<Morphism | undefined> {
    const { scope, wanted } = this;
    if (locale === wanted && prefixes.length === 0) return IDENTITY;
    if (!buildsOn(scope, locale, wanted)) return undefined;
    const key = prefixes.join('.');
    const lasting = instances.get(localeGraphOf(scope).byAnyLinks.ancestryOf(scope, locale));
    const known = lasting.get(wanted, key);
    if (known !== undefined) return known ?? undefined;
    const tentative = isFirst ? (this.tentative = new Table()) : this.tentative!;
    const begun = tentative.get(locale, key);
    if (begun !== undefined) return (this.cuts++, begun ?? undefined);
    const { cuts } = this;
    tentative.set(locale, key, null);
    const found = yield this.searchThrough(linksOf(scope, locale), prefixes, false);
    if (isFirst || cuts === this.cuts) lasting.set(wanted, key, found ?? null);
    tentative.set(locale, key, found ?? null);
    instances.charge(1);
    return found;
  }

  private *searchThrough(
    links: readonly Link[],
    prefixes: readonly string[],
    isFirst: boolean,
  ): Recursion<Morphism | undefined> {
    const { scope } = this;
    const found: Morphism[] = [];
    for (const link of links) {
      const takesPrefix = link.prefix !== undefined && link.prefix === prefixes[0];
      const target = (takesPrefix || isBare(link)) && scope.targetOf(link);
      const inner =
        target && (yield this.searchFrom(target, takesPrefix ? prefixes.slice(1) : prefixes, isFirst));
      if (!inner) continue;
      const outer =
        this.given?.get(link) ??
        (link.source ? undefined : morphismOfLink(scope, link, this.elaborator)) ??
        UNKNOWN_MORPHISM;
      found.push(inner === IDENTITY ? outer : new Composition(outer, inner));
    }
    return merged(found);
  }
}
