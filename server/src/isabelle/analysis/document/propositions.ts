// The parts of a proposition as it is written.
import type { Constant, Term } from '../../inner/term';
import { baseOf } from '../../names/summary';
import type { TextRange } from '../../text/ranges';

export interface WrittenStatement {
  readonly assumptions: readonly TextRange[];
  readonly conclusion: TextRange;
}

/** The part that a style such as `concl`, `prem 2` or `lhs` picks. `proposition` is the conclusion, read. */
export function styledPart(
  { assumptions }: WrittenStatement,
  proposition: Term,
  style: string,
): TextRange | undefined {
  const { premises, conclusion } = asRule(proposition);
  const [, name, number] = /^(concl|lhs|rhs|prem)\s*(\d*)$/.exec(style) ?? [];
  if (name === 'prem') return [...assumptions, ...premises][Number(number) - 1];
  if (name === 'concl') return conclusion;
  return sidesOf(conclusion)?.[['lhs', 'rhs'].indexOf(name)];
}

/** Whether two equations may apply to the same arguments: no position has two different constructors. */
export function mayOverlap(first: Term, second: Term): boolean {
  const [left, right] = [first, second].map((equation) => sidesOf(asRule(equation).conclusion)?.[0]);
  return !left || !right || !clash(left, right);
}

function clash(first: Term, second: Term): boolean {
  const [a, b] = [first, second].map(spineOf);
  const [nameA, nameB] = [a.head, b.head].map((head) =>
    head.kind === 'fixed' || isProperConstant(head) ? baseOf(head.name) : undefined,
  );
  if (nameA === undefined || nameB === undefined) return false;
  return nameA !== nameB || a.args.some((argument, at) => at < b.args.length && clash(argument, b.args[at]));
}

/** A theorem's outer `\<And>` become schematic variables, also those after a premise. */
function asRule(proposition: Term): { premises: Term[]; conclusion: Term } {
  const premises: Term[] = [];
  for (let conclusion = proposition; ;) {
    const { head, args } = spineOf(conclusion);
    const name = head.kind === 'constant' ? baseOf(head.name) : undefined;
    const [first, second] = args;
    if (name === 'imp' && args.length === 2) {
      premises.push(first);
      conclusion = second;
    } else if (name === 'all' && first?.kind === 'abstraction') conclusion = first.body;
    else if (name === 'Trueprop' && first) return { premises, conclusion: first };
    else return { premises, conclusion };
  }
}

/** An abbreviation or a binder has other operands than those that are written: `a > b` is `b < a`. */
function sidesOf(term: Term): readonly Term[] | undefined {
  const { head, args } = spineOf(term);
  const isBinder = args[1]?.kind === 'abstraction' && args[1].start < args[0].end;
  return isProperConstant(head) && args.length === 2 && !isBinder ? args : undefined;
}

function isProperConstant(term: Term): term is Constant {
  return term.kind === 'constant' && term.binding !== undefined && term.binding.entry.kind !== 'abbreviation';
}

function spineOf(term: Term): { head: Term; args: readonly Term[] } {
  if (term.kind === 'constraint') return spineOf(term.term);
  if (term.kind !== 'application') return { head: term, args: [] };
  const { head, args } = spineOf(term.head);
  return { head, args: [...args, ...term.args] };
}
