import { expect } from 'vitest';
import { type CheckOptions, theoryProblems } from '../../server/src/isabelle/analysis/checks';
import { Theory } from '../../server/src/isabelle/outer/theory';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import type { Problem } from '../../server/src/isabelle/text/problem';
import { applyReplacements } from '../../server/src/isabelle/text/ranges';
import { finish } from '../../server/src/isabelle/text/steps';

export function checkTheory(theory: Theory, options: CheckOptions): Problem[] {
  return finish(theoryProblems(theory, options));
}

export const wrap = (body: string): string => `theory A imports Main\nbegin\n${body}\nend\n`;

export function check(text: string, knowsAllCommands = true): Problem[] {
  return checkTheory(Theory.parse(text, builtinSymbols), { fileName: 'A.thy', knowsAllCommands });
}

/** `marked` has its one problem between ⟪ and ⟫. */
export function expectProblem(
  marked: string,
  code: string,
  fixed?: string,
  knowsAllCommands = true,
): Problem {
  const text = marked.replace(/[⟪⟫]/g, '');
  const problems = check(text, knowsAllCommands);
  const shown = problems.map(({ start, end, code }) => [
    code,
    `${text.slice(0, start)}⟪${text.slice(start, end)}⟫${text.slice(end)}`,
  ]);
  expect(shown).toEqual([[code, marked]]);
  if (fixed !== undefined) expect(applyReplacements(text, problems[0].fixes?.[0]?.edits ?? [])).toBe(fixed);
  return problems[0];
}
