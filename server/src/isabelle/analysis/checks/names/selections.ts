// A selection such as `f.simps(4)` that goes beyond the theorems of a fact which the theory states itself.
import { statementsOf } from '../../../inner/command-terms';
import type { Term } from '../../../inner/term';
import { resolve } from '../../../names/resolve';
import { sameItems } from '../../../names/same-value';
import type { Binding } from '../../../names/table';
import { commandRangeOf, scopeOfSpan } from '../../../names/theory-in-context';
import type { Command } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { type Branch, child, children, keywordIn, leafAt, textOf } from '../../../outer/grammar/tree';
import type { Problem } from '../../../text/problem';
import { counted, problemAt, type Site } from './finding';
import { referencesIn } from './references';

const STATES = new Set(
  'lemma theorem corollary proposition have show hence thus assume presume obtain locale'.split(' '),
);
/** Comparing all pairs of more equations would take too long. */
const MAX_EQUATIONS = 200;

function propositionsIn(branches: readonly Branch[]): number {
  const clauses = branches.flatMap((branch) =>
    branch.kind === 'clause' ? branch : children(branch, 'clause'),
  );
  return clauses.flatMap((clause) => children(clause, 'proposition')).length;
}

function statedCount(command: Command, { name, entry }: Binding): number | undefined {
  const tree = parseCommand(command);
  if (!STATES.has(tree.grammar)) return undefined;
  const { leaf, ancestors } = leafAt(tree, entry.offset)!;
  if (leaf.kind !== 'binding')
    return name === 'assms'
      ? propositionsIn([...children(tree, 'assumes'), ...children(tree, 'defines')])
      : undefined;
  const owner = ancestors.at(-2);
  if (owner?.kind === 'clause') return propositionsIn([owner]);
  const shows = owner === tree ? child(tree, 'shows') : undefined;
  return shows && propositionsIn(keywordIn(shows, 'shows') ? [shows] : children(shows, 'clause').slice(0, 1));
}

function spine(term: Term): [Term, ...Term[]] {
  if (term.kind === 'constraint') return spine(term.term);
  return term.kind === 'application' ? [...spine(term.head), ...term.args] : [term];
}

/** Whether two patterns have different constructors at one place. */
function areDisjoint(a: Term, b: Term): boolean {
  const [[first, ...left], [second, ...right]] = [spine(a), spine(b)];
  const [one, other] = [first, second].map((head) =>
    (head.kind === 'constant' || head.kind === 'fixed') && head.binding?.entry.kind !== 'abbreviation'
      ? head.binding?.entry
      : undefined,
  );
  if (!one || !other || [one, other].some(({ kind }) => kind === 'variable')) return false;
  return one !== other || left.some((arg, index) => index < right.length && areDisjoint(arg, right[index]));
}

/** `fun` splits an equation that overlaps an earlier one into several. */
function keepsEquations({ context }: Site, span: number): boolean {
  const statement = statementsOf(scopeOfSpan(context, span), context.theory.command(span)).find(
    ({ kind }) => kind === 'specification',
  );
  const sides = (statement?.parts ?? [])
    .filter(({ leaf }) => leaf.kind === 'proposition')
    .map(({ read }) => spine(spine(read.root as Term).at(-1)!))
    .map(([head, side]) => (head.kind === 'constant' && head.binding?.name === 'eq' ? side : undefined));
  return (
    sides.length <= MAX_EQUATIONS &&
    sides.every(
      (side, index) => side && sides.slice(0, index).every((earlier) => areDisjoint(earlier!, side)),
    )
  );
}

function theoremCount(site: Site, binding: Binding): number | undefined {
  const { context } = site;
  const { entry, name, isDerived } = binding;
  if (entry.theory !== context.summary.theory) return undefined;
  // Which of several locales lends a name last, only the order of their activation tells.
  const isRival = (other: Binding): boolean =>
    other.entry !== entry && !!other.entry.region?.locale && sameItems(other.path, binding.path);
  if (entry.region?.locale && site.scope.named('fact', name).some(isRival)) return undefined;
  const span = context.theory.spans.indexAt(commandRangeOf(context, entry, site.span).start);
  const command = context.theory.command(span);
  const tree = parseCommand(command);
  if (!tree.known || tree.error) return undefined;
  if (!isDerived) return entry.kind === 'fact' ? statedCount(command, binding) : undefined;
  const isAlone =
    children(child(tree, 'constants'), 'variables').flatMap((one) => children(one, 'binding')).length === 1;
  const areEquations =
    entry.kind === 'predicate'
      ? name === 'intros'
      : name === 'simps' &&
        (tree.grammar === 'primrec' || (tree.grammar === 'fun' && keepsEquations(site, span)));
  return isAlone && areEquations ? children(tree, 'equation').length : undefined;
}

export function selectionProblems(site: Site): Problem[] {
  return referencesIn(site.command).flatMap(({ name, selection }) => {
    const [binding, rival] = selection ? resolve(site.scope, 'fact', name) : [];
    const count = binding && !rival ? theoremCount(site, binding) : undefined;
    const numbers = count === undefined ? [] : children(selection, 'number');
    const wrong = numbers.find((leaf) => {
      const number = Number(textOf(site.command, leaf));
      return number < 1 || number > count!;
    });
    if (!wrong) return [];
    const message = `${name} has ${counted(count!, 'theorem')}, counted from 1.`;
    return problemAt(site, wrong, { code: 'fact-selection', severity: 'error', message });
  });
}
