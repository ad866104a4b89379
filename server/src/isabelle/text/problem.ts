import type { ProblemCode } from './problem-codes';
import { type Replacement, shifted, type TextRange } from './ranges';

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

/** The same problem, when its offsets count from a point that much earlier. */
export function shiftProblem<P extends Problem>(problem: P, distance: number): P {
  const fixes = problem.fixes?.map((fix) => ({
    ...fix,
    edits: fix.edits.map((edit) => ({ ...edit, ...shifted(edit, distance) })),
  }));
  return { ...problem, ...shifted(problem, distance), fixes };
}
