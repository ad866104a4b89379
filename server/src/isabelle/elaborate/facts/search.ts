// Searches the library and the theories that we have read for the theorems that meet some criteria.
import { localBindings } from '../../names/locals';
import { NameScope } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import { contextLinks } from '../../names/locale-graph';
import type { Summary } from '../../names/summary';
import { type Binding, bindingsIn, fullName } from '../../names/table';
import type { Steps } from '../../text/steps';
import { algebraAt } from '../context/arities';
import { longNameOf } from '../context/long-names';
import { type Criterion, nameFilter, requiredConstants, statementFits } from './criteria';
import type { Facts } from './facts';
import { prefixesOf } from './instances';
import { kernelTermsAt, means } from './kernel-terms';
import type { Library } from './library';
import type { TableFact } from './table';
import { isWhollyKnown, sizeOf, type Theorem } from './theorem';

export interface KnownFact {
  /** The long name. */
  readonly name: string;
  /** The names that may reach it, the shortest first. */
  readonly accesses: readonly string[];
  readonly binding?: Binding;
  readonly theorems: readonly Theorem[];
}

export interface Hit {
  readonly name: string;
  /** Its place in the fact, from 0, and the number of theorems there. */
  readonly index: number;
  readonly count: number;
  /** Hits that say the same have the same. */
  readonly identity: unknown;
  /** The number of its nodes. */
  readonly size: number;
  readonly theory: string;
  readonly origin: KnownFact | TableFact;
  theorem(): Theorem;
}

function suffixesOf(name: string): string[] {
  const parts = name.split('.');
  return parts.map((_, at) => parts.slice(-1 - at).join('.'));
}

/** The facts of a theory whose statements are known, as they hold outside all contexts. `scope` sees the theory. */
export function* factsOfTheory(facts: Facts, scope: NameScope, summary: Summary): Steps<KnownFact[]> {
  const own = summary === scope.summary ? scope : new NameScope(summary, scope.imports, Infinity);
  const outside = new NameScope(own.summary, own.imports, own.point);
  const known: KnownFact[] = [];
  for (const binding of bindingsIn(summary, 'fact')) {
    if (!own.sees(binding.entry)) continue;
    const name = longNameOf(own, binding);
    const isInBlock = own.region && !own.localeOf(binding.entry);
    const theorems = facts.bound(isInBlock ? own : outside, binding, name);
    if (theorems) known.push({ name, accesses: suffixesOf(name), binding, theorems });
    if (theorems || !binding.isDerived) yield;
  }
  return known;
}

/** The facts of the proof, and the forms that the facts of locales have in the context. */
export function* factsOfContext(facts: Facts, scope: NameScope): Steps<KnownFact[]> {
  const { imports, summary } = scope;
  const library = facts.libraryAt(scope);
  const kernel = kernelTermsAt(scope, library);
  const links = contextLinks(scope);
  const named = [...localBindings(scope.locals)]
    .filter(({ space, name }) => space === 'fact' && name !== 'this')
    .map((binding) => ({ binding, name: fullName(binding) }));
  for (const one of scope.locale?.kind === 'locale' || links.length > 0
    ? [...imports.summaries, summary]
    : [])
    for (const binding of library?.covers(one.theory) ? [] : bindingsIn(one, 'fact')) {
      const locale = scope.localeOf(binding.entry);
      if (locale?.kind !== 'locale' || !scope.sees(binding.entry)) continue;
      for (const instance of kernel.instances.all(locale))
        if (!instance.isGlobal)
          named.push({ binding, name: [...prefixesOf(instance, true), fullName(binding)].join('.') });
    }
  const known: KnownFact[] = [];
  for (const { binding, name } of named) {
    const theorems = means(scope, name, binding) && facts.bound(scope, binding, name);
    if (theorems) known.push({ name: `local.${name}`, accesses: [name], binding, theorems });
    yield;
  }
  return known;
}

export function* searchKnown(
  scope: NameScope,
  criteria: readonly Criterion[],
  known: readonly KnownFact[],
): Steps<Hit[]> {
  const [algebra, nameFits] = [algebraAt(scope), nameFilter(criteria)];
  const hits: Hit[] = [];
  for (const [at, origin] of known.entries()) {
    const { name, theorems, binding } = origin;
    if (nameFits(name))
      theorems.forEach((theorem, index) => {
        const { prop } = theorem;
        if (!statementFits(criteria, prop, algebra) || !isWhollyKnown(prop)) return;
        const theory = binding!.entry.theory.name;
        hits.push({
          name,
          index,
          count: theorems.length,
          identity: theorem,
          size: sizeOf(prop) ?? Infinity,
          theory,
          origin,
          theorem: () => theorem,
        });
      });
    if (at % 64 === 63) yield;
  }
  return hits;
}

/** `among` are facts of the library's table. */
export function* searchLibrary(
  scope: NameScope,
  criteria: readonly Criterion[],
  library: Library,
  among: readonly TableFact[],
): Steps<Hit[]> {
  const { table } = library;
  const [algebra, nameFits] = [algebraAt(scope), nameFilter(criteria)];
  const candidates = table.mentioning(requiredConstants(criteria));
  const needsTerms = criteria.some(({ kind }) => kind !== 'name');
  const verdicts = new Map<number, boolean>();
  const hits: Hit[] = [];
  let work = 0;
  for (const origin of among) {
    const { name, first, count, theory } = origin;
    if (!nameFits(name)) continue;
    for (let index = 0; index < count; index++) {
      const identity = table.originalOf(first + index);
      if (!candidates[identity]) continue;
      if (needsTerms && !verdicts.has(identity)) {
        verdicts.set(identity, statementFits(criteria, library.theorem(identity).prop, algebra));
        if (++work % 32 === 0) yield;
      }
      if (verdicts.get(identity) !== false)
        hits.push({
          name,
          index,
          count,
          identity,
          size: table.packed(identity)[0].length,
          theory,
          origin,
          theorem: () => library.theorem(first + index),
        });
    }
  }
  return hits;
}

/** The shortest name that reaches a hit in a scope, and its declaration if the index has that. */
export function accessTo(
  scope: NameScope,
  library: Library | undefined,
  { origin, name }: Hit,
): { name: string; binding?: Binding } {
  if ('theorems' in origin) {
    const { accesses, binding } = origin;
    // Inside its locale, the short name of a fact means the form without the locale's predicate.
    const isLocal = (access: string): boolean =>
      accesses.length > 1 &&
      scope.localeOf(binding!.entry)?.kind === 'locale' &&
      access.split('.').length < accesses.length - 1;
    return {
      name: accesses.find((access) => !isLocal(access) && means(scope, access, binding!)) ?? name,
      binding,
    };
  }
  const meanings = library!
    .accessesOf(origin)
    .map((access) => ({ name: access, binding: resolve(scope, 'fact', access).at(0) }));
  return meanings.find(({ binding }) => !binding || library!.covers(binding.entry.theory)) ?? { name };
}
