import { childrenOf, type InnerNode } from '../../inner/occurrences';
import type { ParseTree } from '../../inner/parse-tree';
import type { Elaboration } from '../../semantics';
import type { Chooser } from './brackets';

/** Takes the parse tree of the reading that has a type, or else the first. */
export function chooserOf(root: InnerNode, elaboration: Pick<Elaboration, 'fitting'> | undefined): Chooser {
  const [kept, dropped] = [new Set<unknown>(), new Set<unknown>()];
  const visit = (node: InnerNode, phrases: Set<unknown>): void => {
    if ('notation' in node) phrases.add(node.notation);
    const best =
      node.kind === 'ambiguous' &&
      phrases === kept &&
      (elaboration?.fitting(node.alternatives) ?? node.alternatives)[0];
    for (const part of childrenOf(node)) visit(part, !best || part === best ? phrases : dropped);
  };
  visit(root, kept);
  const fits = (tree: ParseTree): boolean => {
    if (tree.kind === 'choice') return tree.alternatives.some(fits);
    return tree.kind === 'token' || ((kept.has(tree) || !dropped.has(tree)) && tree.children.every(fits));
  };
  return ({ alternatives }) => alternatives.find(fits) ?? alternatives[0];
}
