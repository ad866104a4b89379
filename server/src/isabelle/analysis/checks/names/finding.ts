import type { Named } from '../../../outer/header';
import type { Space } from '../../../semantics/names';
import { decode } from '../../../symbols/codec';
import type { Fix, Problem, Severity } from '../../../text/problem';
import type { ProblemCode } from '../../../text/problem-codes';
import type { TextRange } from '../../../text/ranges';
import type { Site } from '../site';

/** A name as it is written, and the space in which Isabelle looks for it. */
export interface Use extends Named {
  readonly space: Space;
  /** For the space of locales, which classes share. */
  readonly isClass?: boolean;
}

/** Encoded. */
export interface Finding {
  readonly code: ProblemCode;
  readonly severity: Severity;
  readonly message: string;
  /** What may stand in its place. */
  readonly replacements?: readonly string[];
}

export function problemAt({ command }: Site, { start, end }: TextRange, finding: Finding): Problem {
  const { code, severity, message, replacements = [] } = finding;
  const shown = (text: string): string => decode(text, command.tokens.symbols);
  const fixes = replacements.map((text): Fix => ({
    title: `Change to ${shown(text)}`,
    edits: [{ start, end, text }],
  }));
  return { start, end, severity, code, message: shown(message), fixes };
}

export function didYouMean(names: readonly string[]): string {
  return names.length === 0 ? '' : ` Did you mean ${names.join(' or ')}?`;
}

export function counted(count: number, noun: string): string {
  return `${['no', 'one', 'two', 'three', 'four'][count] ?? count} ${noun}${count === 1 ? '' : 's'}`;
}
