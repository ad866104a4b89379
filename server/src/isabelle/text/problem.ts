import type { Replacement, TextRange } from './ranges';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

export interface Fix {
  readonly title: string;
  readonly edits: readonly Replacement[];
  /** Fixes that share this title are also offered as one action for the whole file. */
  readonly wholeFileTitle?: string;
}

export interface Problem extends TextRange {
  readonly severity: Severity;
  /** Public: shown by editors and by `check`. */
  readonly code: string;
  readonly message: string;
  readonly fixes?: readonly Fix[];
}
