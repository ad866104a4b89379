// How a scope sees a locale: through which imports and interpretations, and so with which types.
import { isDeclaringLocale } from '../context/places';
import { theoryLinks } from '../../names/locale-graph';
import type { NameScope } from '../../names/name-scope';
import { contextLinks, linksOf } from '../../names/routes';
import type { Entry, Link } from '../../names/summary';
import type { CacheKey } from '../../names/cache-key';
import { Recent } from '../../text/memo';
import { perScope, Table } from '../context/cache';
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

/** Nobody's locales build on each other this deeply. */
const MAX_NESTING = 100;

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

function composed(outer: Morphism, inner: Morphism): Morphism {
  if (inner === IDENTITY) return outer;
  return {
    types: mapTypes(inner, (type) => substituted(type, outer.types, unknown)),
    fixed: outer.fixed,
    isSchematic: outer.isSchematic || inner.isSchematic,
    dependenciesOf(scope, parameter) {
      const names = inner.dependenciesOf(scope, parameter);
      return names && unionOf(names, (name) => outer.dependenciesOf(scope, name));
    },
  };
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

/** By the locale that is wanted and the prefixes, then by the locale to start from. */
const instances = new Recent<CacheKey, Table<Entry, string, Map<Entry, Morphism | undefined>>>(
  () => new Table(),
);

const bareInterpretations = perScope(
  (scope) => scope.linksKey,
  (scope) => theoryLinks(scope, []).filter((link) => !link.isImport),
);

/** Looks for the instances of one locale whose names take certain prefixes. */
export class InstanceSearch {
  private readonly entered = new Set<string>();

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

  /** With the type variables that its context does not fix standing for any type. */
  private general(instance: Morphism): Morphism {
    const all = substituted(applied(this.wanted, [...instance.types.values()]), NO_SUBSTITUTION, (leaf) =>
      instance.fixed?.has(leaf.name) ? leaf : tvar(leaf.sort),
    );
    const args = all.kind === 'Type' ? [...all.args] : [];
    return { ...instance, types: mapTypes(instance, () => args.shift() ?? unknown()) };
  }

  private from(locale: Entry, prefixes: readonly string[]): Morphism | undefined {
    if (locale === this.wanted && prefixes.length === 0) return IDENTITY;
    const key = prefixes.join('.');
    const table = instances.get(this.scope.localesKey);
    const known = table.get(this.wanted, key) ?? table.set(this.wanted, key, new Map());
    const visit = `${key} ${locale.theory.name} ${locale.command}`;
    if (!known.has(locale) && !this.entered.has(visit) && this.entered.size < MAX_NESTING) {
      this.entered.add(visit);
      known.set(locale, this.through(linksOf(this.scope, locale), prefixes));
      this.entered.delete(visit);
      instances.charge(1);
    }
    return known.get(locale);
  }

  private through(links: readonly Link[], prefixes: readonly string[]): Morphism | undefined {
    const { scope } = this;
    const found: Morphism[] = [];
    for (const link of links) {
      const takesPrefix = link.prefix !== undefined && link.prefix === prefixes[0];
      const target =
        (takesPrefix || link.prefix === undefined || link.optionalPrefix) && scope.targetOf(link);
      const inner = target && this.from(target, takesPrefix ? prefixes.slice(1) : prefixes);
      if (!inner) continue;
      const outer =
        this.given?.get(link) ?? (link.source ? undefined : morphismOfLink(scope, link, this.elaborator));
      found.push(composed(outer ?? UNKNOWN_MORPHISM, inner));
    }
    return merged(found);
  }
}
