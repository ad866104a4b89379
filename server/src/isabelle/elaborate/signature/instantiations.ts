// What an `instantiation` defines.
import { applied, generalized, tvar, type Typ, unknown } from '../../logic/typ';
import type { NameScope } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import { baseOf, type Entry, itemsOf } from '../../names/summary';
import { classGraphAt, readSort } from '../context/classes';
import { typeDefinitionOf, writtenType } from '../context/written-types';

/** In `instantiation t :: plus`, the name `plus_t` stands for the operation `plus` at the type `t`. */
export function operationType(scope: NameScope, entry: Entry): Typ | undefined {
  let block = entry.region;
  while (block?.parent?.instantiates) block = block.parent;
  if (!block?.instantiates) return undefined;
  const { directives } = scope.summaryOf(entry.theory);
  for (const arity of itemsOf(directives, block.command)) {
    if (arity.kind !== 'arity' || !entry.name.endsWith(`_${baseOf(arity.type)}`)) continue;
    const sort = readSort(scope, arity.sort);
    const isInstantiated = (own: Entry | undefined): boolean =>
      !!own && sort.some((one) => classGraphAt(scope).isSubclass(one, own));
    const operation = scope
      .all('bindings', entry.name.slice(0, -baseOf(arity.type).length - 1))
      .findLast((one) => one.entry.kind === 'parameter' && isInstantiated(scope.localeOf(one.entry)));
    const type = resolve(scope, 'type', arity.type).at(0)?.entry;
    const parameters = type && typeDefinitionOf(type);
    if (!operation || !parameters || /record|synonym/.test(parameters.form)) continue;
    const args = parameters.parameters.map((_, at) => tvar(readSort(scope, arity.argumentSorts.at(at))));
    const written = writtenType(scope, operation.entry) ?? unknown();
    return generalized(written, new Map([["'a", applied(type, args)]]));
  }
  return undefined;
}
