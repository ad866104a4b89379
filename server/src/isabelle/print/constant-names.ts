// The shortest name by which a scope reaches a constant.
import { constantInSight, isOfContext } from '../elaborate/facts/constants';
import type { Library } from '../elaborate/facts/library';
import type { Const } from '../logic/term';
import type { NameScope } from '../names/name-scope';
import { accessTo, resolve } from '../names/resolve';
import { baseOf } from '../names/summary';
import { type Binding, fullName } from '../names/table';

export function constantName(scope: NameScope, library: Library | undefined, constant: Const): string {
  const { name, access } = constant;
  if (access !== undefined) return access;
  const parts = name.split('.');
  const shortest = (least: number, means: (written: string) => boolean): string =>
    parts
      .map((_, at) => parts.slice(-1 - at).join('.'))
      .slice(least - 1)
      .find(means) ?? name;
  const usual = library?.printedLength(name);
  if (usual) return shortest(usual, (written) => isAsInLibrary(scope, library!, written));
  const binding = constant.binding ?? resolve(scope, 'constant', name).at(0);
  if (!binding) return name;
  // Without its locale's name, it would be the constant that takes no parameters.
  const isOfLocale = parts[1] === scope.localeOf(binding.entry)?.name && isOfContext(scope, binding);
  return shortest(isOfLocale ? parts.length - 1 : 1, (written) => isUniqueName(scope, written, binding));
}

/** Isabelle prints no name that another constant has too, even if this one hides it. */
export function isUniqueName(scope: NameScope, written: string, binding: Binding): boolean {
  const qualifiers = written.split('.').slice(0, -1);
  const reached = scope
    .named('constant', baseOf(written))
    .filter(
      (one) => one.space === 'constant' && one.entry.kind !== 'syntax' && accessTo(scope, one, qualifiers),
    );
  return (
    reached.length > 0 &&
    reached.every((one) => one.entry === binding.entry && fullName(one) === fullName(binding))
  );
}

/** Whether no later theory, and no context, has given the name another meaning or hidden it. */
function isAsInLibrary(scope: NameScope, library: Library, written: string): boolean {
  const isLibraryConstant = (binding: Binding): boolean => {
    const constant = library.covers(binding.entry.theory) && constantInSight(scope, binding);
    return !!constant && (constant.access === undefined || !scope.locale || written.includes('.'));
  };
  const meanings = resolve(scope, 'constant', written);
  const isHidden =
    meanings.length === 0 &&
    scope.all('hidings', baseOf(written)).some((one) => !library.covers(one.theory) && scope.sees(one));
  return !isHidden && meanings.every(isLibraryConstant);
}
