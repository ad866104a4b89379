// The types of the parameters of locales and of `context fixes`, and what a locale expression makes of them.
import { isDeclaringLocale, siblingsOf } from '../context/places';
import { leavesOf, namesIn, type TFree, tfree, tvar, type Typ, unknown } from '../../logic/typ';
import { parametersOf } from '../../names/locale-parameters';
import type { NameScope } from '../../names/name-scope';
import { type Entry, itemsOf, type Link, type Region, type TheoryId } from '../../names/summary';
import { perItem } from '../context/cache';
import type { Constraints } from '../inference/constraints';
import type { Dependencies, Elaborator, Morphism, Parameters } from '../inference/elaborator';
import { soundInference } from '../inference/inference';
import type { Context } from '../inference/store';
import { instantiate, morphismOf, type OpenInstance, type WrittenArguments } from './locale-expressions';
import {
  assume,
  contextAt,
  declare,
  declaredFrom,
  declaredType,
  type Mentions,
  mentionsIn,
  readTerm,
} from './specifications';

/** For a morphism into the theory, where there are no parameters. */
export const independent = (): Dependencies => new Set();

export interface LocaleTypes extends Parameters {
  readonly imports: ReadonlyMap<Link, Morphism>;
  /** Of its own assumptions. */
  readonly mentions?: Mentions;
}

function withTypeVariables(types: ReadonlyMap<string, Typ>): Parameters {
  return { types, typeVariables: namesIn([...types.values()]) };
}

const blockTypes = perItem((scope, first: Entry, elaborator: Elaborator) => {
  const entries = siblingsOf(scope, first).filter(({ kind }) => kind === 'parameter');
  return withTypeVariables(
    new Map(entries.map((entry) => [entry.name, declaredType(elaborator, scope, entry)])),
  );
});

/** Undefined for a block that fixes nothing, and for that of a locale. */
export function blockParameters(
  elaborator: Elaborator,
  scope: NameScope,
  theory: TheoryId,
  { command }: Region,
): Parameters | undefined {
  const entries = siblingsOf(scope, { theory, command });
  if (entries.some(({ kind }) => kind === 'locale' || kind === 'class')) return undefined;
  const first = entries.find(({ kind }) => kind === 'parameter');
  return first && blockTypes(scope, first, elaborator);
}

/** Declares the parameters of a locale, with what its imports and their written types say of them. */
export function declareParameters(
  constraints: Constraints,
  locale: Entry,
  { written, afterEach }: { written?: WrittenArguments; afterEach?: (instance: OpenInstance) => void } = {},
): OpenInstance[] {
  const { scope, typeVariables } = constraints.context;
  const { definition, kind, command } = locale;
  const typeOfOmitted = (name: string): Typ => declare(constraints, { name });
  for (const { name } of parametersOf(scope, locale)) typeOfOmitted(name);
  const classVariable = kind === 'class' ? typeVariables.get("'a") : undefined;
  const links = itemsOf(scope.summary.links, command).filter(({ region }) => region);
  const morphisms = (constraints.morphisms = new Map<Link, Morphism>());
  for (const entry of siblingsOf(scope, locale))
    if (entry.kind === 'parameter') declare(constraints, declaredFrom(scope, entry, entry));
  for (const one of definition?.form === 'locale' ? definition.constraints : [])
    declare(constraints, declaredFrom(scope, one));
  return links.flatMap((link) => {
    const instance = instantiate(constraints, link, { typeOfOmitted, written, classVariable });
    if (!instance) return (assume(constraints, [undefined]), []);
    morphisms.set(link, { types: instance.types, dependenciesOf: () => undefined });
    afterEach?.(instance);
    return instance;
  });
}

export const localeTypes = perItem((scope, locale: Entry, elaborator: Elaborator): LocaleTypes => {
  const body = locale.definition?.form === 'locale' ? locale.definition : undefined;
  const parameters = parametersOf(scope, locale);
  const [assumptions, definitions] = [body?.assumptions, body?.definitions].map((texts = []) =>
    texts.map((text) => readTerm(scope, 'proposition', text)),
  );
  const context = contextAt(elaborator, scope);
  const classVariable = locale.kind === 'class' ? context.typeVariables.get("'a") : undefined;
  const inference = soundInference(context, (constraints) => {
    const instances = declareParameters(constraints, locale);
    const first = constraints.terms.length;
    assume(constraints, [...assumptions, ...definitions]);
    return { instances, first, types: parameters.map(({ name }) => constraints.declared.get(name)!) };
  });
  if (!inference) {
    const own = siblingsOf(scope, locale);
    const written = (entry: Entry): Typ =>
      own.includes(entry) ? declaredType(elaborator, scope, entry) : unknown();
    return {
      ...withTypeVariables(new Map(parameters.map((entry) => [entry.name, written(entry)]))),
      imports: new Map(),
    };
  }
  const { instances, first, types } = inference.result;
  const open = classVariable && inference.leafTypes.flatMap(leavesOf).filter(({ kind }) => kind === 'TVar');
  if (classVariable)
    for (const leaf of types.flatMap(leavesOf))
      if (leaf.kind === 'TVar' && !leaf.unknown) leaf.value = classVariable;
  inference.nameVariables([...instances.flatMap(({ parameterTypes }) => parameterTypes), ...types]);
  const fixed = withTypeVariables(
    new Map(parameters.map(({ name }, at) => [name, inference.kept([types[at]])[0]])),
  );
  const isWhole = definitions.length === 0 && assumptions.every(Boolean);
  return {
    types: fixed.types,
    baseSort: open && [...new Set(open.flatMap(({ sort }) => sort))],
    typeVariables: classVariable ? context.typeVariables : fixed.typeVariables,
    imports: new Map(
      instances.map((instance) => [instance.link, morphismOf(elaborator, inference, instance)]),
    ),
    mentions: isWhole ? mentionsIn(inference, first) : undefined,
  };
});

/** Of `sublocale` and of the interpretations. */
export function constrainInterpretation(
  constraints: Constraints,
  link: Link,
  written?: WrittenArguments,
): OpenInstance | undefined {
  const { scope, elaborator, typeOfVariable } = constraints.context;
  const locale = scope.locale && localeTypes(scope, scope.locale, elaborator);
  const typeOfOmitted = (name: string): Typ => {
    const type = typeOfVariable?.(name)?.type ?? locale?.types.get(name);
    return type ? constraints.instance({ type }) : constraints.frees.set(name, tvar()).get(name)!;
  };
  const instance = instantiate(constraints, link, { typeOfOmitted, written });
  // The types after `for` are not in the index.
  if (!written) for (const type of constraints.frees.values()) constraints.markUnknown(type);
  return instance;
}

export function interpretationOf(context: Context, link: Link): Morphism | undefined {
  const inference = soundInference(context, (constraints) => constrainInterpretation(constraints, link));
  if (!inference?.result) return undefined;
  const { frees, terms } = inference.constraints;
  const isSchematic = link.source
    ? terms.some((term) => term.kind === 'fixed' && term.binding.entry.source === link.source)
    : frees.size > 0;
  return {
    ...morphismOf(context.elaborator, inference, inference.result),
    isSchematic,
    fixed: context.typeVariables,
  };
}

export const morphismOfLink = perItem((scope, link: Link, elaborator: Elaborator): Morphism | undefined => {
  if (!link.isImport) return interpretationOf(contextAt(elaborator, scope), link);
  if (link.region) return scope.locale && localeTypes(scope, scope.locale, elaborator)?.imports.get(link);
  // A class is a locale that the theory interprets at any type of that class. Which class lends a name is not told.
  return { types: new Map([["'a", tvar()]]), dependenciesOf: independent };
});

export function typeVariablesAt(elaborator: Elaborator, scope: NameScope): ReadonlyMap<string, TFree> {
  const { locale, point, summary } = scope;
  let names: ReadonlyMap<string, TFree> | undefined;
  if (locale?.kind === 'class')
    names = new Map([
      ["'a", { ...tfree("'a", [locale]), sortIs: isDeclaringLocale(scope) ? 'unknown' : 'given' }],
    ]);
  else if (locale && !isDeclaringLocale(scope)) names = localeTypes(scope, locale, elaborator)?.typeVariables;
  for (let block = scope.region; block; block = block.parent) {
    const fixed =
      block.isBlock && block.command !== point && blockParameters(elaborator, scope, summary.theory, block);
    if (fixed) names = new Map([...fixed.typeVariables, ...(names ?? [])]);
  }
  return names ?? new Map();
}
