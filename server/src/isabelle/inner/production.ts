import type { NotationRule } from '../names/summary';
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
  /** With the blanks, blocks and breaks that printing needs. */
  readonly template: string;
  /** It has an `\<index>`, whose content becomes the first argument of its constant. */
  readonly indexed?: boolean;
  /** Who declared it. Absent for Pure's own productions. */
  readonly rule?: NotationRule;
}

/** A production as used in a term; the range is that of the whole phrase. */
export interface NotationUse extends TextRange {
  readonly production: Production;
  readonly delimiters: readonly TextRange[];
}

/** The classes of tokens that carry a value. A grammar numbers them in this order. */
export const TOKEN_CLASSES = [
  ...['id', 'longid', 'var', 'tid', 'tvar'],
  ...['num_token', 'float_token', 'str_token', 'string_token', 'cartouche'],
] as const;

/** The categories of whole terms and types, unlike that of a list of arguments. */
export const PHRASE_CATEGORIES: ReadonlySet<string> = new Set(['logic', 'prop', "prop'", 'aprop', 'type']);

export type TokenClass = (typeof TOKEN_CLASSES)[number];

export function isTokenClass(category: string): boolean {
  return TOKEN_CLASSES.includes(category as TokenClass);
}

/** A chain makes no tree, and asks of its argument whatever priority is asked of itself. */
export function isChain({ head, items }: Production): boolean {
  return (
    head === '' && items.length === 1 && typeof items[0] !== 'string' && !isTokenClass(items[0].category)
  );
}
