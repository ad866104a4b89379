import type { ProblemCode } from './problem-codes';
import type { Replacement, TextRange } from './ranges';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

export interface Fix {
  readonly title: string;
  readonly edits: readonly Replacement[];
  /** Set when the edits are for another file, with the text that their offsets count in. */
  readonly file?: { readonly uri: string; readonly text: string };
  /** Fixes that share this title are also offered as one action for the whole file. */
  readonly wholeFileTitle?: string;
}

export interface Problem extends TextRange {
  readonly severity: Severity;
  readonly code: ProblemCode;
  readonly message: string;
  readonly fixes?: readonly Fix[];
}
