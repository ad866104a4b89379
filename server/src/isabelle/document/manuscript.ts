// A theory on its way to a page: formal text is HTML already, prose is still LaTeX. It is plain JSON, so
// that the server can compose it and the preview can typeset it.
import type { DocumentFiles } from './session-files';

/** Stands for `inserts[index]` in the LaTeX of a `Prose`. */
export const insertMark = (index: number): string => `\uE000${index}\uE001`;
export const INSERT_MARKS = /\uE000(\d+)\uE001/g;

/** The characters of our own marks, which a theory's text must not be able to forge. */
export const RESERVED_CHARACTERS = /[\uE000-\uE005]/g;

/** With plain line breaks, and none of those characters. */
export function normalizedLatex(latex: string): string {
  return latex.replace(/\r\n?/g, '\n').replace(RESERVED_CHARACTERS, '\uFFFD');
}

/** What an antiquotation gives. */
export interface Insert {
  readonly html: string;
  /** For where HTML cannot go, such as a label or a page's title. */
  readonly text: string;
  /** Set apart from its paragraph. */
  readonly display?: boolean;
  /** Those of the source that it stands for, and that the LaTeX lacks. */
  readonly lineBreaks?: number;
}

export interface Prose {
  readonly latex: string;
  readonly inserts: readonly Insert[];
}

/** A marginal comment or a piece of `\<^latex>` within formal text. */
export interface Aside extends Prose {
  readonly kind: 'comment' | 'latex';
  readonly omitted: boolean;
}

interface Placed {
  /** Counted from the block's first line. */
  readonly line: number;
  /** Isabelle leaves it out of the document. */
  readonly omitted: boolean;
}

export interface FormalLine extends Placed {
  readonly kind: 'line';
  readonly indent: number;
  /** HTML and asides; none for a blank line. */
  readonly content: readonly (string | Aside)[];
}

/** The text of a `text`, `section` or their kin. A heading is its LaTeX command. */
export interface ProsePart extends Placed, Prose {
  readonly kind: 'prose';
  /** Where its LaTeX starts. */
  readonly textLine: number;
  readonly lastLine: number;
}

export type BlockPart = FormalLine | ProsePart;

/** Whole lines: a command of the theory with its proof. It stays equal while the text around it changes. */
export interface Block {
  readonly parts: readonly BlockPart[];
  /** The parts that fold, as a half-open range of indices. */
  readonly proof?: { readonly start: number; readonly end: number };
}

/** A block with its first line, counted from 0. */
export interface PlacedBlock {
  readonly line: number;
  readonly block: Block;
}

/** What the preview needs of a theory's session. */
export interface PreviewSession {
  readonly files: DocumentFiles;
  /** The labels outside the theory, each with its link. */
  readonly labels: readonly [key: string, href: string][];
}

/** Equal blocks have equal ids. What the preview has already is left out. */
export interface Manuscript {
  readonly blocks: readonly { readonly id: string; readonly line: number; readonly block?: Block }[];
  readonly sessionId: string;
  readonly session?: PreviewSession;
}

export interface ManuscriptRequest {
  /** The ids of the blocks and of the session that the page has already. */
  readonly known: readonly string[];
  /** Takes a block whose text is unchanged to be unchanged, and does not wait for the imports. */
  readonly quick: boolean;
}
