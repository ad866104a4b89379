// The full names that Isabelle gives constants.
import type { NameScope } from '../../names/name-scope';
import type { Binding } from '../../names/table';

/** `written` tells the operation of a class, `max`, from the constant of its locale, `ord.max`. */
export function longNameOf(scope: NameScope, binding: Binding, written = ''): string {
  const { entry, path, name, isDerived } = binding;
  const locale = entry.region?.locale && scope.localeOf(entry);
  const isOperation = locale?.kind === 'class' && written.split('.').at(-2) !== locale.name;
  const context = locale && (isOperation ? `${locale.name}_class` : locale.name);
  const type = isDerived && entry.kind === 'type' ? entry.name : entry.owner;
  const owner = isDerived && path.length > (entry.path ? 1 : 0) ? undefined : type;
  return [entry.theory.name, context, ...path, owner, name].filter(Boolean).join('.');
}
