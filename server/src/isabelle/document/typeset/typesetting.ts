import type { DocumentFiles } from '../session-files';
import type { Flow } from './flow';
import type { NodeStream } from './node-stream';
import type { ControlSequence, TexNode } from './nodes';

/** What depends on the rest of the document, and is filled in last. */
export type Slot =
  | { readonly kind: 'heading'; readonly level: number; readonly numbered: boolean; readonly title: string }
  | { readonly kind: 'appendix' }
  /** Shows the next number of a figure, equation or theorem; or, with `value`, names a list's item. */
  | { readonly kind: 'number'; readonly counter: string; readonly name: string; readonly value?: string }
  | { readonly kind: 'label'; readonly key: string; readonly ofHeading: boolean }
  | {
      readonly kind: 'reference';
      readonly key: string;
      readonly form: 'number' | 'named' | 'page' | 'title';
      readonly text?: string;
    }
  | {
      readonly kind: 'citation';
      readonly keys: readonly string[];
      readonly form: 'number' | 'authors' | 'silent';
      readonly note?: string;
    }
  | { readonly kind: 'footnote'; readonly html: string };

export const slotMark = (index: number): string => `\uE002${index}\uE003`;
export const SLOT_MARKS = /\uE002(\d+)\uE003/g;

/** In `root.tex`, where the theories go. */
export const THEORIES_MARK = '<!--theories-->';

/** What `root.tex` says of the document as a whole. */
export interface FrontMatter {
  title?: string;
  author?: string;
  date?: string;
  /** The deepest level of headings that is numbered, with 0 for chapters. */
  numberedDepth?: number;
  /** From `\bibitem`, by key. */
  readonly references: Map<string, string>;
}

/** What the commands and environments may ask of the typesetter. */
export interface Typesetting {
  readonly files: DocumentFiles;
  /** Their names, by which `root.tex` may read them one by one. */
  readonly theories: readonly string[];
  readonly frontMatter: FrontMatter;
  /** The float or other numbered environment around; a label outside one names the last heading. */
  numbered?: string;
  /** Whether `--` and quotes stay as they are. */
  typewriter: boolean;
  flow(nodes: readonly TexNode[]): Flow;
  inline(nodes: readonly TexNode[]): string;
  blocks(nodes: readonly TexNode[]): string;
  /** With macros expanded, for keys and file names. */
  plain(nodes: readonly TexNode[]): string;
  stream(nodes: readonly TexNode[]): NodeStream;
  /** Runs a step of a recursion, whose depth is bounded. */
  nested<T>(step: () => T): T;
  /** Carries out a definition or expands a macro, and says whether the command was either. */
  expand(command: ControlSequence, input: NodeStream): boolean;
  /** Reads on in a document file, if there is one of that name. */
  include(name: string, input: NodeStream): boolean;
  /** The HTML that stands for the slot. */
  slot(slot: Slot): string;
  /** HTML that shows the nodes as they are written. */
  source(nodes: readonly TexNode[], reason: string): string;
}

export type CommandRule = (input: NodeStream, typesetting: Typesetting, name: string) => Flow | string;

/** The same rule for each of several names. */
export function each<Rule>(names: string, rule: Rule): [string, Rule][] {
  return names.split(' ').map((name) => [name, rule]);
}
