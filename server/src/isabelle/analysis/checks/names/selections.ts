// A selection such as `f.simps(4)` that goes beyond the theorems of a fact.
import type { Command } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { type Branch, child, children, keywordIn, leafAt, textOf } from '../../../outer/grammar/tree';
import { isWhollyKnown } from '../../../semantics/facts';
import type { Binding } from '../../../semantics/names';
import type { Problem } from '../../../text/problem';
import type { Site } from '../site';
import { mostInCase } from './case-facts';
import { counted, problemAt } from './finding';
import type { Reference } from './references';
import { graded, isOfLibrary, sureFact } from './sure-fact';

const STATES = new Set(
  'lemma theorem corollary proposition have show hence thus assume presume obtain locale'.split(' '),
);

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

/** Each equation or rule gives a theorem, or several if `fun` splits it. */
function leastCount(command: Command, { name }: Binding): number {
  const tree = parseCommand(command);
  const isAlone =
    children(child(tree, 'constants'), 'variables').flatMap((one) => children(one, 'binding')).length === 1;
  return isAlone &&
    /^(p?simps|intros)$/.test(name) &&
    /^(fun|primrec)/.test(tree.grammar) === (name !== 'intros')
    ? children(tree, 'equation').length
    : 0;
}

/** Undefined if it is not known, or plainly reaches `wanted`. */
function theoremCount(site: Site, binding: Binding, written: string, wanted: number): number | undefined {
  const { entry, isDerived } = binding;
  const { facts, scope } = site;
  if (entry.kind === 'case') return mostInCase(site, binding);
  if (!isOfLibrary(site, binding)) {
    const command = entry.source ?? facts?.sources.commandOf(entry);
    if (!command || !parseCommand(command).known || parseCommand(command).error) return undefined;
    const stated = !isDerived && entry.kind === 'fact' ? statedCount(command, binding) : undefined;
    if (stated !== undefined || leastCount(command, binding) >= wanted) return stated;
  }
  const theorems = scope.imports.complete ? facts?.bound(scope, binding, written) : undefined;
  return theorems?.every(({ prop }) => isWhollyKnown(prop)) ? theorems.length : undefined;
}

export function selectionProblems(site: Site, { name, branch }: Reference): Problem[] {
  const leaves = children(child(branch, 'selection'), 'number');
  const numbers = leaves.map((leaf) => Number(textOf(site.command, leaf)));
  const code = 'fact-selection';
  if (numbers.includes(0))
    return [
      problemAt(site, leaves[numbers.indexOf(0)], {
        code,
        severity: 'error',
        message: 'The theorems of a fact are counted from 1.',
      }),
    ];
  const highest = numbers.reduce((a, b) => Math.max(a, b), 0);
  const binding = highest > 1 ? sureFact(site, name) : undefined;
  const count = binding && theoremCount(site, binding, name, highest);
  if (!binding || count === undefined || count >= highest) return [];
  const bound = binding.entry.kind === 'case' && count > 1 ? 'at most ' : '';
  const message = `${name} has ${bound}${counted(count, 'theorem')}.`;
  const wrong = leaves[numbers.findIndex((number) => number > count)];
  return [problemAt(site, wrong, { code, ...graded(site, binding, message) })];
}
