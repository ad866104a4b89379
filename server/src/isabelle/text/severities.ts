// The user's choice of a severity for each code.
import type { Problem, Severity } from './problem';
import { PROBLEM_CODES, type ProblemCode } from './problem-codes';
import { isTypo } from './typos';

export const LEVELS = ['error', 'warning', 'information', 'hint', 'off'] as const;

export type Severities = Readonly<Partial<Record<ProblemCode, Severity | 'off'>>>;

/** Commands that users name when they mean the code that reports them. */
const BY_COMMAND: Readonly<Record<string, ProblemCode>> = {
  sledgehammer: 'proof-search',
  try: 'proof-search',
  try0: 'proof-search',
  nitpick: 'counterexample-search',
  quickcheck: 'counterexample-search',
  axiomatization: 'axiom',
};

export function isProblemCode(name: string): name is ProblemCode {
  return Object.hasOwn(PROBLEM_CODES, name);
}

/** Says that a name is no code, and which one may be meant. */
export function describeUnknownCode(name: string): string {
  const plain = name.toLowerCase().replaceAll('_', '-');
  const codes = Object.keys(PROBLEM_CODES);
  const near = Object.hasOwn(BY_COMMAND, plain)
    ? BY_COMMAND[plain]
    : (codes.find((code) => code === plain || isTypo(code, plain)) ??
      codes.find((code) => code.split('-').includes(plain)));
  return `unknown code "${name}"${near ? `; did you mean "${near}"?` : ''}`;
}

export function isOff(code: ProblemCode, severities: Severities): boolean {
  return severities[code] ? severities[code] === 'off' : 'optional' in PROBLEM_CODES[code];
}

export function withSeverities(problems: readonly Problem[], severities: Severities): Problem[] {
  return problems.flatMap((problem) => {
    const severity = severities[problem.code] ?? problem.severity;
    return severity === 'off' || isOff(problem.code, severities) ? [] : { ...problem, severity };
  });
}
