// The theorems of a fact as its command has them written down.
import type { Term } from '../../inner/term';
import { baseOf } from '../../names/summary';
import type { Binding } from '../../names/table';
import { commandRangeOf, type TheoryInContext } from '../../names/theory-in-context';
import { parseCommand } from '../../outer/grammar';
import { type Branch, child, children, leafAt } from '../../outer/grammar/tree';
import type { TextRange } from '../../text/ranges';

export interface WrittenStatement {
  readonly assumptions: readonly TextRange[];
  readonly conclusion: TextRange;
}

/** The derived facts that are just the equations or rules of a specification, by its command. */
const EQUATION_FACTS: Partial<Record<string, RegExp>> = {
  definition: /_def$/,
  fun: /^simps$/,
  function: /^simps$/,
  primrec: /^simps$/,
  partial_function: /^simps$/,
  inductive: /^intros$/,
  inductive_set: /^intros$/,
  coinductive: /^intros$/,
  coinductive_set: /^intros$/,
};

/** `context` declares the fact, which is in sight of `from`. None where Isabelle computes it, as for `lemmas` or `f.induct`. */
export function writtenStatements(
  context: TheoryInContext,
  { entry, name, isDerived }: Binding,
  from: number,
): WrittenStatement[] {
  const { theory } = context;
  const base = commandRangeOf(context, entry, from).start;
  const span = theory.spans.indexAt(base);
  const tree = parseCommand(theory.command(span));
  const propositions = (parents: readonly Branch[]): TextRange[] =>
    parents
      .flatMap((parent) => (parent.kind === 'clause' ? [parent] : children(parent, 'clause')))
      .flatMap((clause) => children(clause, 'proposition'))
      .map(({ start, end }) => ({ start: base + start, end: base + end }));
  /** `owner` has the `assumes` and `if` that hold for the conclusions. */
  const statements = (owner: Branch | undefined, conclusions: readonly Branch[]): WrittenStatement[] => {
    const assumptions = propositions([
      ...children(owner, 'assumes'),
      ...children(owner, 'defines'),
      ...children(owner, 'if'),
    ]);
    return propositions(conclusions).map((conclusion) => ({ assumptions, conclusion }));
  };
  if (isDerived) {
    const isMutual =
      children(child(tree, 'constants'), 'variables').flatMap((each) => children(each, 'binding')).length > 1;
    if (!tree.known || isMutual || !EQUATION_FACTS[theory.command(span).keyword?.name ?? '']?.test(name))
      return [];
    return children(tree, 'equation').flatMap((equation) => statements(equation, [equation]));
  }
  const [label, parent, group, owner] = leafAt(tree, entry.offset)?.ancestors.toReversed() ?? [];
  if (label?.kind !== 'label') return [];
  if (parent.kind !== 'clause') return statements(parent, children(parent, 'shows'));
  return statements(group.kind === 'equation' ? group : group.kind === 'shows' ? owner : undefined, [parent]);
}

/** The part that a style such as `concl`, `prem 2` or `lhs` picks. `proposition` is the conclusion, read. */
export function styledPart(
  { assumptions }: WrittenStatement,
  proposition: Term,
  style: string,
): TextRange | undefined {
  const premises = [...assumptions];
  let conclusion = proposition;
  for (let rule; (rule = operandsOf(conclusion, 'imp')) && rule.length === 2; conclusion = rule[1])
    premises.push(rule[0]);
  conclusion = operandsOf(conclusion, 'Trueprop')?.[0] ?? conclusion;
  const sides = operandsOf(conclusion);
  const [name, number] = style.split(/\s+/);
  if (name === 'prem') return premises[Number(number) - 1];
  if (name === 'concl') return conclusion;
  return sides?.length === 2 ? sides[['lhs', 'rhs'].indexOf(name)] : undefined;
}

function operandsOf(term: Term, constant?: string): readonly Term[] | undefined {
  if (term.kind !== 'application' || term.head.kind !== 'constant') return undefined;
  return constant === undefined || baseOf(term.head.name) === constant ? term.args : undefined;
}
