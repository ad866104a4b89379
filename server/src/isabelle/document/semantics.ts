import type { TextRange } from '../text/ranges';

/** How a piece of formal text looks and where it leads. */
export interface Mark extends TextRange {
  /** A CSS class. */
  readonly colour?: string;
  readonly href?: string;
  /** Encoded. */
  readonly type?: string;
}

/** A piece of any theory. Its marks are in order and do not overlap. */
export interface Excerpt extends TextRange {
  readonly text: string;
  readonly marks: readonly Mark[];
}

/** A fact as `@{thm}` asks for it. */
export interface FactQuotation {
  /** Its name, with any selection and attributes. */
  readonly expression: string;
  readonly offset: number;
  /** Picks a part of each theorem: `concl`, `prem 2`, `lhs`. */
  readonly style?: string;
  readonly options: ReadonlyMap<string, string>;
}

/** What an antiquotation's argument is: inner syntax, or a name in one of Isabelle's name spaces. */
export type ArgumentKind = 'term' | 'typ' | 'fact' | 'type' | 'locale' | 'method' | 'attribute' | 'bundle';

/** What the renderer needs to know of a theory's formal text, and cannot see in its tokens. */
export interface Semantics {
  /** For the commands in a range. In order, and not overlapping. */
  marks(range: TextRange): readonly Mark[];
  argumentMarks(kind: ArgumentKind, range: TextRange): readonly Mark[];
  /** None unless they are sure to be what Isabelle would print; the page then shows the name. */
  theorems(quotation: FactQuotation): readonly Excerpt[];
  /** The equation of the abbreviation, or the specification of the datatype, that is named in a range. */
  declaration(space: 'constant' | 'type', name: TextRange): Excerpt | undefined;
  /** Of the term in a range, encoded. */
  typeOf(term: TextRange): string | undefined;
}
