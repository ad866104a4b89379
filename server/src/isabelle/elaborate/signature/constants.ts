// The type of a constant or parameter, as a scope sees it.
import type { NameScope } from '../../names/name-scope';
import { type Entry, itemsOf } from '../../names/summary';
import type { Binding } from '../../names/table';
import { perObject } from '../../text/memo';
import { superclassesOf } from '../context/classes';
import { coercionsAt } from '../inference/coercions';
import { blockParameters, isDeclaringLocale, localeTypes, typeVariablesAt } from './locales';
import { constantOfType } from './datatypes';
import {
  dependenciesOf,
  dependenciesOfEntry,
  dependenciesOfLocale,
  predicateType,
  withParameters,
} from './dependencies';
import {
  declaredType,
  readTerm,
  contextAt,
  soundInference,
  specificationOf,
  writtenName,
} from './specifications';
import { predicateOfSet } from './inductive-sets';
import { IDENTITY, InstanceSearch, UNKNOWN_MORPHISM } from './morphisms';
import { overloadedBy, variantsOf } from './overloading';
import type { Morphisms, Scheme, Elaborator, Use } from '../inference/elaborator';
import { generalized, leavesOf, type Typ, unknown, tvar } from '../../logic/typ';
import { blocksAround, viewOf } from './views';

function parameterType(scope: NameScope, entry: Entry): Typ | undefined {
  const { region, theory, name } = entry;
  const context =
    (region && blockParameters(ELABORATOR, scope, theory, region)) ??
    (scope.locale && localeTypes(scope, scope.locale, ELABORATOR));
  return context?.types.get(name);
}

/** Of a constant that is declared in a locale or a block. */
function localScheme(scope: NameScope, use: Use, entry: Entry, given?: Morphisms): Scheme {
  const locale = scope.localeOf(entry);
  if (entry.region?.locale && !locale) return { type: unknown() };
  const view = locale ? viewOf(ELABORATOR, scope, use, locale, given) : IDENTITY;
  if (typeof view === 'object' && view.isSchematic) return { type: unknown() };
  const context = locale && view !== 'class' ? localeTypes(scope, locale, ELABORATOR) : undefined;
  const { open, closed } = blocksAround(ELABORATOR, scope, entry);
  const left = view === 'outside' && context ? [context, ...closed] : closed;
  const isUntyped = entry.kind === 'parameter' && entry.type === undefined;
  let type =
    (isUntyped && localeTypes(scope, locale!, ELABORATOR)?.types.get(entry.name)) ||
    declaredType(ELABORATOR, scope, entry);
  if (left.length > 0) {
    const mentioned = specificationOf(ELABORATOR, scope, entry)?.mentions?.typeVariables ?? [];
    const hidden = [...mentioned].filter((name) => left.some(({ typeVariables }) => typeVariables.has(name)));
    type = withParameters(type, left, dependenciesOfEntry(scope, entry, ELABORATOR), new Set(hidden));
  }
  const values = new Map<string, Typ>(open.flatMap(({ typeVariables }) => [...typeVariables]));
  if (view === 'class') return classScheme(scope, type, locale!, values, given);
  for (const [name, own] of context?.typeVariables ?? []) {
    if (view === 'outside') values.set(name, tvar(locale!.kind === 'class' ? [] : own.sort));
    else values.set(name, view === IDENTITY ? own : (view.types.get(name) ?? unknown()));
  }
  const live =
    given && isDeclaringLocale(scope)
      ? [...given.values()].flatMap(({ types }) => [...types.values()].flatMap(leavesOf))
      : [];
  return {
    type: generalized(type, values),
    shared: new Set(live),
    isPresumed: left.length > 0 || view === UNKNOWN_MORPHISM,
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
  const isImported = !isInside && new InstanceSearch(ELABORATOR, scope, own, given).inContext([]);
  const classVariable = isImported ? unknown() : tvar([own]);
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
      entry.kind === 'locale' && binding.name === entry.name && localeTypes(scope, entry, ELABORATOR)?.types;
    const takesAll = parameters && parameters.size === dependenciesOfLocale(scope, entry, ELABORATOR)?.size;
    return { type: predicateType(ELABORATOR, scope, binding), isPresumed: !takesAll };
  }
  if (entry.kind === 'parameter' && use.kind === 'fixed')
    return { type: parameterType(scope, entry) ?? unknown() };
  const overloaded = entry.region && !isDerived && overloadedBy(scope, entry);
  if (overloaded) return computeScheme(scope, use, overloaded, given);
  const type = constantOfType(ELABORATOR, scope, binding);
  if (type || (isDerived && entry.kind !== 'predicate')) return { type: type ?? unknown() };
  const own: Scheme = entry.region
    ? localScheme(scope, use, entry, given)
    : { type: generalized(declaredType(ELABORATOR, scope, entry)) };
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
    term && soundInference(contextAt(ELABORATOR, scope), (constraints) => constraints.typeOf(term));
  return inference ? inference.kept(inference.result) : unknown();
}

export const ELABORATOR: Elaborator = {
  schemeOf,
  dependenciesOf: (scope, uses) => dependenciesOf(ELABORATOR, scope, uses),
  typeOfText,
  variantsOf: (scope, constant) => variantsOf(ELABORATOR, scope, constant),
  typeVariablesAt: (scope) => typeVariablesAt(ELABORATOR, scope),
  coercionsAt: (scope) => coercionsAt(ELABORATOR, scope),
};
