// The signature at a point of a theory. It is filled on demand, from source or from the built-in table.
import type { Signature, TermMorphism } from '../../logic/signature';
import type { Free, Term } from '../../logic/term';
import { unknown } from '../../logic/typ';
import type { NameScope } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import { type Entry, itemsOf, type Link } from '../../names/summary';
import { algebraAt } from '../context/arities';
import { perItem } from '../context/cache';
import { constantNamed } from '../context/library';
import { longNameOf } from '../context/long-names';
import { soundInference } from '../inference/inference';
import { ELABORATOR } from './constants';
import { constructorsOf } from './constructors';
import { localeTypes, morphismOfLink } from './locales';
import { assume, contextAt, readTerm } from './specifications';

export function signatureAt(scope: NameScope): Signature {
  const algebra = algebraAt(scope);
  return {
    isSubclass: (own, wanted) => algebra.isSubclass(own, wanted),
    arityOf: (type, wanted) => algebra.arityOf(type, wanted),
    constructorsOf: (type) => constructorsOf(ELABORATOR, scope, type),
    constant(name) {
      const binding = constantNamed(scope, name) ?? resolve(scope, 'constant', name).at(0);
      if (!binding || binding.entry.source) return undefined;
      const { type } = ELABORATOR.schemeOf(scope, {
        kind: 'constant',
        start: 0,
        end: 0,
        name,
        written: true,
        binding,
      });
      return { kind: 'Const', name: longNameOf(scope, binding, name), type, binding };
    },
  };
}

/** A locale or class, over its own type variables. In a class, the inherited parameters are constants in the terms. */
export interface Locale {
  /** With the inherited ones, in the order of an interpretation's arguments. */
  readonly parameters: readonly Free[];
  /** Its own, in order. Undefined if they are not understood, and for a locale of the built-in table. */
  readonly assumptions: readonly Term[] | undefined;
  readonly imports: readonly Link[];
}

export const localeOf = perItem((scope, entry: Entry): Locale => {
  const { definition, theory, command } = entry;
  const types = localeTypes(scope, entry, ELABORATOR)?.types ?? new Map();
  const texts = definition?.form === 'locale' && theory.id !== '' ? definition.assumptions : undefined;
  const roots = texts?.map((text) => readTerm(scope, 'proposition', text));
  const inference =
    roots && soundInference(contextAt(ELABORATOR, scope), (constraints) => assume(constraints, roots));
  inference?.nameVariables(inference.constraints.types);
  const elaboration = inference?.elaboration();
  return {
    parameters: [...types].map(([name, type = unknown()]) => ({ kind: 'Free', name, type })),
    assumptions:
      elaboration && roots?.every(Boolean) ? roots.map((root) => elaboration.termOf(root!)) : undefined,
    imports: itemsOf(scope.summary.links, command).filter(({ region }) => region),
  };
});

/** Of an import, a `sublocale` or an interpretation outside proofs. Undefined if its arguments are not understood. */
export function termMorphismOf(scope: NameScope, link: Link): TermMorphism | undefined {
  const morphism = link.source ? undefined : morphismOfLink(scope, link, ELABORATOR);
  return morphism && { types: morphism.types, terms: morphism.terms ?? new Map() };
}
