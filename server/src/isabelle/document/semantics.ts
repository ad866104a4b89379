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

/** One theorem as it is written. */
export interface QuotedTheorem {
  readonly assumptions: readonly Excerpt[];
  readonly conclusion: Excerpt;
}

/** What an antiquotation's argument is: inner syntax, or a name in one of Isabelle's name spaces. */
export type ArgumentKind = 'term' | 'typ' | 'fact' | 'type' | 'locale' | 'method' | 'attribute' | 'bundle';

/** What the renderer needs to know of a theory's formal text, and cannot see in its tokens. */
export interface Semantics {
  /** For the commands in a range. In order, and not overlapping. */
  marks(range: TextRange): readonly Mark[];
  argumentMarks(kind: ArgumentKind, range: TextRange): readonly Mark[];
  /** The theorems of the fact that is named at `name`, if they are written down somewhere. A style picks a part of each. */
  statements(name: TextRange, style?: string): readonly QuotedTheorem[] | undefined;
  /** Of the term in a range, encoded. */
  typeOf(term: TextRange): string | undefined;
}
