import type { Header } from '../../isabelle/outer/header';
import type { Problem } from '../../isabelle/text/problem';
import { displayPath } from '../files/uris';
import type { Snapshot } from '../snapshot';
import type { TheoryNode } from '../theories/theory-node';

/**
 * No two theories that a theory builds on may have one name, whatever their sessions, and neither may the theory
 * itself. Two that come through the same import are that import's mistake.
 */
export function duplicateTheories(snapshot: Snapshot, node: TheoryNode, header: Header): Problem[] {
  if (header.error) return [];
  const problems: Problem[] = [];
  const first = new Map<string, { theory: TheoryNode; through: number }>();
  // A text that stands for no file may be a version of one of its imports' files.
  if (node.key.startsWith('file:')) first.set(node.name, { theory: node, through: -1 });
  const seen = new Set([node.key]);
  header.imports.forEach(({ start, end }, through) => {
    const edges = node.imports.slice(through, through + 1);
    for (const { uri, key, guessed } of edges) {
      const theory = uri && !guessed ? snapshot.theory(key) : undefined;
      if (!theory || seen.has(theory.key)) continue;
      seen.add(theory.key);
      edges.push(...theory.imports);
      const other = first.get(theory.name);
      if (!other) first.set(theory.name, { theory, through });
      if (!other || other.through === through || problems.at(-1)?.start === start) continue;
      const message = `Two theories are named ${theory.name}: ${displayPath(other.theory.uri)} and ${displayPath(theory.uri)}. One of them needs another name.`;
      problems.push({ start, end, severity: 'error', code: 'duplicate-theory', message });
    }
  });
  return problems;
}
