import type { CitationForm, ReferenceForm } from '../references';
import type { DocumentFiles } from '../session-files';
import type { Flow } from './flow';
import type { Macros } from './macros';
import type { NodeStream } from './node-stream';
import type { ControlSequence, TexNode } from './nodes';

/** What depends on the rest of the document, and is filled in last. */
export type Slot =
  | { readonly kind: 'heading'; readonly level: number; readonly numbered: boolean; readonly title: string }
  | { readonly kind: 'appendix' }
  /** Shows the next number of a figure, equation or theorem. `within` is a sectioning command. */
  | { readonly kind: 'number'; readonly counter: string; readonly name: string; readonly within?: string }
  /** Names a list's item or a tagged equation, and shows nothing. `value` is HTML. */
  | { readonly kind: 'tag'; readonly name: string; readonly value: string }
  /** Sets a counter or, if `adds`, adds to it. */
  | { readonly kind: 'counter'; readonly counter: string; readonly value: number; readonly adds: boolean }
  /** Names the slot `target`, or else the last heading. */
  | { readonly kind: 'label'; readonly key: string; readonly target?: Slot }
  | {
      readonly kind: 'reference';
      readonly key: string;
      readonly form: ReferenceForm;
      readonly text?: string;
    }
  | {
      readonly kind: 'citation';
      readonly keys: readonly string[];
      readonly form: CitationForm;
      readonly note?: string;
    }
  | { readonly kind: 'footnote'; readonly html: string };

export const slotMark = (index: number): string => `\uE002${index}\uE003`;
export const SLOT_MARKS = /\uE002(\d+)\uE003/g;

/** In the root file, where a theory goes, or all of them. */
export const theoryMark = (name: string): string => `<!--theory ${encodeURIComponent(name)}-->`;

/** What `root.tex` says of the document as a whole. */
export interface FrontMatter {
  title?: string;
  author?: string;
  date?: string;
  /** The deepest level of headings that is numbered, with 0 for chapters. */
  numberedDepth?: number;
  /** In a book or report, equations and floats are numbered within chapters. */
  hasChapters?: boolean;
  /** From `\bibitem`, by key. */
  readonly references: Map<string, string>;
}

/** What the commands and environments may ask of the typesetter. */
export interface Typesetting {
  readonly files: DocumentFiles;
  /** Their names, by which `root.tex` may read them one by one. */
  readonly theories: readonly string[];
  readonly frontMatter: FrontMatter;
  readonly macros: Macros;
  /** The kind of the float around. A `part` of one takes no number of its own. */
  float?: 'figure' | 'table' | 'part';
  /** What a label would name here. As in LaTeX, the end of an environment restores it. */
  labelled?: Slot;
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
  /** Steps a counter, for the labels that follow too, and gives the HTML that stands for its number. */
  number(counter: string, name: string): string;
  /** Like `number`, with a value that no counter gives. It shows nothing. */
  tag(name: string, value: string): string;
  /** HTML that shows the nodes as they are written. */
  source(nodes: readonly TexNode[], reason: string): string;
}

export type CommandRule = (input: NodeStream, typesetting: Typesetting, name: string) => Flow | string;

/** The same rule for each of several names. */
export function each<Rule>(names: string, rule: Rule): [string, Rule][] {
  return names.split(' ').map((name) => [name, rule]);
}
