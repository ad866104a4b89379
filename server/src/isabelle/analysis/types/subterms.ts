import type { Term } from '../../inner/term';
import type { TextRange } from '../../text/ranges';

/** The `Trueprop` that makes a proposition of a formula, and that nobody writes. */
export function isJudgment(term: Term): boolean {
  if (term.kind === 'application') return isJudgment(term.head);
  return term.kind === 'constant' && term.name === 'Trueprop' && !term.written;
}

/** Among subterms that each come before their parts, the first within a range. */
export function outermostAt(terms: readonly Term[], { start, end }: TextRange): Term | undefined {
  return terms.find((term) => start <= term.start && term.end <= end && !isJudgment(term));
}
