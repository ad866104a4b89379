// What inference may rest an error on, by the provenance of entities and the openness of name spaces.
import type { TFree, TypeApp } from '../../logic/typ';
import { mayLackPredicate } from '../../names/locale-parameters';
import type { NameScope } from '../../names/name-scope';
import { type Opening, openingOf, provenanceOf } from '../../names/openness';
import type { Entry } from '../../names/summary';
import { algebraAt } from './arities';

/**
 * A statement that clashes is tried again with less trust. With `sure`, what we only assume has an unknown type.
 * With `closed`, so has what an open name space might change.
 */
export type Trust = 'all' | 'sure' | 'closed';

/** Whether a name that seems free may be a constant that we do not see. */
export function mayBeConstant(scope: NameScope, name: string, trust: Trust): boolean {
  const opening = trust !== 'all' && openingOf(scope, 'constant', name);
  return !!opening && (trust === 'closed' || opening.evidence === 'named');
}

/** Whether a constant or parameter may not be what its name means to Isabelle. */
export function mayMeanAnother(scope: NameScope, name: string, entry: Entry): boolean {
  const opening = openingOf(scope, 'constant', name);
  const isRedeclared =
    opening?.evidence === 'named' && (!opening.cause || scope.order(opening.cause) > scope.order(entry));
  return (
    isRedeclared ||
    provenanceOf(scope, entry) === 'assumed' ||
    mayLackPredicate(scope, entry) ||
    // We may have taken `hide_const` to hide a namesake.
    (entry.kind === 'parameter' && scope.all('hidings', name).length > 0)
  );
}

/** Whether a type may be of a class though nothing that we see says so. */
export function mayBeOfClass(scope: NameScope, type: TFree | TypeApp, wanted: Entry, trust: Trust): boolean {
  if (provenanceOf(scope, wanted) === 'assumed') return true;
  if (type.kind === 'TFree') return type.isPresumed || (trust === 'closed' && !!openingOf(scope, 'typing'));
  const opening = openingOf(scope, 'typing', type.entry.name);
  if (opening && (trust === 'closed' || opening.evidence === 'named')) return true;
  return provenanceOf(scope, type.entry) === 'assumed' || algebraAt(scope).hasStrayArity(wanted);
}

/** Why a statement that fits only with the trust `closed` may still be right. */
export function openingForTypes(scope: NameScope): Opening | undefined {
  return openingOf(scope, 'constant') ?? openingOf(scope, 'typing');
}
