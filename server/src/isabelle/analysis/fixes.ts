import type { Fix, Problem } from '../text/problem';
import type { TextRange } from '../text/ranges';

const MAX_PROBLEMS_IN_RANGE = 20;

export interface OfferedFix {
  readonly fix: Fix;
  /** Absent for a fix of the whole file. */
  readonly problem?: Problem;
}

/** The fixes of the problems that touch a range, and then those that mend all of their kind. */
export function fixesIn(problems: readonly Problem[], { start, end }: TextRange): OfferedFix[] {
  const single = problems
    .filter((problem) => problem.start <= end && start <= problem.end)
    .slice(0, MAX_PROBLEMS_IN_RANGE)
    .flatMap((problem) => (problem.fixes ?? []).map((fix) => ({ fix, problem })));
  const titles = new Set(single.flatMap(({ fix }) => fix.wholeFileTitle ?? []));
  return [...single, ...[...titles].map((title) => ({ fix: wholeFileFix(problems, title) }))];
}

/** The fix that editors prefer, and that may be applied unseen. */
export function sureFixOf({ fixes }: Problem): Fix | undefined {
  return fixes?.find(({ sure }) => sure);
}

export function wholeFileFix(problems: readonly Problem[], title: string): Fix {
  const edits = problems.flatMap(
    ({ fixes }) => fixes?.find((fix) => fix.wholeFileTitle === title)?.edits ?? [],
  );
  return { title, edits };
}
