// What a context declares, as the logic sees it.
import type { Entry } from '../names/summary';
import type { Const, Term } from './term';
import type { Sort, Typ } from './typ';

/** The order of classes, and the arities of types. */
export interface SortAlgebra {
  /** Each class is one of itself. */
  isSubclass(own: Entry, wanted: Entry): boolean;
  /** What the arguments of a type must be for it to be of a class; undefined if no arity in sight says so. */
  arityOf(type: Entry, wanted: Entry): readonly Sort[] | undefined;
}

export interface Signature extends SortAlgebra {
  /** By any name that reaches it here, at its most general type. */
  constant(name: string): Const | undefined;
  /** Of a datatype, a record or a type with `free_constructors`: in order, each at its most general type. */
  constructorsOf(type: Entry): readonly Const[] | undefined;
}

/** What a locale expression puts for the type variables and the parameters of a locale, by their names. */
export interface TermMorphism {
  readonly types: ReadonlyMap<string, Typ>;
  /** A parameter that is left out stands for its namesake. */
  readonly terms: ReadonlyMap<string, Term>;
}
