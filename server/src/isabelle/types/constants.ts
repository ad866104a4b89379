// The type of a constant or parameter, as a scope sees it.
import type { NameScope } from '../names/name-scope';
import { type Entry, itemsOf } from '../names/summary';
import type { Binding } from '../names/table';
import { perObject } from '../text/memo';
import { superclassesOf } from './classes';
import { coercionsAt } from './coercions';
import { blockParameters, isDeclaringLocale, localeTypes, typeVariablesAt } from './contexts';
import { constantOfType } from './datatypes';
import {
  dependenciesOf,
  dependenciesOfEntry,
  dependenciesOfLocale,
  predicateType,
  withParameters,
} from './dependencies';
import { declaredType, readTerm, settingAt, soundInference, specificationOf, writtenName } from './equations';
import { predicateOfSet } from './inductive-sets';
import { IDENTITY, InstanceSearch, OBSCURE } from './morphisms';
import { overloadedBy, variantsOf } from './overloading';
import type { Morphisms, Scheme, Signature, Use } from './signature';
import { generalized, leavesOf, type Typ, unknown, variable } from './typ';
import { blocksAround, viewOf } from './views';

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
  const view = locale ? viewOf(SIGNATURE, scope, use, locale, given) : IDENTITY;
  if (typeof view === 'object' && view.isSchematic) return { type: unknown() };
  const context = locale && view !== 'class' ? localeTypes(scope, locale, SIGNATURE) : undefined;
  const { open, closed } = blocksAround(SIGNATURE, scope, entry);
  const left = view === 'outside' && context ? [context, ...closed] : closed;
  const isUntyped = entry.kind === 'parameter' && entry.type === undefined;
  let type =
    (isUntyped && localeTypes(scope, locale!, SIGNATURE)?.types.get(entry.name)) ||
    declaredType(SIGNATURE, scope, entry);
  if (left.length > 0) {
    const mentioned = specificationOf(SIGNATURE, scope, entry)?.mentions?.typeVariables ?? [];
    const hidden = [...mentioned].filter((name) => left.some(({ typeVariables }) => typeVariables.has(name)));
    type = withParameters(type, left, dependenciesOfEntry(scope, entry, SIGNATURE), new Set(hidden));
  }
  const values = new Map<string, Typ>(open.flatMap(({ typeVariables }) => [...typeVariables]));
  if (view === 'class') return classScheme(scope, type, locale!, values, given);
  for (const [name, own] of context?.typeVariables ?? []) {
    if (view === 'outside') values.set(name, variable(locale!.kind === 'class' ? [] : own.sort));
    else values.set(name, view === IDENTITY ? own : (view.types.get(name) ?? unknown()));
  }
  const live =
    given && isDeclaringLocale(scope)
      ? [...given.values()].flatMap(({ types }) => [...types.values()].flatMap(leavesOf))
      : [];
  return {
    type: generalized(type, values),
    shared: new Set(live),
    isPresumed: left.length > 0 || view === OBSCURE,
  };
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

/** What a command that we do not know declares is a guess, and more so if it resembles none that we know. */
function computeScheme(scope: NameScope, use: Use, binding: Binding, given?: Morphisms): Scheme {
  const { entry } = binding;
  const { directives } = scope.summaryOf(entry.theory);
  if (!itemsOf(directives, entry.command).some(({ kind }) => kind === 'ml'))
    return declaredScheme(scope, use, binding, given);
  if (entry.kind === 'constant' && !entry.derived) return { type: unknown() };
  return { ...declaredScheme(scope, use, binding, given), isPresumed: true };
}

function declaredScheme(scope: NameScope, use: Use, binding: Binding, given?: Morphisms): Scheme {
  const { entry, isDerived } = binding;
  if (entry.kind === 'locale' || entry.kind === 'class') {
    const parameters =
      entry.kind === 'locale' && binding.name === entry.name && localeTypes(scope, entry, SIGNATURE)?.types;
    const takesAll = parameters && parameters.size === dependenciesOfLocale(scope, entry, SIGNATURE)?.size;
    return { type: predicateType(SIGNATURE, scope, binding), isPresumed: !takesAll };
  }
  if (entry.kind === 'parameter' && use.kind === 'fixed')
    return { type: parameterType(scope, entry) ?? unknown() };
  const overloaded = entry.region && !isDerived && overloadedBy(scope, entry);
  if (overloaded) return computeScheme(scope, use, overloaded, given);
  const type = constantOfType(SIGNATURE, scope, binding);
  if (type || (isDerived && entry.kind !== 'predicate')) return { type: type ?? unknown() };
  const own: Scheme = entry.region
    ? localScheme(scope, use, entry, given)
    : { type: generalized(declaredType(SIGNATURE, scope, entry)) };
  if (!isDerived) return own;
  return {
    ...own,
    type: own.isPresumed ? unknown() : predicateOfSet(scope, entry, own.type),
    isPresumed: true,
  };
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

export const SIGNATURE: Signature = {
  schemeOf,
  dependenciesOf: (scope, uses) => dependenciesOf(SIGNATURE, scope, uses),
  typeOfText,
  variantsOf: (scope, constant) => variantsOf(SIGNATURE, scope, constant),
  typeVariablesAt: (scope) => typeVariablesAt(SIGNATURE, scope),
  coercionsAt: (scope) => coercionsAt(SIGNATURE, scope),
};
