// The types of the parameters of locales and of `context fixes`, and what a locale expression makes of them.
import { argumentFor, parametersOf } from '../names/locale-parameters';
import { type NameScope, scopeOf } from '../names/name-scope';
import { type Entry, itemsOf, type Link, type Region, type TheoryId } from '../names/summary';
import type { Constraints } from './constraints';
import {
  assume,
  declare,
  declaredType,
  type Mentions,
  mentionsIn,
  readTerm,
  settingAt,
  soundInference,
} from './equations';
import type { Inference } from './inference';
import { onDemand } from './on-demand';
import type { Dependencies, Morphism, Signature } from './signature';
import type { Setting } from './store';
import {
  leavesOf,
  type FixedVariable,
  named,
  namesIn,
  substituted,
  type Typ,
  unknown,
  variable,
} from './typ';
import { siblingsOf } from './written-types';

/** For a morphism into the theory, where there are no parameters. */
export const independent = (): Dependencies => new Set();

export interface Parameters {
  /** In order. */
  readonly types: ReadonlyMap<string, Typ>;
  readonly typeVariables: ReadonlyMap<string, FixedVariable>;
}

export interface LocaleTypes extends Parameters {
  readonly imports: ReadonlyMap<Link, Morphism>;
  /** Of its own assumptions. */
  readonly mentions?: Mentions;
}

function withTypeVariables(types: ReadonlyMap<string, Typ>): Parameters {
  return { types, typeVariables: namesIn([...types.values()]) };
}

const blockTypes = onDemand((scope, first: Entry, signature: Signature) => {
  const entries = siblingsOf(scope, first).filter(({ kind }) => kind === 'parameter');
  return withTypeVariables(
    new Map(entries.map((entry) => [entry.name, declaredType(signature, scope, entry)])),
  );
});

/** Undefined for a block that fixes nothing, and for that of a locale. */
export function blockParameters(
  signature: Signature,
  scope: NameScope,
  theory: TheoryId,
  { command }: Region,
): Parameters | undefined {
  const entries = siblingsOf(scope, { theory, command });
  if (entries.some(({ kind }) => kind === 'locale' || kind === 'class')) return undefined;
  const first = entries.find(({ kind }) => kind === 'parameter');
  return first && blockTypes(scope, first, signature);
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
  classVariable?: FixedVariable,
): OpenInstance | undefined {
  const { scope, signature } = constraints.setting;
  const target = scope.targetOf(link);
  const locale = target && localeTypes(scope, target, signature);
  if (!locale) return undefined;
  const types = new Map(
    [...locale.typeVariables].map(([name, { sort }]): [string, Typ] => [
      name,
      classVariable ?? variable(sort),
    ]),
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
      constraints.doubt(type);
    if (text !== undefined) given.set(name, term && [first, constraints.terms.length]);
    return type;
  });
  return { link, types, parameterTypes, arguments: given };
}

function closed(signature: Signature, inference: Inference, instance: OpenInstance): Morphism {
  const { link } = instance;
  const copies = new Map<Typ, Typ>();
  const mentions = new Map(
    [...instance.arguments].map(([name, range]) => [name, range && mentionsIn(inference, ...range)]),
  );
  return {
    types: new Map([...instance.types].map(([name, type]) => [name, inference.kept(type, copies)])),
    dependenciesOf: dependenciesThrough(signature, link, mentions),
  };
}

/** A function of its own, so that the result does not keep the inference alive. */
function dependenciesThrough(
  signature: Signature,
  link: Link,
  mentions: ReadonlyMap<string, Mentions | undefined>,
): Morphism['dependenciesOf'] {
  return (scope, parameter): Dependencies => {
    if (!mentions.has(parameter)) return new Set([parameter]);
    const uses = mentions.get(parameter)?.uses;
    return uses && signature.dependenciesOf(scopeOf(scope, link), uses);
  };
}

export const localeTypes = onDemand((scope, locale: Entry, signature: Signature): LocaleTypes => {
  const body = locale.definition?.form === 'locale' ? locale.definition : undefined;
  const own = siblingsOf(scope, locale).filter(({ kind }) => kind === 'parameter');
  const links = itemsOf(scope.summary.links, locale.command).filter(({ region }) => region);
  const parameters = parametersOf(scope, locale);
  const [assumptions, definitions] = [body?.assumptions, body?.definitions].map((texts = []) =>
    texts.map((text) => readTerm(scope, 'proposition', text)),
  );
  const setting = settingAt(signature, scope);
  const classVariable = locale.kind === 'class' ? setting.typeVariables.get("'a") : undefined;
  const inference = soundInference(setting, (constraints) => {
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
      own.includes(entry) ? declaredType(signature, scope, entry) : unknown();
    return {
      ...withTypeVariables(new Map(parameters.map((entry) => [entry.name, written(entry)]))),
      imports: new Map(),
    };
  }
  const { instances, first, types } = inference.result;
  if (classVariable)
    for (const leaf of types.flatMap(leavesOf))
      if (leaf.kind === 'variable' && !leaf.unknown) leaf.value = classVariable;
  inference.nameVariables([...instances.flatMap(({ parameterTypes }) => parameterTypes), ...types]);
  const fixed = withTypeVariables(
    new Map(parameters.map(({ name }, at) => [name, inference.kept(types[at])])),
  );
  const isWhole = definitions.length === 0 && assumptions.every(Boolean);
  return {
    types: fixed.types,
    typeVariables: classVariable ? setting.typeVariables : fixed.typeVariables,
    imports: new Map(instances.map((instance) => [instance.link, closed(signature, inference, instance)])),
    mentions: isWhole ? mentionsIn(inference, first) : undefined,
  };
});

/** Of `sublocale` and of the interpretations. */
export function interpretationOf(setting: Setting, link: Link): Morphism | undefined {
  const { scope, signature } = setting;
  const context = scope.locale && localeTypes(scope, scope.locale, signature);
  const inference = soundInference(setting, (constraints) => {
    const typeOfOmitted = (name: string): Typ => {
      const type = setting.typeOfVariable?.(name) ?? context?.types.get(name);
      return type ? constraints.instance({ type }) : constraints.frees.set(name, variable()).get(name)!;
    };
    const instance = instantiate(constraints, link, typeOfOmitted);
    // The types after `for` are not in the index.
    for (const type of constraints.frees.values()) constraints.doubt(type);
    return instance;
  });
  if (!inference?.result) return undefined;
  const isSchematic = !link.source && inference.constraints.frees.size > 0;
  return { ...closed(signature, inference, inference.result), isSchematic };
}

export const morphismOfLink = onDemand((scope, link: Link, signature: Signature): Morphism | undefined => {
  if (!link.isImport) return interpretationOf(settingAt(signature, scope), link);
  if (link.region) return scope.locale && localeTypes(scope, scope.locale, signature)?.imports.get(link);
  // A class is a locale that the theory interprets at any type of that class.
  const target = scope.targetOf(link);
  return target && { types: new Map([["'a", variable([target])]]), dependenciesOf: independent };
});

/** Whether the scope is that of the `locale` or `class` command itself. */
export function isDeclaringLocale({ locale, summary, point }: NameScope): boolean {
  return locale?.theory === summary.theory && locale.command === point;
}

export function typeVariablesAt(signature: Signature, scope: NameScope): ReadonlyMap<string, FixedVariable> {
  const { locale, point, summary } = scope;
  let names: ReadonlyMap<string, FixedVariable> | undefined;
  if (locale?.kind === 'class') names = new Map([["'a", named("'a", [locale])]]);
  else if (locale && !isDeclaringLocale(scope)) names = localeTypes(scope, locale, signature)?.typeVariables;
  for (let block = scope.region; block; block = block.parent) {
    const fixed =
      block.isBlock && block.command !== point && blockParameters(signature, scope, summary.theory, block);
    if (fixed) names = new Map([...fixed.typeVariables, ...(names ?? [])]);
  }
  return names ?? new Map();
}
