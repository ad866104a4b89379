// The parameters of a locale, and what a locale expression puts in their place.
import { perObject } from './cache-key';
import type { NameScope } from './name-scope';
import { type Entry, itemsOf, type Link } from './summary';

/** Nobody's locales build on each other this deeply. */
const MAX_NESTING = 200;

const known = perObject<object, Map<Entry, readonly Entry[]>>(() => new Map());

/** In Isabelle's order: those that its imports leave uninstantiated, those after `for`, and those that it fixes. */
export function parametersOf(scope: NameScope, locale: Entry, depth = 0): readonly Entry[] {
  const memo = known(scope.cacheOwnerOf(locale.theory));
  if (memo.has(locale) || depth > MAX_NESTING) return memo.get(locale) ?? [];
  memo.set(locale, []);
  const { links, entries } = scope.imports.summaryOf(locale.theory) ?? scope.summary;
  const byName = new Map<string, Entry>();
  const inherited = itemsOf(links, locale.command).flatMap((link) => {
    const target = link.region && scope.targetOf(link);
    return target
      ? parametersOf(scope, target, depth + 1).filter(
          (one, index) => argumentFor(link, one, index) === undefined,
        )
      : [];
  });
  for (const parameter of inherited) if (!byName.has(parameter.name)) byName.set(parameter.name, parameter);
  for (const entry of itemsOf(entries, locale.command))
    if (entry.kind === 'parameter') byName.set(entry.name, entry);
  memo.set(locale, [...byName.values()]);
  return memo.get(locale)!;
}

/** The encoded term that a link gives for the parameter at this index of its locale, unless it is left out. */
export function argumentFor(link: Link, { name }: Entry, index: number): string | undefined {
  return link.arguments[index] ?? link.named.find(([parameter]) => parameter === name)?.[1];
}
