// The types of the parameters of locales and of `context fixes`, and what a locale expression makes of them.
import { argumentFor, parametersOf } from '../../names/locale-parameters';
import { type NameScope, scopeOf } from '../../names/name-scope';
import { type Entry, itemsOf, type Link, type Region, type TheoryId } from '../../names/summary';
import type { Constraints } from '../inference/constraints';
import {
  assume,
  declare,
  declaredType,
  type Mentions,
  mentionsIn,
  readTerm,
  contextAt,
  soundInference,
} from './specifications';
import type { Inference } from '../inference/inference';
import { onDemand } from '../context/cache';
import type { Dependencies, Morphism, Elaborator } from '../inference/elaborator';
import type { Context } from '../inference/store';
import { leavesOf, type TFree, tfree, namesIn, substituted, type Typ, unknown, tvar } from '../../logic/typ';
import { siblingsOf } from '../context/written-types';

/** For a morphism into the theory, where there are no parameters. */
export const independent = (): Dependencies => new Set();

export interface Parameters {
  /** In order. */
  readonly types: ReadonlyMap<string, Typ>;
  readonly typeVariables: ReadonlyMap<string, TFree>;
}

export interface LocaleTypes extends Parameters {
  readonly imports: ReadonlyMap<Link, Morphism>;
  /** Of its own assumptions. */
  readonly mentions?: Mentions;
}

function withTypeVariables(types: ReadonlyMap<string, Typ>): Parameters {
  return { types, typeVariables: namesIn([...types.values()]) };
}

const blockTypes = onDemand((scope, first: Entry, elaborator: Elaborator) => {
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

/** One instance of a locale expression, while its types are being inferred. */
interface OpenInstance {
  readonly link: Link;
  readonly types: ReadonlyMap<string, Typ>;
  readonly parameterTypes: readonly Typ[];
  /** The subterms of each argument, as a range of those that the constraints hold. */
  readonly arguments: ReadonlyMap<string, readonly [number, number] | undefined>;
}

/** `typeOfOmitted` gives the type of the namesake that stands for a parameter without an argument. */
function instantiate(
  constraints: Constraints,
  link: Link,
  typeOfOmitted: (name: string) => Typ,
  classVariable?: TFree,
): OpenInstance | undefined {
  const { scope, elaborator } = constraints.context;
  const target = scope.targetOf(link);
  const locale = target && localeTypes(scope, target, elaborator);
  if (!locale) return undefined;
  const types = new Map(
    [...locale.typeVariables].map(([name, { sort }]): [string, Typ] => [name, classVariable ?? tvar(sort)]),
  );
  const given = new Map<string, [number, number] | undefined>();
  const parameterTypes = parametersOf(scope, target).map((parameter, index) => {
    const { name } = parameter;
    const type = substituted(constraints.instance({ type: locale.types.get(name) ?? unknown() }), types);
    const text = argumentFor(link, parameter, index);
    const term = text === undefined ? undefined : readTerm(scope, 'term', text);
    const first = constraints.terms.length;
    if (term) constraints.check(term, type);
    else if (text !== undefined || !constraints.unifier.unify(type, typeOfOmitted(name)))
      constraints.markUnknown(type);
    if (text !== undefined) given.set(name, term && [first, constraints.terms.length]);
    return type;
  });
  return { link, types, parameterTypes, arguments: given };
}

function closed(elaborator: Elaborator, inference: Inference, instance: OpenInstance): Morphism {
  const { link } = instance;
  const copies = new Map<Typ, Typ>();
  const mentions = new Map(
    [...instance.arguments].map(([name, range]) => [name, range && mentionsIn(inference, ...range)]),
  );
  return {
    types: new Map([...instance.types].map(([name, type]) => [name, inference.kept(type, copies)])),
    dependenciesOf: dependenciesThrough(elaborator, link, mentions),
  };
}

/** A function of its own, so that the result does not keep the inference alive. */
function dependenciesThrough(
  elaborator: Elaborator,
  link: Link,
  mentions: ReadonlyMap<string, Mentions | undefined>,
): Morphism['dependenciesOf'] {
  return (scope, parameter): Dependencies => {
    if (!mentions.has(parameter)) return new Set([parameter]);
    const uses = mentions.get(parameter)?.uses;
    return uses && elaborator.dependenciesOf(scopeOf(scope, link), uses);
  };
}

export const localeTypes = onDemand((scope, locale: Entry, elaborator: Elaborator): LocaleTypes => {
  const body = locale.definition?.form === 'locale' ? locale.definition : undefined;
  const own = siblingsOf(scope, locale).filter(({ kind }) => kind === 'parameter');
  const links = itemsOf(scope.summary.links, locale.command).filter(({ region }) => region);
  const parameters = parametersOf(scope, locale);
  const [assumptions, definitions] = [body?.assumptions, body?.definitions].map((texts = []) =>
    texts.map((text) => readTerm(scope, 'proposition', text)),
  );
  const context = contextAt(elaborator, scope);
  const classVariable = locale.kind === 'class' ? context.typeVariables.get("'a") : undefined;
  const inference = soundInference(context, (constraints) => {
    for (const { name } of parameters) declare(constraints, { name });
    for (const entry of own) declare(constraints, entry, entry);
    for (const constraint of body?.constraints ?? []) declare(constraints, constraint);
    const morphisms = (constraints.morphisms = new Map<Link, Morphism>());
    const instances = links.flatMap((link) => {
      const instance = instantiate(
        constraints,
        link,
        (name) => declare(constraints, { name }),
        classVariable,
      );
      if (instance) morphisms.set(link, { types: instance.types, dependenciesOf: () => undefined });
      else assume(constraints, [undefined], true);
      return instance ?? [];
    });
    const first = constraints.terms.length;
    assume(constraints, [...assumptions, ...definitions], true);
    return { instances, first, types: parameters.map(({ name }) => constraints.declared.get(name)!) };
  });
  if (!inference) {
    const written = (entry: Entry): Typ =>
      own.includes(entry) ? declaredType(elaborator, scope, entry) : unknown();
    return {
      ...withTypeVariables(new Map(parameters.map((entry) => [entry.name, written(entry)]))),
      imports: new Map(),
    };
  }
  const { instances, first, types } = inference.result;
  if (classVariable)
    for (const leaf of types.flatMap(leavesOf))
      if (leaf.kind === 'TVar' && !leaf.unknown) leaf.value = classVariable;
  inference.nameVariables([...instances.flatMap(({ parameterTypes }) => parameterTypes), ...types]);
  const fixed = withTypeVariables(
    new Map(parameters.map(({ name }, at) => [name, inference.kept(types[at])])),
  );
  const isWhole = definitions.length === 0 && assumptions.every(Boolean);
  return {
    types: fixed.types,
    typeVariables: classVariable ? context.typeVariables : fixed.typeVariables,
    imports: new Map(instances.map((instance) => [instance.link, closed(elaborator, inference, instance)])),
    mentions: isWhole ? mentionsIn(inference, first) : undefined,
  };
});

/** Of `sublocale` and of the interpretations. */
export function interpretationOf(context: Context, link: Link): Morphism | undefined {
  const { scope, elaborator } = context;
  const locale = scope.locale && localeTypes(scope, scope.locale, elaborator);
  const inference = soundInference(context, (constraints) => {
    const typeOfOmitted = (name: string): Typ => {
      const type = context.typeOfVariable?.(name) ?? locale?.types.get(name);
      return type ? constraints.instance({ type }) : constraints.frees.set(name, tvar()).get(name)!;
    };
    const instance = instantiate(constraints, link, typeOfOmitted);
    // The types after `for` are not in the index.
    for (const type of constraints.frees.values()) constraints.markUnknown(type);
    return instance;
  });
  if (!inference?.result) return undefined;
  const isSchematic = !link.source && inference.constraints.frees.size > 0;
  return { ...closed(elaborator, inference, inference.result), isSchematic };
}

export const morphismOfLink = onDemand((scope, link: Link, elaborator: Elaborator): Morphism | undefined => {
  if (!link.isImport) return interpretationOf(contextAt(elaborator, scope), link);
  if (link.region) return scope.locale && localeTypes(scope, scope.locale, elaborator)?.imports.get(link);
  // A class is a locale that the theory interprets at any type of that class.
  const target = scope.targetOf(link);
  return target && { types: new Map([["'a", tvar([target])]]), dependenciesOf: independent };
});

/** Whether the scope is that of the `locale` or `class` command itself. */
export function isDeclaringLocale({ locale, summary, point }: NameScope): boolean {
  return locale?.theory === summary.theory && locale.command === point;
}

export function typeVariablesAt(elaborator: Elaborator, scope: NameScope): ReadonlyMap<string, TFree> {
  const { locale, point, summary } = scope;
  let names: ReadonlyMap<string, TFree> | undefined;
  if (locale?.kind === 'class') names = new Map([["'a", tfree("'a", [locale])]]);
  else if (locale && !isDeclaringLocale(scope)) names = localeTypes(scope, locale, elaborator)?.typeVariables;
  for (let block = scope.region; block; block = block.parent) {
    const fixed =
      block.isBlock && block.command !== point && blockParameters(elaborator, scope, summary.theory, block);
    if (fixed) names = new Map([...fixed.typeVariables, ...(names ?? [])]);
  }
  return names ?? new Map();
}
