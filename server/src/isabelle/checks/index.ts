import type { Problem } from '../problem';
import type { Theory } from '../theory';

export interface CheckOptions {
  /** Such as `List.thy`; absent for text that is not a file. */
  readonly fileName?: string;
  /** False when unknown imports may bring unknown commands. */
  readonly knowsAllCommands: boolean;
}

/** The problems that a theory's own text shows. */
export function checkTheory(theory: Theory, _options: CheckOptions): Problem[] {
  const { error } = theory.header;
  return error ? [{ ...error, severity: 'error', code: 'header' }] : [];
}
