import { isTypo } from '../../isabelle/text/typos';
import type { Named } from '../../isabelle/outer/header';
import { splitImport } from '../../isabelle/outer/library';
import type { Problem } from '../../isabelle/text/problem';
import type { Theory } from '../../isabelle/outer/theory';
import { memoized } from '../../isabelle/text/memo';
import type { Resolution } from '../sessions/imports';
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
    const { name, start, end } = written;
    const resolution: Resolution = node.resolutions[index] ?? {};
    if (name.endsWith('.thy')) {
      const fixes = [{ title: 'Remove .thy', edits: [{ start: end - 4, end, text: '' }] }];
      const message = 'An import names a theory, without .thy.';
      return { start, end, severity: 'error', code: 'missing-import', message, fixes } as const;
    }
    const chain = resolution.uri && chainFrom(resolution.uri);
    return chain ? cycle(written, [node, ...chain]) : missing(written, resolution, node.name);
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

function missing(
  { name, start, end }: Named,
  { missingFrom, sessionless, neighbours = [] }: Resolution,
  importer: string,
): Problem[] {
  if (!missingFrom) return [];
  const { base } = splitImport(name);
  const meant = neighbours.filter(
    (other) => other !== importer && (isTypo(other, base) || other.toLowerCase() === base.toLowerCase()),
  );
  const fixes = meant.slice(0, 3).map((other) => ({
    title: `Change to ${other}`,
    edits: [{ start, end, text: name.slice(0, name.length - base.length) + other }],
  }));
  const message = `There is no theory ${base} in ${missingFrom}.`;
  return [
    { start, end, severity: sessionless ? 'warning' : 'error', code: 'missing-import', message, fixes },
  ];
}
