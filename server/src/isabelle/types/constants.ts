// The type of a constant or parameter, as a scope sees it.
import { perObject } from '../names/cache-key';
import { NameScope, scopeOf } from '../names/name-scope';
import { resolve } from '../names/resolve';
import type { Entry } from '../names/summary';
import type { Binding } from '../names/table';
import { superclassesOf } from './classes';
import { coercionsAt } from './coercions';
import { blockParameters, localeTypes, type Parameters, typeVariablesAt } from './contexts';
import { constantOfType } from './datatypes';
import { type DirectiveOf, directivesAt } from './directives';
import { declaredType, readTerm, settingAt, soundInference, specificationOf, writtenName } from './equations';
import { IDENTITY, InstanceSearch, OBSCURE, unionOf } from './morphisms';
import { onDemand } from './on-demand';
import type { Dependencies, Morphism, Morphisms, Scheme, Signature, Use } from './signature';
import {
  curried,
  generalized,
  holType,
  leavesOf,
  namesIn,
  substituted,
  type Typ,
  unknown,
  variable,
} from './typ';
import { siblingsOf } from './written-types';

const NO_DEPENDENCIES: Dependencies = new Set();

/** The qualifiers of a use that come from locales and interpretations. */
function prefixesOf(use: Use, { entry, path }: Binding): string[] {
  const qualifiers = writtenName(use).split('.').slice(0, -1);
  if (entry.owner && qualifiers.at(-1) === entry.owner && entry.owner !== entry.region?.locale?.name)
    qualifiers.pop();
  return qualifiers.slice(qualifiers[0] === 'local' ? 1 : 0, Math.max(0, qualifiers.length - path.length));
}

/** How a use reaches the locale of its constant: by a morphism, as a class operation, or with its parameters. */
function viewOf(
  scope: NameScope,
  use: Use,
  locale: Entry,
  given?: Morphisms,
): Morphism | 'class' | 'outside' {
  const prefixes = prefixesOf(use, use.binding!);
  const own = prefixes[0] === use.binding!.entry.theory.name ? prefixes.slice(1) : prefixes;
  if (locale.kind === 'class' && (own.length === 0 || own.join() === `${locale.name}_class`)) return 'class';
  const search = new InstanceSearch(SIGNATURE, scope, locale, given);
  const isNamed = own.length === 1 && own[0] === locale.name;
  const found = search.inContext(prefixes) ?? search.inTheory(prefixes);
  return found ?? (isNamed || prefixes.join() === locale.name ? 'outside' : OBSCURE);
}

/** The `context fixes` blocks around a declaration, outermost first. */
function blocksAround(scope: NameScope, entry: Entry): { open: Parameters[]; closed: Parameters[] } {
  const blocks = { open: [] as Parameters[], closed: [] as Parameters[] };
  for (let block = entry.region; block; block = block.parent) {
    const fixed = block.isBlock && blockParameters(SIGNATURE, scope, entry.theory, block);
    if (fixed)
      blocks[entry.theory === scope.summary.theory && scope.isIn(block) ? 'open' : 'closed'].unshift(fixed);
  }
  return blocks;
}

/** The parameters of its locale and of its blocks that a definition mentions, directly or not. */
export const dependenciesOfEntry = onDemand((scope, entry: Entry): Dependencies => {
  if (entry.definition?.form === 'dependent') return new Set(entry.definition.dependencies);
  if (entry.kind === 'parameter') return new Set([entry.name]);
  const uses = specificationOf(SIGNATURE, scope, entry)?.mentions?.uses;
  return (
    uses &&
    dependenciesOf(
      scope,
      uses.filter(({ binding }) => !isSibling(binding!.entry, entry)),
    )
  );
});

function isSibling(a: Entry, b: Entry): boolean {
  return a.theory === b.theory && a.command === b.command;
}

function dependenciesOf(scope: NameScope, uses: readonly Use[]): Dependencies {
  return unionOf(uses, (use) => {
    const binding = use.binding!;
    const { entry } = binding;
    if (use.kind === 'fixed') return new Set([entry.name]);
    const locale = scope.localeOf(entry);
    const { open } = blocksAround(scope, entry);
    if ((!locale && open.length === 0) || constantOfType(SIGNATURE, scope, binding)) return NO_DEPENDENCIES;
    let view = locale ? viewOf(scope, use, locale) : IDENTITY;
    if (view === 'class') {
      // At another type than the class's own, it is the global operation; we do not tell these apart.
      const isOwn = writtenName(use).includes('.')
        ? undefined
        : new InstanceSearch(SIGNATURE, scope, locale!).inContext([]);
      view = isOwn ?? 'outside';
    }
    if (view === 'outside') return NO_DEPENDENCIES;
    const morphism = view;
    const own = dependenciesOfEntry(scope, entry);
    const parameters = locale && localeTypes(scope, locale, SIGNATURE)?.types;
    return (
      own &&
      unionOf(own, (name) =>
        open.some(({ types }) => types.has(name))
          ? new Set([name])
          : parameters?.has(name)
            ? morphism.dependenciesOf(scope, name)
            : NO_DEPENDENCIES,
      )
    );
  });
}

/** The parameters that the assumptions of a locale mention, with those of its imports. */
export const dependenciesOfLocale = onDemand((scope, locale: Entry): Dependencies => {
  const { definition } = locale;
  if (definition?.form === 'locale' && definition.dependencies) return new Set(definition.dependencies);
  const types = localeTypes(scope, locale, SIGNATURE);
  if (!types?.mentions || locale.theory.id === '') return undefined;
  const inherited = [...types.imports].map(([link, morphism]) => {
    const names = dependenciesOfLocale(scope, scope.targetOf(link)!);
    return names && unionOf(names, (name) => morphism.dependenciesOf(scope, name));
  });
  return unionOf([...inherited, dependenciesOf(scope, types.mentions.uses)], (names) => names);
});

/**
 * A type after the parameters that it depends on. Unknown if a type variable of those contexts is mentioned but does
 * not show in it, since that may add an argument too.
 */
function withParameters(
  type: Typ,
  contexts: readonly Parameters[],
  dependencies: Dependencies,
  mentioned: ReadonlySet<string> = new Set(),
): Typ {
  if (!dependencies) return unknown();
  const args = contexts.flatMap(({ types }) => [...types].filter(([name]) => dependencies.has(name)));
  const whole = curried(
    args.map(([, arg]) => arg),
    type,
  );
  const shown = namesIn([whole]);
  return [...mentioned].every((name) => shown.has(name)) ? whole : unknown();
}

function predicateType(scope: NameScope, { entry, name }: Binding): Typ {
  const types = localeTypes(scope, entry, SIGNATURE);
  if (!types) return unknown();
  const own = (): Dependencies =>
    entry.theory.id === ''
      ? undefined
      : types.mentions && dependenciesOf(scopeOf(scope, entry), types.mentions.uses);
  const dependencies = name === entry.name ? dependenciesOfLocale(scope, entry) : own();
  const mentioned =
    name === entry.name
      ? new Set([...types.typeVariables.keys(), ...(types.mentions?.typeVariables ?? [])])
      : types.mentions?.typeVariables;
  const type = withParameters(holType(scope, 'bool'), [types], dependencies, mentioned);
  return substituted(type, new Map(), ({ sort }) => variable(entry.kind === 'class' ? [] : sort));
}

function parameterType(scope: NameScope, entry: Entry): Typ | undefined {
  const { region, theory, name } = entry;
  const context =
    (region && blockParameters(SIGNATURE, scope, theory, region)) ??
    (scope.locale && localeTypes(scope, scope.locale, SIGNATURE));
  return context?.types.get(name);
}

/** Of a constant that is declared in a locale or a block. */
function localScheme(scope: NameScope, use: Use, entry: Entry, given?: Morphisms): Scheme {
  const locale = scope.localeOf(entry);
  if (entry.region?.locale && !locale) return { type: unknown() };
  const view = locale ? viewOf(scope, use, locale, given) : IDENTITY;
  const context = locale && view !== 'class' ? localeTypes(scope, locale, SIGNATURE) : undefined;
  const { open, closed } = blocksAround(scope, entry);
  const left = view === 'outside' && context ? [context, ...closed] : closed;
  const isUntyped = entry.kind === 'parameter' && entry.type === undefined;
  let type =
    (isUntyped && localeTypes(scope, locale!, SIGNATURE)?.types.get(entry.name)) ||
    declaredType(SIGNATURE, scope, entry);
  if (left.length > 0) {
    const mentioned = specificationOf(SIGNATURE, scope, entry)?.mentions?.typeVariables ?? [];
    const hidden = [...mentioned].filter((name) => left.some(({ typeVariables }) => typeVariables.has(name)));
    type = withParameters(type, left, dependenciesOfEntry(scope, entry), new Set(hidden));
  }
  const values = new Map<string, Typ>(open.flatMap(({ typeVariables }) => [...typeVariables]));
  if (view === 'class') return classScheme(scope, type, locale!, values, given);
  for (const [name, own] of context?.typeVariables ?? []) {
    if (view === 'outside') values.set(name, variable(locale!.kind === 'class' ? [] : own.sort));
    else values.set(name, view === IDENTITY ? own : (view.types.get(name) ?? unknown()));
  }
  const isDeclaring =
    given && scope.locale?.theory === scope.summary.theory && scope.locale.command === scope.point;
  const live = isDeclaring
    ? [...given.values()].flatMap(({ types }) => [...types.values()].flatMap(leavesOf))
    : [];
  return { type: generalized(type, values), shared: new Set(live) };
}

function classScheme(
  scope: NameScope,
  type: Typ,
  own: Entry,
  values: Map<string, Typ>,
  given?: Morphisms,
): Scheme {
  const { locale } = scope;
  const isInside = locale?.kind === 'class' && superclassesOf(scope, locale).has(own);
  // A locale may import a class as it would any locale, at a type that is no instance.
  const isImported = !isInside && new InstanceSearch(SIGNATURE, scope, own, given).inContext([]);
  const classVariable = isImported ? unknown() : variable([own]);
  return {
    type: generalized(type, values.set("'a", classVariable)),
    classVariable: isInside ? classVariable : undefined,
  };
}

/** What `overloading c \<equiv> c` defines is the earlier constant, which the name means again after the block. */
function overloadedBy(scope: NameScope, entry: Entry): Binding | undefined {
  const { theory, name } = entry;
  const block = entry.region!;
  if (block.command === entry.command || (theory === scope.summary.theory && scope.isIn(block)))
    return undefined;
  const alias = siblingsOf(scope, { theory, command: block.command }).find(
    (one) => one.kind === 'parameter' && one.name === name && one.definition?.form === 'equations',
  );
  const { summary, imports } = scopeOf(scope, entry);
  return (
    alias && resolve(new NameScope(summary, imports, block.command - 1, block.parent), 'constant', name).at(0)
  );
}

function computeScheme(scope: NameScope, use: Use, binding: Binding, given?: Morphisms): Scheme {
  const { entry, isDerived } = binding;
  if (entry.kind === 'locale' || entry.kind === 'class') return { type: predicateType(scope, binding) };
  if (entry.kind === 'parameter' && use.kind === 'fixed')
    return { type: parameterType(scope, entry) ?? unknown() };
  const overloaded = entry.region && !isDerived && overloadedBy(scope, entry);
  if (overloaded) return computeScheme(scope, use, overloaded, given);
  const type = constantOfType(SIGNATURE, scope, binding);
  if (type || isDerived) return { type: type ?? unknown() };
  if (entry.region) return localScheme(scope, use, entry, given);
  return { type: generalized(declaredType(SIGNATURE, scope, entry)) };
}

/** By the name that was written, which tells through which interpretation it comes. */
const schemes = perObject<object, Map<Binding, Map<string, Scheme>>>(() => new Map());

function schemeOf(scope: NameScope, use: Use, given?: Morphisms): Scheme {
  const { binding } = use;
  if (!binding) return { type: unknown() };
  const { entry } = binding;
  if (entry.region && given) return computeScheme(scope, use, binding, given);
  const byBinding = schemes(entry.region ? scope.contextKey : scope.cacheOwnerOf(entry.theory));
  const known = byBinding.get(binding) ?? byBinding.set(binding, new Map()).get(binding)!;
  const name = entry.region ? use.kind + writtenName(use) : '';
  return known.get(name) ?? known.set(name, computeScheme(scope, use, binding)).get(name)!;
}

function typeOfText(scope: NameScope, text: string): Typ {
  const term = readTerm(scope, 'term', text);
  const inference =
    term && soundInference(settingAt(SIGNATURE, scope), (constraints) => constraints.typeOf(term));
  return inference ? inference.kept(inference.result) : unknown();
}

const overloadingOf = onDemand((scope, { constant, variants, region }: DirectiveOf<'overloading'>) => ({
  entry: resolve(scope, 'constant', constant).at(0)?.entry,
  types: variants.map((text) => {
    const type = typeOfText(scope, text);
    return region?.locale ? substituted(type, new Map(), unknown) : generalized(type);
  }),
}));

function variantsOf(scope: NameScope, constant: Entry): Typ[] {
  return directivesAt(scope, 'overloading', constant.name)
    .flatMap((directive) => (!directive.removes && overloadingOf(scope, directive)) || [])
    .flatMap(({ entry, types }) => (entry === constant ? types : []));
}

export const SIGNATURE: Signature = {
  schemeOf,
  dependenciesOf,
  typeOfText,
  variantsOf,
  typeVariablesAt: (scope) => typeVariablesAt(SIGNATURE, scope),
  coercionsAt: (scope) => coercionsAt(SIGNATURE, scope),
};
