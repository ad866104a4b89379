// Isabelle's abstract syntax trees: what `translations` rewrite. Names are not resolved yet.
import type { Item } from '../names/summary';
import type { TextRange } from '../text/ranges';
import type { NotationUse } from './production';

/** Marks that tell logical entities from syntax constants. The name after them is as it was written. */
export const CONST = '\\<^const>';
export const TYPE = '\\<^type>';
export const CLASS = '\\<^class>';

export type Ast = AstConstant | AstVariable | AstList | AstChoice;

/** What a translation brings in has the range of the phrase that it replaces. */
export interface AstConstant extends TextRange {
  readonly kind: 'constant';
  readonly name: string;
  /** The delimiters that stand for it. */
  readonly notation?: NotationUse;
  /** The declaration or translation that names it; absent if the term itself does. */
  readonly origin?: Item;
}

/** A name, numeral or literal. */
export interface AstVariable extends TextRange {
  readonly kind: 'variable';
  readonly name: string;
  /** Brought in by a translation, so its range does not hold the name. */
  readonly generated?: boolean;
}

export interface AstList extends TextRange {
  readonly kind: 'list';
  /** At least two. */
  readonly items: readonly Ast[];
}

/** A phrase with several parses. */
export interface AstChoice extends TextRange {
  readonly kind: 'choice';
  readonly alternatives: readonly Ast[];
}
