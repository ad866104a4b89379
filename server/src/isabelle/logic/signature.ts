// What a context declares, as the logic sees it.
import type { Entry } from '../names/summary';
import type { Const, Term } from './term';
import type { Sort, Typ } from './typ';

/** The order of classes, and the arities of types. */
export interface SortAlgebra {
  /** With the class itself. */
  superclassesOf(own: Entry): ReadonlySet<Entry>;
  /** What the arguments of a type must be for it to be of a class; undefined if no arity in sight says so. */
  arityOf(type: Entry, wanted: Entry): readonly Sort[] | undefined;
}

/** The constructors of a datatype, with the type at their `TVar`s. */
export interface Datatype {
  readonly type: Typ;
  readonly constructors: readonly Const[];
}

export interface Signature extends SortAlgebra {
  /** By any name that reaches it here, at its most general type. */
  constant(name: string): Const | undefined;
  /** Also of a type with `free_constructors`. */
  datatype(type: Entry): Datatype | undefined;
}

/** What a locale expression puts for the type variables and the parameters of a locale, by their names. */
export interface TermMorphism {
  readonly types: ReadonlyMap<string, Typ>;
  /** A parameter that is left out stands for its namesake. */
  readonly terms: ReadonlyMap<string, Term>;
}
