import type { ProblemCode } from './problem-codes';
import { type Replacement, shifted, type TextRange } from './ranges';
import type { Steps } from './steps';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

export interface Fix {
  readonly title: string;
  readonly edits: readonly Replacement[];
  /**
   * It writes what the author must have meant, so editors prefer it and it may be applied unseen. A near name, a
   * `sorry` and one of several readings are guesses.
   */
  readonly sure?: boolean;
  /** Set when the edits are for another file, with the text that their offsets count in. */
  readonly file?: { readonly uri: string; readonly text: string };
  /** Fixes that share this title are also offered as one action for the whole file. */
  readonly wholeFileTitle?: string;
}

/** Another place that explains a problem. Its range is in the same text, unless it is `elsewhere`. */
export interface Related extends TextRange {
  readonly message: string;
  /** A command of another theory, from whose start the range then counts. */
  readonly elsewhere?: {
    readonly theory: { readonly name: string; readonly id: string };
    readonly command: number;
  };
}

export interface Problem extends TextRange {
  readonly severity: Severity;
  readonly code: ProblemCode;
  readonly message: string;
  readonly fixes?: readonly Fix[];
  /** Finds more fixes, which cost too much to be sought before someone asks. Their offsets are never shifted. */
  readonly searchFixes?: () => Steps<Fix[]>;
  readonly related?: readonly Related[];
}

export function shiftFix(fix: Fix, distance: number): Fix {
  return { ...fix, edits: fix.edits.map((edit) => shifted(edit, distance)) };
}

/** The same problem, when its offsets count from a point that much earlier. */
export function shiftProblem<P extends Problem>(problem: P, distance: number): P {
  const fixes = problem.fixes?.map((fix) => shiftFix(fix, distance));
  const related = problem.related?.map((other) =>
    other.elsewhere ? other : { ...other, ...shifted(other, distance) },
  );
  return { ...problem, ...shifted(problem, distance), fixes, related };
}
