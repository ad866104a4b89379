// Which of several parses the types allow.
import type { Statement } from '../../inner/command-terms';
import { childrenOf, type InnerNode } from '../../inner/occurrences';
import type { ParseChoice, ParseTree } from '../../inner/parse-tree';
import type { Term } from '../../inner/term';
import type { NameScope } from '../../names/name-scope';
import type { Command } from '../../outer/command';
import { typesOf } from './proof-context';
import type { Inference } from '../inference/inference';

/** Keeps those that fit, or all if types do not tell. */
export type ParseFilter = (alternatives: readonly Term[]) => readonly Term[];

export function parseFilterOf(inferred: () => Inference | undefined): ParseFilter {
  return (alternatives) => {
    for (const [term, indexes] of inferred()?.chosen ?? [])
      if (term.kind === 'ambiguous' && term.alternatives === alternatives)
        return indexes.map((index) => alternatives[index]);
    return alternatives;
  };
}

/** Types are inferred only if it is asked. */
export function parseFilter(scope: NameScope, command: Command, statement: Statement): ParseFilter {
  return parseFilterOf(() => typesOf(scope, command, statement));
}

/** Chooses among the parse trees of a term as the filter does among its readings. */
export function treeChooser(root: InnerNode, filter: ParseFilter): (choice: ParseChoice) => ParseTree {
  const [kept, dropped] = [new Set<unknown>(), new Set<unknown>()];
  const visit = (node: InnerNode, phrases: Set<unknown>): void => {
    if ('notation' in node) phrases.add(node.notation);
    const best = node.kind === 'ambiguous' && phrases === kept && filter(node.alternatives)[0];
    for (const part of childrenOf(node)) visit(part, !best || part === best ? phrases : dropped);
  };
  visit(root, kept);
  const fits = (tree: ParseTree): boolean => {
    if (tree.kind === 'choice') return tree.alternatives.some(fits);
    return tree.kind === 'token' || ((kept.has(tree) || !dropped.has(tree)) && tree.children.every(fits));
  };
  return ({ alternatives }) => alternatives.find(fits) ?? alternatives[0];
}
