import type { Fix, Problem } from '../text/problem';
import type { Replacement, TextRange } from '../text/ranges';
import { finish, type Steps } from '../text/steps';

const MAX_PROBLEMS_IN_RANGE = 20;

export interface OfferedFix {
  readonly fix: Fix;
  /** Absent for a fix of the whole file. */
  readonly problem?: Problem;
}

/** All of them, the likeliest first. */
export function* fixesOf({ fixes = [], searchFixes }: Problem): Steps<readonly Fix[]> {
  return searchFixes ? fixes.concat(yield* searchFixes()) : fixes;
}

/** The fixes of the problems that touch a range, and then those that mend all of their kind. */
export function* fixesIn(problems: readonly Problem[], { start, end }: TextRange): Steps<OfferedFix[]> {
  const touched = problems.filter((problem) => problem.start <= end && start <= problem.end);
  const single: OfferedFix[] = [];
  for (const problem of touched.slice(0, MAX_PROBLEMS_IN_RANGE))
    for (const fix of yield* fixesOf(problem)) single.push({ fix, problem });
  const titles = new Set(single.flatMap(({ fix }) => fix.wholeFileTitle ?? []));
  return [...single, ...[...titles].map((title) => ({ fix: wholeFileFix(problems, title) }))];
}

/** The fix that editors prefer, and that may be applied unseen. */
export function sureFixOf(problem: Problem): Fix | undefined {
  return finish(fixesOf(problem)).find(({ sure }) => sure);
}

/** The edits of the sure fixes within the problems' own text. A fix that touches an earlier one is left out. */
export function sureEdits(problems: readonly Problem[]): Replacement[] {
  const fixes = problems
    .flatMap((problem) => sureFixOf(problem) ?? [])
    .filter(({ file, edits }) => !file && edits.length > 0)
    .map(({ edits }) => edits.toSorted((a, b) => a.start - b.start))
    .sort(([a], [b]) => a.start - b.start);
  const chosen: Replacement[] = [];
  for (const edits of fixes) {
    const last = chosen.at(-1);
    // Two replacements may lie side by side, but an insertion beside another edit has no sure order.
    const gap = last && (last.start === last.end || edits[0].start === edits[0].end) ? 1 : 0;
    if (!last || edits[0].start >= last.end + gap) chosen.push(...edits);
  }
  return chosen;
}

export function wholeFileFix(problems: readonly Problem[], title: string): Fix {
  const edits = problems.flatMap(
    ({ fixes }) => fixes?.find((fix) => fix.wholeFileTitle === title)?.edits ?? [],
  );
  return { title, edits };
}
