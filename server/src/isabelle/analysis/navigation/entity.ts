// The one identity of what a name stands for. References, highlights, rename and the call hierarchy all compare by it.
import type { Binding, Entry } from '../../semantics/names';
import type { Reference, Variable } from './reference';

/** One name of a declaration, or a variable that no command declares. */
export type Entity =
  | { readonly name: string; readonly binding: Binding; readonly variable?: undefined }
  | { readonly name: string; readonly variable: Variable; readonly binding?: undefined };

/** Undefined when the declaration is unknown. */
export function entityOf({ name, variable, targets }: Reference): Entity | undefined {
  if (variable) return { name, variable };
  const binding = targets.at(0);
  return binding && { name: binding.entry.kind === 'case' ? binding.entry.name : binding.name, binding };
}

/** Of an ambiguous name or phrase, any meaning counts. */
export function refersTo({ name, targets, variable }: Reference, entity: Entity): boolean {
  if (entity.binding) return targets.some((target) => sameBinding(target, entity.binding));
  return variable !== undefined && name === entity.name && sameVariable(variable, entity.variable);
}

/** Whether a reference is to any of the names that a declaration gives, as `f` gives `f_def` and `f.simps`. */
export function stemsFrom({ targets }: Pick<Reference, 'targets'>, entry: Entry): boolean {
  return targets.length > 0 && sameEntry(targets[0].entry, entry);
}

export function sameEntry(a: Entry, b: Entry): boolean {
  return a.name === b.name && samePlace(a, b);
}

export function sameBinding(a: Binding, b: Binding): boolean {
  return (
    (a.space === b.space || a.entry.kind === 'locale') &&
    samePlace(a.entry, b.entry) &&
    (a.name === b.name || a.entry.kind === 'case')
  );
}

/** This holds also across two readings of a theory. */
function samePlace(a: Entry, b: Entry): boolean {
  return (
    a.offset === b.offset &&
    a.command === b.command &&
    a.source === b.source &&
    a.theory.id === b.theory.id &&
    a.theory.name === b.theory.name
  );
}

export function sameVariable(a: Variable, b: Variable): boolean {
  return a.kind === b.kind && a.extent.start === b.extent.start && a.binder?.start === b.binder?.start;
}
