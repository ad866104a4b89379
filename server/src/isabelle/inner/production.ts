import type { Rule } from '../names/summary';
import type { TextRange } from '../text/ranges';

/** A place for a phrase of at least this priority, or for a token of the class of that name. */
export interface Argument {
  readonly category: string;
  readonly priority: number;
}

/** One production of a priority grammar. */
export interface Production {
  /**
   * The constant of its AST: a syntax constant as declared, or a base name marked as in `ast.ts`.
   * Empty if the production only hands on its one argument.
   */
  readonly head: string;
  readonly category: string;
  readonly priority: number;
  /** Delimiters, encoded, and arguments. */
  readonly items: readonly (string | Argument)[];
  /** Who declared it. Absent for Pure's own productions. */
  readonly rule?: Rule;
}

/** A production as used in a term; the range is that of the whole phrase. */
export interface NotationUse extends TextRange {
  readonly production: Production;
  readonly delimiters: readonly TextRange[];
}
