import { isOtherLogic, libraryTheory } from '../../isabelle/outer/library';
import { Imports } from '../../isabelle/names/imports';
import type { Summary } from '../../isabelle/names/summary';
import { builtinSummaries, type LibraryPart } from '../../isabelle/names/builtin';
import { sameItems } from '../../isabelle/text/same-items';
import type { TheoryGraph } from './graph';
import type { TheoryNode } from './theory-node';

/** All that a theory imports, as far as it is loaded; each comes after its own imports. */
export function ancestorsOf(graph: TheoryGraph, root: TheoryNode): TheoryNode[] {
  const ordered: TheoryNode[] = [];
  const entered = new Set([root.key]);
  const path = [{ node: root, next: 0 }];
  while (path.length > 0) {
    const top = path.at(-1)!;
    if (top.next === top.node.imports.length) {
      ordered.push(path.pop()!.node);
      continue;
    }
    const parent = graph.get(top.node.imports[top.next++].key);
    if (!parent || entered.has(parent.key)) continue;
    entered.add(parent.key);
    path.push({ node: parent, next: 0 });
  }
  return ordered.slice(0, -1);
}

/** The shortest chain of imports from one theory to another, both included. */
export function importChain(graph: TheoryGraph, from: TheoryNode, to: TheoryNode): TheoryNode[] | undefined {
  const reachedFrom = new Map<TheoryNode, TheoryNode | undefined>([[from, undefined]]);
  for (const [node] of reachedFrom)
    for (const parent of graph.parentsOf(node)) if (!reachedFrom.has(parent)) reachedFrom.set(parent, node);
  if (!reachedFrom.has(to)) return undefined;
  const chain: TheoryNode[] = [];
  for (let node: TheoryNode | undefined = to; node; node = reachedFrom.get(node)) chain.push(node);
  return chain.reverse();
}

/** A theory and those that import it, nearest first. */
export function descendantsOf(graph: TheoryGraph, root: TheoryNode): TheoryNode[] {
  const children = new Map<TheoryNode, TheoryNode[]>();
  for (const node of graph.nodes.values())
    for (const parent of graph.parentsOf(node))
      if (!children.get(parent)?.push(node)) children.set(parent, [node]);
  const reached = new Set([graph.get(root.key) ?? root]);
  for (const node of reached) for (const child of children.get(node) ?? []) reached.add(child);
  return [...reached];
}

/** Gives `previous` back if nothing that the theory imports has changed. */
export function importsOf(graph: TheoryGraph, root: TheoryNode, previous?: Imports): Imports {
  const ancestors = ancestorsOf(graph, root);
  const read = new Map<TheoryNode | undefined, Summary>();
  for (const node of ancestors) {
    const summary = graph.summarized(node.key)?.summary;
    if (summary) read.set(node, summary);
  }
  const absent = [root, ...read.keys()].flatMap((node) =>
    node!.imports.filter(({ uri, key }) => !uri || !read.has(graph.get(key))).map(({ name }) => name),
  );
  // A text without a header is read in `Main`, but may have been cut from any theory.
  const isHeadless = root.interface?.imports.length === 0 && root.name !== 'Pure';
  if (isHeadless) absent.push('Main');
  const present = new Set([root, ...read.keys()].map((node) => node!.name));
  const summaries = [...builtinParts(absent, present).flatMap(builtinSummaries), ...read.values()];
  const isGuessed = [root, ...ancestors].some(({ imports }) => imports.some(({ guessed }) => guessed));
  const complete = !isGuessed && !isHeadless && absent.every((name) => libraryTheory(name).knownNotation);
  if (
    previous?.complete === complete &&
    previous.absent.join() === absent.join() &&
    sameItems(previous.summaries, summaries)
  )
    return previous;
  const parents = [...read].map(
    ([node, summary]) =>
      [summary, graph.parentsOf(node!).flatMap((parent) => read.get(parent) ?? [])] as const,
  );
  return new Imports(summaries, new Map(parents), complete, absent);
}

/** The built-in notation that stands in for absent imports. */
function builtinParts(absent: readonly string[], present: ReadonlySet<string>): LibraryPart[] {
  const foundations = new Set(absent.map((name) => libraryTheory(name).foundation));
  const hol = !present.has('HOL') && !present.has('IFOL') && !absent.some(isOtherLogic);
  const parts: LibraryPart[] = ['core'];
  if (!present.has('Pure')) parts.push('Pure');
  if (hol && (foundations.has('Main') || foundations.has('Complex_Main'))) parts.push('Main');
  if (hol && foundations.has('Complex_Main')) parts.push('Complex_Main');
  return parts;
}
