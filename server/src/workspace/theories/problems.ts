import type { Named } from '../../isabelle/outer/header';
import type { Problem } from '../../isabelle/text/problem';
import type { Theory } from '../../isabelle/outer/theory';
import { memoized } from '../../isabelle/text/memo';
import { importChain } from './closure';
import type { TheoryGraph } from './graph';
import type { TheoryNode } from './theory-node';

const MAX_CYCLE_SHOWN = 12;

export function importProblems(graph: TheoryGraph, node: TheoryNode, theory: Theory): Problem[] {
  // In a broken header, what looks like an import may be the first command.
  if (theory.header.error) return [];
  const chainFrom = memoized((uri) => {
    const parent = graph.get(uri);
    return parent && importChain(graph, parent, node);
  });
  return theory.header.imports.flatMap((written, index) => {
    const { uri, guessed } = node.resolutions[index] ?? {};
    const chain = uri && !guessed && chainFrom(uri);
    return chain ? cycle(written, [node, ...chain]) : [];
  });
}

function cycle({ start, end }: Named, chain: readonly TheoryNode[]): Problem {
  const names = chain.map(({ name }) => name);
  if (names.length > MAX_CYCLE_SHOWN)
    names.splice(MAX_CYCLE_SHOWN - 2, names.length - MAX_CYCLE_SHOWN + 1, '…');
  return {
    start,
    end,
    severity: 'error',
    code: 'import-cycle',
    message: `The imports form a cycle: ${names.join(' → ')}.`,
  };
}
