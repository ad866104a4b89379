// The type of a constant or parameter, as a scope sees it.
import { isDeclaringLocale } from '../context/places';
import type { Term } from '../../logic/term';
import { soundInference } from '../inference/inference';
import { writtenName } from '../inference/typed-terms';
import type { CacheKey } from '../../names/cache-key';
import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import type { Binding } from '../../names/table';
import { provenanceOf } from '../../names/openness';
import { perKey, perObject } from '../../text/memo';
import { Table } from '../context/cache';
import { classGraphAt } from '../context/classes';
import { coercionsAt } from './coercions';
import { blockParameters, localeTypes, typeVariablesAt } from './locales';
import { constantOfType } from './datatypes';
import {
  dependenciesOf,
  dependenciesOfEntry,
  dependenciesOfLocale,
  predicateType,
  withParameters,
} from './dependencies';
import { declaredType, readTerm, contextAt, specificationOf } from './specifications';
import { predicateOfSet } from './inductive-sets';
import { IDENTITY, InstanceSearch } from './morphisms';
import { overloadedBy, variantsOf } from './overloading';
import type { Morphisms, Scheme, Elaborator, Use } from '../inference/elaborator';
import { generalized, leavesOf, type TFree, type Typ, unknown, tvar } from '../../logic/typ';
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
  if (view === 'class') {
    const isPresumed =
      entry.kind !== 'parameter' && new InstanceSearch(ELABORATOR, scope, locale!).isInterpretedBare();
    return { ...classScheme(scope, type, locale!, values, given), isPresumed };
  }
  for (const [name, own] of context?.typeVariables ?? []) {
    if (view === 'outside') values.set(name, tvar(locale!.kind === 'class' ? [] : own.sort));
    else values.set(name, view === IDENTITY ? own : (view.types.get(name) ?? unknown()));
  }
  const live =
    given && isDeclaringLocale(scope)
      ? [...given.values()].flatMap(({ types }) => [...types.values()].flatMap(leavesOf))
      : undefined;
  return {
    type: generalized(type, values),
    shared: live && new Set(live),
    isPresumed: left.length > 0 || (view !== 'outside' && view.isPresumed),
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
  const isInside = locale?.kind === 'class' && classGraphAt(scope).isSubclass(locale, own);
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
  if (entry.theory.id === '' || provenanceOf(scope, entry) !== 'assumed')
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

/** Of the constants outside locales and blocks, which look the same from everywhere. */
const globalSchemes = perObject<object, Map<Binding, Scheme>>(() => new Map());

/** By the qualifiers that were written, which tell through which interpretation a constant comes. */
const localSchemes = perKey(
  (scope: NameScope) => scope.theoryKey,
  () => perObject<CacheKey, Table<string, Binding, Scheme>>(() => new Table()),
);

function schemeOf(scope: NameScope, use: Use, given?: Morphisms): Scheme {
  const { binding } = use;
  if (!binding) return { type: unknown() };
  const { theory, region } = binding.entry;
  if (!region) {
    const schemes = globalSchemes(scope.imports.versionOf(theory) ?? scope.theoryKey);
    return schemes.get(binding) ?? schemes.set(binding, computeScheme(scope, use, binding)).get(binding)!;
  }
  // The morphisms of a locale that is being declared are still being inferred.
  if (scope.region?.command === scope.point && isDeclaringLocale(scope))
    return computeScheme(scope, use, binding, given);
  const schemes = localSchemes(scope)(scope.localesKey.with(given));
  const name = writtenName(use);
  const access =
    use.kind === 'fixed' && binding.entry.kind === 'parameter' ? 'fixed' : name.includes('.') ? name : '';
  return (
    schemes.get(access, binding) ?? schemes.set(access, binding, computeScheme(scope, use, binding, given))
  );
}

function termOfText(scope: NameScope, text: string, own?: ReadonlyMap<string, TFree>): Term {
  const root = readTerm(scope, 'term', text);
  const context = contextAt(ELABORATOR, scope);
  const typeVariables = own ? new Map([...own, ...context.typeVariables]) : context.typeVariables;
  const inference =
    root && soundInference({ ...context, typeVariables }, (constraints) => constraints.typeOf(root));
  return inference ? inference.elaboration().termOf(root) : { kind: 'Opaque', type: unknown() };
}

export const ELABORATOR: Elaborator = {
  schemeOf,
  dependenciesOf: (scope, uses) => dependenciesOf(ELABORATOR, scope, uses),
  parametersOf: (scope, locale) => localeTypes(scope, locale, ELABORATOR),
  termOfText,
  variantsOf: (scope, constant) => variantsOf(ELABORATOR, scope, constant),
  typeVariablesAt: (scope) => typeVariablesAt(ELABORATOR, scope),
  coercionsAt: (scope, local) => coercionsAt(ELABORATOR, scope, local),
};
