// The types and classes of HOL that its literals and packages build on.
import { applied, type Typ, unknown } from '../../logic/typ';
import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';

export function libraryEntry(
  scope: NameScope,
  kind: 'type' | 'class',
  theory: string,
  name: string,
): Entry | undefined {
  return scope
    .all('bindings', name)
    .find(({ entry, isDerived }) => entry.kind === kind && entry.theory.name === theory && !isDerived)?.entry;
}

const HOL_THEORIES = {
  bool: 'HOL',
  set: 'Set',
  unit: 'Product_Type',
  list: 'List',
  char: 'String',
  literal: 'String',
};

/** Unknown in another logic. */
export function holType(scope: NameScope, name: keyof typeof HOL_THEORIES, ...args: Typ[]): Typ {
  const entry = libraryEntry(scope, 'type', HOL_THEORIES[name], name);
  return entry ? applied(entry, args) : unknown();
}
