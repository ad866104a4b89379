import {
  baseOf,
  type Binding,
  bindingsIn,
  exportedInSight,
  localBindings,
  type NameScope,
  resolve,
  type Space,
} from '../../../semantics/names';
import { isTypo } from '../../../text/typos';

const MAX_NEAR = 3;

/**
 * Whether a near name shows a slip even where ML may declare anything. ML numbers what it generates, and marks it
 * with a plural, a capital or a prime. A name with another first letter, as `match` for `catch`, is another word.
 */
export function showsSlip(near: string, name: string): boolean {
  const stem = (text: string): string => text.replace(/\d|(?<=.)[sA-Z']*(?=\.|$)/g, '');
  return stem(near) !== stem(name) && near.slice(1) !== name.slice(1);
}

/** The names in sight that are one slip away, in the last part or in a qualifier; the nearest declared first. */
export function nearNames(scope: NameScope, space: Space, name: string): string[] {
  const base = baseOf(name);
  const qualifiers = name.split('.').slice(0, -1);
  const found = new Set<string>();
  const consider = (binding: Binding): void => {
    if (binding.space === space && binding.entry.kind !== 'syntax' && isTypo(binding.name, base))
      found.add([...qualifiers, binding.name].join('.'));
    if (qualifiers.length === 0) {
      if (binding.path.length === 1 && isTypo(`${binding.path[0]}.${binding.name}`, name))
        found.add(`${binding.path[0]}.${binding.name}`);
      return;
    }
    // A qualifier is the name of something else: a type, a function, a locale or a case.
    qualifiers.forEach((qualifier, index) => {
      if (isTypo(binding.name, qualifier))
        found.add([...qualifiers.with(index, binding.name), base].join('.'));
    });
  };
  for (const binding of localBindings(scope.locals)) consider(binding);
  for (const summary of [scope.summary, ...scope.imports.summaries.toReversed()]) {
    bindingsIn(summary, space).forEach(consider);
    if (space === 'fact' && qualifiers.length > 0) bindingsIn(summary, 'constant').forEach(consider);
  }
  for (const binding of exportedInSight(scope, space)) consider(binding);
  return [...found].filter((near) => resolve(scope, space, near).length > 0).slice(0, MAX_NEAR);
}
