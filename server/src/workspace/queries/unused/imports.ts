import { mayMatter, unusedImport } from '../../../isabelle/analysis/unused/imports';
import { splitImport } from '../../../isabelle/outer/library';
import type { Theory } from '../../../isabelle/outer/theory';
import type { Problem } from '../../../isabelle/text/problem';
import { parentUri } from '../../files/uris';
import type { Snapshot } from '../../snapshot';
import type { ImportEdge, TheoryNode } from '../../theories/theory-node';
import { actsUnnamed } from './vocabularies';

/** The theories that an import brings, itself included. One with no file stands as its name. */
type Closure = ReadonlySet<TheoryNode | string>;

/**
 * Each import is judged as if those reported before it were gone, so that all can be removed together. Without
 * `isWritten` the users of the theory are not known, and only redundant imports are reported.
 */
export async function unusedImports(
  snapshot: Snapshot,
  node: TheoryNode,
  theory: Theory,
  isWritten: ((word: string) => boolean) | undefined,
): Promise<Problem[]> {
  const { imports, error } = theory.header;
  if (error || node.imports.length !== imports.length || node.imports.some(({ guessed }) => guessed))
    return [];
  const kept = new Map(node.imports.map((edge, index) => [index, closureOf(snapshot, edge)]));
  // An import that leads back here is a cycle, which has its own message.
  if ([...kept.values()].some((closure) => closure.has(node))) return [];
  const problems: Problem[] = [];
  const report = (index: number, message: string): void => {
    kept.delete(index);
    problems.push(unusedImport(theory, imports[index], message));
  };
  const others = (index: number): [number, Closure][] => [...kept].filter(([other]) => other !== index);

  for (const [index, [head]] of [...kept].reverse()) {
    const bringer = others(index).find(([, closure]) => closure.has(head));
    if (bringer) report(index, `This import is redundant: ${imports[bringer[0]].name} already brings it.`);
  }
  // A theory that declares nothing is there to gather its imports.
  const gathers = snapshot.summaryOf(node.key)?.entries.length === 0;
  for (const [index, closure] of isWritten && !gathers ? [...kept] : []) {
    const rest = others(index);
    const own = [...closure].filter((member) => !rest.some(([, other]) => other.has(member)));
    if (rest.length === 0 || (await anyMatters(snapshot, own, isWritten!))) continue;
    if (!(await keepsBuilt(snapshot, node, own[0] as TheoryNode)))
      report(
        index,
        'Nothing that only this import brings is used, here or in a theory that imports this one.',
      );
  }
  return problems;
}

/** Whether a session would stop checking the proofs of a theory without this import of it. */
async function keepsBuilt(snapshot: Snapshot, importer: TheoryNode, head: TheoryNode): Promise<boolean> {
  const session = await snapshot.catalog.sessionOf(parentUri(head.uri));
  if (!session || session.theories.some((name) => splitImport(name).base === head.name)) return false;
  return !snapshot
    .descendantsOf(head)
    .some(({ key, imports }) => key !== importer.key && imports.some((edge) => edge.key === head.key));
}

function closureOf(snapshot: Snapshot, edge: ImportEdge): Closure {
  const head = edge.uri === undefined ? undefined : snapshot.theory(edge.key);
  const theories = head ? [head, ...snapshot.ancestorsOf(head)] : [];
  const absent = [edge, ...theories.flatMap(({ imports }) => imports)].filter(({ uri }) => !uri);
  // Of an absent theory, only this one is sure to rest on `Main`.
  const isComplex = absent.some(({ name }) => name === 'Complex_Main');
  return new Set([...theories, ...absent.map(({ name }) => name), ...(isComplex ? ['Main'] : [])]);
}

async function anyMatters(
  snapshot: Snapshot,
  members: readonly (TheoryNode | string)[],
  isWritten: (word: string) => boolean,
): Promise<boolean> {
  const theories = members.filter((member) => typeof member !== 'string');
  if (theories.length < members.length) return true;
  for (const theory of theories) {
    await snapshot.pause();
    const summary = snapshot.summaryOf(theory.key);
    if (!summary || theory.interface!.keywords.length > 0) return true;
    if (mayMatter(summary, snapshot.environment.symbols, isWritten)) return true;
  }
  for (const theory of theories) if (await actsUnnamed(snapshot, theory)) return true;
  return false;
}
