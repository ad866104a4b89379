// The commands that state theorems, and those that name something within a proof.
import { type Branch, child, children, keywordIn } from '../../outer/grammar/tree';
import {
  clauses,
  conditions,
  contextElements,
  declarePattern,
  declareVariables,
  forVariables,
  implicitFact,
  labelOf,
  variablesOf,
} from './clauses';
import { DEFINITION } from './derived';
import type { Reader } from './reader';
import type { Derived } from './reading';

export function theorem(reader: Reader): void {
  const { tree } = reader;
  const name = labelOf(tree);
  const [shows, obtains] = [child(tree, 'shows'), child(tree, 'obtains')];
  reader.declare(name, 'fact');
  contextElements(reader, true);
  // In `lemma a: "A" and b: "B"` the names are equals.
  clauses(reader, shows, { main: !name || !keywordIn(shows, 'shows'), patternsAreInner: true });
  if (reader.brief) return;
  conditions(reader, tree);
  if (!obtains) return;
  implicitFact(reader, 'that', obtains);
  for (const each of children(obtains, 'obtainCase')) {
    const part = { start: each.start, end: keywordIn(each, ')')?.end ?? each.end };
    reader.declare(child(each, 'binding'), 'fact', { inner: true, part });
    obtainCase(reader, each);
  }
}

function obtainCase(reader: Reader, branch: Branch): void {
  declareVariables(reader, child(branch, 'fixes'), 'variable', true);
  clauses(reader, branch, { inner: true });
}

export function consider(reader: Reader): void {
  for (const each of children(child(reader.tree, 'obtains'), 'obtainCase')) obtainCase(reader, each);
}

/** `lemmas` and `note` */
export function factBindings(reader: Reader): void {
  for (const each of children(reader.tree, 'factBinding')) reader.declare(labelOf(each), 'fact');
  forVariables(reader, reader.tree);
}

export function statement(reader: Reader): void {
  clauses(reader, child(reader.tree, 'shows'), { main: true });
  conditions(reader, reader.tree);
}

export function fix(reader: Reader): void {
  declareVariables(reader, child(reader.tree, 'fixes'), 'variable', false);
}

export function obtain(reader: Reader, derived?: Derived): void {
  for (const { binding, type, mixfix } of variablesOf(reader, child(reader.tree, 'fixes')))
    reader.declare(binding, 'variable', { type, mixfix, derived });
  statement(reader);
}

export function define(reader: Reader): void {
  obtain(reader, labelOf(child(child(reader.tree, 'shows'), 'clause')) ? undefined : DEFINITION);
}

export function letBindings(reader: Reader): void {
  for (const each of children(reader.tree, 'letBinding'))
    for (const pattern of children(each, 'pattern')) declarePattern(reader, pattern, {});
}

/** `case label: (Cons x xs)` */
export function proofCase(reader: Reader): void {
  const { tree } = reader;
  const leaf = child(tree, 'case');
  const named = leaf && reader.named(leaf);
  const base = named && { ...named, name: named.name.slice(named.name.lastIndexOf('.') + 1) };
  reader.declare(labelOf(tree) ?? base, 'case');
  for (const variable of children(tree, 'binding')) reader.declare(variable, 'variable');
}

export function subgoal(reader: Reader): void {
  const { tree } = reader;
  reader.declare(labelOf(tree), 'fact');
  reader.declare(child(child(tree, 'premises'), 'binding'), 'fact', { inner: true });
  forVariables(reader, tree);
}
