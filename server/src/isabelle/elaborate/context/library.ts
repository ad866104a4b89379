// The types and classes of HOL that its literals and packages build on.
import type { Term } from '../../logic/term';
import { applied, type Typ, unknown } from '../../logic/typ';
import type { NameScope } from '../../names/name-scope';
import { baseOf, type Entry } from '../../names/summary';
import type { Binding } from '../../names/table';
import { longNameOf } from './long-names';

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

/** By its long name. Opaque in another logic. */
export function libraryConstant(scope: NameScope, name: string, type: Typ): Term {
  const binding = constantNamed(scope, name);
  return binding ? { kind: 'Const', name, type, binding } : { kind: 'Opaque', type };
}

export function constantNamed(scope: NameScope, longName: string): Binding | undefined {
  return scope
    .all('bindings', baseOf(longName))
    .find((one) => one.space === 'constant' && longNameOf(scope, one, longName) === longName);
}

export function isHol(scope: NameScope): boolean {
  return libraryEntry(scope, 'type', 'HOL', 'bool') !== undefined;
}
