import type { Named } from '../../isabelle/outer/header';
import type { Problem } from '../../isabelle/text/problem';
import type { Theory } from '../../isabelle/outer/theory';
import { memoized } from '../../isabelle/text/memo';
import type { Snapshot } from '../snapshot';
import type { TheoryNode } from '../theories/theory-node';

const MAX_CYCLE_SHOWN = 12;

export function importCycles(snapshot: Snapshot, node: TheoryNode, theory: Theory): Problem[] {
  // In a broken header, what looks like an import may be the first command.
  if (theory.header.error) return [];
  const chainFrom = memoized((key) => {
    const parent = snapshot.theory(key);
    return parent && snapshot.importChain(parent, node);
  });
  return theory.header.imports.flatMap((written, index) => {
    const { uri, key, guessed } = node.imports[index] ?? {};
    const chain = uri && !guessed && chainFrom(key!);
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
