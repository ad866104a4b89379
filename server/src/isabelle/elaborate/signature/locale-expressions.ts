// What one instance of a locale expression asks of its arguments, and what it makes of the locale.
import type { Term as PreTerm } from '../../inner/term';
import { substituted, type TFree, tvar, type Typ, unknown } from '../../logic/typ';
import { argumentFor, parametersOf } from '../../names/locale-parameters';
import { scopeOf } from '../../names/name-scope';
import type { Link } from '../../names/summary';
import type { Constraints } from '../inference/constraints';
import type { Dependencies, Elaborator, Morphism } from '../inference/elaborator';
import type { Inference } from '../inference/inference';
import { type Mentions, mentionsIn, readTerm } from './specifications';

/** One instance, while its types are being inferred. */
export interface OpenInstance {
  readonly link: Link;
  readonly types: ReadonlyMap<string, Typ>;
  readonly parameterTypes: readonly Typ[];
  /** Each argument, if it parses, with its subterms as a range of those that the constraints hold. */
  readonly arguments: ReadonlyMap<string, readonly [root: PreTerm, first: number, end: number] | undefined>;
}

/** The arguments of a link as its command has them, in the order of the text. Otherwise they are read from the index. */
export type WrittenArguments = (link: Link) => readonly (PreTerm | undefined)[] | undefined;

export interface Instantiating {
  /** The type of the namesake that stands for a parameter without an argument. */
  readonly typeOfOmitted: (name: string) => Typ;
  readonly written?: WrittenArguments;
  /** Of the class whose superclass it is. */
  readonly classVariable?: TFree;
}

export function instantiate(
  constraints: Constraints,
  link: Link,
  how: Instantiating,
): OpenInstance | undefined {
  const { scope, elaborator } = constraints.context;
  const target = scope.targetOf(link);
  const locale = target && elaborator.parametersOf(scope, target);
  if (!locale) return undefined;
  // The locale of a class holds at types that are not of the class.
  const types = new Map(
    [...locale.typeVariables].map(([name, { sort }]): [string, Typ] => [
      name,
      how.classVariable ?? tvar(target.kind === 'class' ? [] : sort),
    ]),
  );
  const written = how.written?.(link);
  const given = new Map<string, [PreTerm, number, number] | undefined>();
  const parameterTypes = parametersOf(scope, target).map((parameter, index) => {
    const { name } = parameter;
    const type = substituted(constraints.instance({ type: locale.types.get(name) ?? unknown() }), types);
    const text = argumentFor(link, parameter, index);
    if (text === undefined) {
      if (!constraints.unifier.unify(type, how.typeOfOmitted(name))) constraints.markUnknown(type);
      return type;
    }
    const position = link.named.length > 0 ? link.named.findIndex(([one]) => one === name) : given.size;
    const term = written ? written[position] : readTerm(scope, 'term', text);
    const first = constraints.terms.length;
    if (term) constraints.check(term, type);
    else constraints.markUnknown(type);
    given.set(name, term && [term, first, constraints.terms.length]);
    return type;
  });
  return { link, types, parameterTypes, arguments: given };
}

export function morphismOf(elaborator: Elaborator, inference: Inference, instance: OpenInstance): Morphism {
  const elaboration = inference.elaboration();
  const given = [...instance.arguments];
  const mentions = new Map(given.map(([name, one]) => [name, one && mentionsIn(inference, one[1], one[2])]));
  return {
    types: new Map([...instance.types].map(([name, type]) => [name, elaboration.frozen(type)])),
    terms: new Map(
      given.map(([name, one]) => [
        name,
        one ? elaboration.termOf(one[0]) : { kind: 'Opaque', type: unknown() },
      ]),
    ),
    dependenciesOf: dependenciesThrough(elaborator, instance.link, mentions),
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
