import type { Item } from '../names/summary';
import type { Binding } from '../names/table';

export interface Meaning {
  readonly kind: 'constant' | 'fixed' | 'skolem';
  readonly binding?: Binding;
}

/** What names mean at a place. With an `origin`, a name means what it meant where that was written. */
export interface Meanings {
  /** Absent for a free variable. */
  term(name: string, origin?: Item): Meaning | undefined;
  /** What Pure's grammar or one of our translations brings in, by its theory and name. */
  library(space: 'constant' | 'type', name: string): Binding | undefined;
  /** A field of a record, which no variable of its name hides between record brackets. */
  field(name: string): Binding | undefined;
  type(name: string, origin?: Item): Binding | undefined;
  class(name: string, origin?: Item): Binding | undefined;
  /** A term abbreviation from `let` or `(is …)`. */
  schematic(name: string): Binding | undefined;
  /** The name of the first variable that is fixed with `(structure)`. */
  structure(): string | undefined;
}
