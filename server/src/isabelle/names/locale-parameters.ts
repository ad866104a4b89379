// What a locale takes over from its imports: parameters, the terms put in their place, and assumptions.
import { perObject } from '../text/memo';
import { type Recursion, unrolled } from '../text/recursion';
import { localeGraphOf } from './locale-graph';
import { type NameScope, scopeOf } from './name-scope';
import { baseOf, type Entry, itemsOf, type Link } from './summary';
import type { Binding } from './table';

const known = perObject<object, Map<Entry, readonly Entry[]>>(() => new Map());

/** In Isabelle's order: those that its imports leave uninstantiated, those after `for`, and those that it fixes. */
export function parametersOf(scope: NameScope, locale: Entry): readonly Entry[] {
  return known(scope.cacheOwnerOf(locale.theory)).get(locale) ?? unrolled(collectParameters(scope, locale));
}

function* collectParameters(scope: NameScope, locale: Entry): Recursion<readonly Entry[]> {
  const memo = known(scope.cacheOwnerOf(locale.theory));
  if (memo.has(locale)) return memo.get(locale)!;
  memo.set(locale, []);
  const { entries } = scope.summaryOf(locale.theory);
  const byName = new Map<string, Entry>();
  const imports = importsOf(scope, locale);
  for (const link of locale.kind === 'class' ? inSortOrder(scopeOf(scope, locale), imports) : imports) {
    const target = scope.targetOf(link);
    (target ? yield collectParameters(scope, target) : []).forEach((one, index) => {
      if (argumentFor(link, one, index) === undefined && !byName.has(one.name)) byName.set(one.name, one);
    });
  }
  for (const entry of itemsOf(entries, locale.command))
    if (entry.kind === 'parameter') byName.set(entry.name, entry);
  memo.set(locale, [...byName.values()]);
  return memo.get(locale)!;
}

/** Fewer namesakes are looked at one by one. */
const MIN_SORTED_OUT = 16;

const sortedOut = perObject((namesakes: readonly Binding[], scope: NameScope) => {
  const parameters = new Map<Entry, Binding>();
  const others = namesakes.filter((binding) => {
    const { entry, isDerived } = binding;
    const isParameter =
      entry.kind === 'parameter' && !isDerived && !entry.within && scope.localeOf(entry)?.kind === 'locale';
    if (isParameter) parameters.set(entry, binding);
    return !isParameter;
  });
  return { parameters, others };
});

/** Any number of locales may call a parameter `f`, but only that of the scope's locale can be meant. */
export function withoutOthersParameters(scope: NameScope, namesakes: readonly Binding[]): readonly Binding[] {
  if (namesakes.length < MIN_SORTED_OUT) return namesakes;
  const { parameters, others } = sortedOut(namesakes, scope);
  const own = parameters.size > 0 && scope.locale ? parametersOf(scope, scope.locale) : [];
  return others.concat(own.flatMap((entry) => parameters.get(entry) ?? []));
}

export function importsOf(scope: NameScope, locale: Entry): Link[] {
  return itemsOf(scope.summaryOf(locale.theory).links, locale.command).filter(({ region }) => region);
}

/** A locale has a predicate only if it assumes something, or one of its imports does, however remote. */
export function mayLackPredicate(scope: NameScope, entry: Entry): boolean {
  if (entry.kind !== 'locale' || entry.theory.id === '') return false;
  const reached = new Set([entry]);
  for (const locale of reached) {
    if (locale.definition?.form === 'locale' && locale.definition.assumptions.length > 0) return false;
    for (const link of importsOf(scope, locale)) reached.add(scope.targetOf(link) ?? locale);
  }
  return true;
}

/** The superclasses of a class are a sort: without those that others imply, and in order of their full names. */
function inSortOrder(scope: NameScope, imports: readonly Link[]): readonly Link[] {
  if (imports.length < 2) return imports;
  const targets = imports.flatMap((link) => scope.targetOf(link) ?? []);
  const { byPlainLinks } = localeGraphOf(scope);
  const isImplied = (target: Entry | undefined): boolean =>
    targets.some(
      (other) =>
        target && other !== target && other.kind === 'class' && byPlainLinks.reaches(scope, other, target),
    );
  const nameOf = (link: Link): string => `${scope.targetOf(link)?.theory.name}.${baseOf(link.locale)}`;
  return imports
    .filter((link) => !isImplied(scope.targetOf(link)))
    .sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
}

/** The encoded term that a link gives for the parameter at this index of its locale, unless it is left out. */
export function argumentFor(link: Link, { name }: Entry, index: number): string | undefined {
  return link.arguments[index] ?? link.named.find(([parameter]) => parameter === name)?.[1];
}
