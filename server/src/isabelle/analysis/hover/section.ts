import type { Theory } from '../../outer/theory';
import type { Facts } from '../../semantics/facts';
import type { Item, TheoryInContext } from '../../semantics/names';
import type { TextRange } from '../../text/ranges';
import type { Markup } from '../markup';
import type { Viewpoint } from '../navigation/reference';

export interface HoverSection {
  readonly range: TextRange;
  readonly content: Markup;
}

/** Where the pointer is, and what can be found out about the theories around. */
export interface HoverContext {
  readonly theory: Theory;
  readonly offset: number;
  /** The user's own. */
  readonly abbreviations: Readonly<Record<string, string>>;
  /** Waits a moment for imports that are still loading, so a section asks only when it has something to show. */
  withImports(): Promise<TheoryInContext | undefined>;
  /** The command that declares an item, as a range of some text around it. Undefined for what is built in. */
  commandOf(item: Item, view: Viewpoint): Promise<(TextRange & { readonly text: string }) | undefined>;
  /** Waits for the texts and the table that the statements of facts need. */
  withFacts<T>(compute: (facts: Facts) => T): Promise<T>;
  /** From 0. */
  lineOf(item: Item, view: Viewpoint): number | undefined;
}
