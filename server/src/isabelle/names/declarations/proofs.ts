// The Isar commands that name something within a proof.
import { andList, conditions, declarePattern, declareVariables, labelled, variables } from './clauses';
import { DEFINITION } from './derived';
import type { Reader } from './reader';

export function statement(reader: Reader): void {
  andList(reader, () => labelled(reader, { main: true }));
  conditions(reader);
}

export function fix(reader: Reader): void {
  declareVariables(reader, 'variable', false);
}

export function obtain(reader: Reader): void {
  reader.skipGroup('(');
  if (!reader.at(':', 1) && !reader.at('[', 1)) {
    const found = variables(reader);
    if (!reader.accept('where') && reader.reading.command !== 'guess') return;
    for (const { name, type, mixfix } of found) reader.declare(name, 'variable', { type, mixfix });
  }
  statement(reader);
}

export function define(reader: Reader): void {
  const found = variables(reader);
  reader.accept('where');
  const derived = reader.atName() && (reader.at(':', 1) || reader.at('[', 1)) ? undefined : DEFINITION;
  for (const { name, type, mixfix } of found) reader.declare(name, 'variable', { type, mixfix, derived });
  statement(reader);
}

export function letBindings(reader: Reader): void {
  andList(reader, () => {
    andList(reader, () => {
      const pattern = reader.text();
      if (pattern) declarePattern(reader, pattern, {});
    });
    if (reader.accept('=')) reader.term();
  });
}

/** `case label: (Cons x xs)` */
export function proofCase(reader: Reader): void {
  const label = reader.label();
  const parenthesized = reader.accept('(');
  const name = reader.name();
  const fact = label ?? (name && { ...name, name: name.name.slice(name.name.lastIndexOf('.') + 1) });
  if (fact) reader.declare(fact, 'case');
  if (!parenthesized) return;
  for (let variable; (variable = reader.name());) reader.declare(variable, 'variable');
}

export function subgoal(reader: Reader): void {
  const label = reader.name();
  if (label) reader.declare(label, 'fact');
  reader.skipGroup('[');
  const premises = reader.accept('premises') ? reader.name() : undefined;
  if (premises) reader.declare(premises, 'fact', { inner: true });
  reader.skipGroup('[');
  if (reader.accept('for')) declareVariables(reader, 'variable', true);
}
