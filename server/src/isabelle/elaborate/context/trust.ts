// What inference may rest an error on, by the provenance of entities and the openness of name spaces.
import type { Fixed } from '../../inner/term';
import type { TFree, TypeApp } from '../../logic/typ';
import { isLibraryTheory } from '../../names/exported';
import { mayLackPredicate } from '../../names/locale-parameters';
import { type NameScope, scopeOf } from '../../names/name-scope';
import { type Opening, openingOf, provenanceOf } from '../../names/openness';
import { resolve } from '../../names/resolve';
import { isInContext } from '../../names/routes';
import type { Entry, Item } from '../../names/summary';
import type { Binding } from '../../names/table';
import { algebraAt } from './arities';
import { overloadingBlock } from './places';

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

export function isMissingInSomeRelease(scope: NameScope, entry: Entry): boolean {
  return entry.theory.id === '' && provenanceOf(scope, entry) === 'assumed';
}

/** Whether a constant or parameter may not be what its name means to Isabelle. */
export function mayMeanAnother(scope: NameScope, name: string, entry: Entry): boolean {
  const isLater = (item: Item | undefined): boolean => !!item && scope.order(item) > scope.order(entry);
  const opening = openingOf(scope, 'constant', name);
  // A package is given the names of its own theory, and may declare any other.
  const mayDeclare = (cause: Opening['cause']): boolean =>
    cause?.source === 'command' || (cause?.source === 'package' && cause.theory !== entry.theory);
  // We may have taken `hide_const` to hide a namesake.
  const mayHide = (hiding: Item): boolean =>
    scope.sees(hiding) &&
    isLater(hiding) &&
    (entry.kind === 'parameter' || !isLibraryTheory(scope.imports, hiding.theory));
  return (
    (opening?.evidence === 'named' &&
      (opening.reason === 'release' || (mayDeclare(opening.cause) && isLater(opening.cause)))) ||
    // Which of two unrelated namesakes wins depends on the order in which Isabelle merges theories.
    resolve(scope, 'constant', name).some(
      (other, at) => at > 0 && other.entry !== entry && other.entry.kind !== 'syntax',
    ) ||
    provenanceOf(scope, entry) === 'assumed' ||
    // The index takes the first name of a definition for its constant, which in such a block it need not be.
    (entry.kind === 'constant' &&
      !!entry.region &&
      overloadingBlock(scopeOf(scope, entry)) === 'overloading') ||
    isInterpretedBare(scope, name, entry) ||
    mayLackPredicate(scope, entry) ||
    scope.all('hidings', name).some(mayHide)
  );
}

/** An interpretation without a prefix declares no names if its instance was already there under another. */
function isInterpretedBare(scope: NameScope, name: string, entry: Entry): boolean {
  const locale = entry.kind !== 'parameter' && !name.includes('.') && scope.localeOf(entry);
  return !!locale && locale.kind === 'locale' && !isInContext(scope, locale, []);
}

/** The names that `instantiation` and `overloading` give their definitions yield to constants that are already there. */
export function mayYield(scope: NameScope, { name, written, binding }: Fixed): boolean {
  const isEarlier = ({ space, entry }: Binding): boolean =>
    space === 'constant' && entry.kind !== 'parameter' && entry !== binding.entry && scope.sees(entry);
  return (
    written &&
    !binding.entry.source &&
    !!overloadingBlock(scope) &&
    scope.all('bindings', name).some(isEarlier)
  );
}

/** Whether ML may have given a constant other sorts than it was declared with. */
export function mayHaveOtherSorts(scope: NameScope, { name }: Entry): boolean {
  return openingOf(scope, 'typing', name)?.cause?.words.includes(name) ?? false;
}

/** Whether a type may be of a class though nothing that we see says so. */
export function mayBeOfClass(scope: NameScope, type: TFree | TypeApp, wanted: Entry, trust: Trust): boolean {
  if (provenanceOf(scope, wanted) === 'assumed') return true;
  if (type.kind === 'TFree') return type.isPresumed || (trust === 'closed' && !!openingOf(scope, 'typing'));
  const opening = trust !== 'all' && openingOf(scope, 'typing', type.entry.name);
  if (opening && (trust === 'closed' || opening.evidence === 'named')) return true;
  return provenanceOf(scope, type.entry) === 'assumed' || algebraAt(scope).hasStrayArity(wanted);
}

/** Why a statement that fits only with the trust `closed` may still be right. */
export function openingForTypes(scope: NameScope): Opening | undefined {
  return openingOf(scope, 'constant') ?? openingOf(scope, 'typing');
}
