// The signature at a point of a theory. It is filled on demand, from source or from the built-in table.
import type { Signature, TermMorphism } from '../../logic/signature';
import type { Free } from '../../logic/term';
import type { NameScope } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import type { Entry, Link } from '../../names/summary';
import { algebraAt } from '../context/arities';
import { constantNamed } from '../context/library';
import { longNameOf } from '../context/long-names';
import { ELABORATOR } from './constants';
import { constructorsOf } from './constructors';
import { localeTypes, morphismOfLink } from './locales';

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

/** A locale or class, over its own type variables. */
export interface Locale {
  /** With the inherited ones, in the order of an interpretation's arguments. */
  readonly parameters: readonly Free[];
}

export function localeOf(scope: NameScope, entry: Entry): Locale | undefined {
  const types = localeTypes(scope, entry, ELABORATOR)?.types;
  return types && { parameters: [...types].map(([name, type]) => ({ kind: 'Free', name, type })) };
}

/** Of an import, a `sublocale` or an interpretation outside proofs. Undefined if its arguments are not understood. */
export function termMorphismOf(scope: NameScope, link: Link): TermMorphism | undefined {
  const morphism = link.source ? undefined : morphismOfLink(scope, link, ELABORATOR);
  return morphism && { types: morphism.types, terms: morphism.terms ?? new Map() };
}
