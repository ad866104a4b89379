// The prefixes of interpretations, as in `interpretation int: lattice …`.
import {
  type Entry,
  type Link,
  localeGraphOf,
  type NameScope,
  scopeAtEnd,
  scopeOfSpan,
  type TheoryInContext,
} from '../../../semantics/names';
import type { Reference } from '../reference';
import { commandAt, idOf, OutOfReach, type Sources } from './sources';
import { prefixBefore, type Subject } from './subject';

/**
 * Isabelle interprets an instance only once, so a later interpretation leaves the facts that it shares with an earlier
 * one to that. If both have one prefix, they must keep one. These are the places of the others.
 */
export function sharedPrefixes(
  { context, start, name }: Subject,
  sources: Sources,
): { theory: string; start: number }[] {
  const placeIn = (home: TheoryInContext, link: Link): number | undefined =>
    prefixBefore(home, home.positions.rangeOf(link).start);
  const own = context.summary.links.find((link) => link.prefix === name && placeIn(context, link) === start);
  if (!own) return [];
  const { locale } = scopeOfSpan(context, context.theory.spans.indexAt(start));
  const group = new Set([own]);
  const scopes = [...sources.values()]
    .filter(({ summary }) => summary.links.some(({ prefix }) => prefix === name))
    .map((source) => scopeAtEnd(source.context()));
  for (const known of group)
    for (const scope of scopes) {
      const links = [...scope.imports.summaries, scope.summary].flatMap(({ links }) =>
        links.filter(
          (link) => link.prefix === name && scope.localeOf(link) === locale && link.within === own.within,
        ),
      );
      const reached = links.includes(known) ? localesOf(scope, known) : [];
      for (const link of links)
        if (localesOf(scope, link).some((each) => reached.includes(each))) group.add(link);
    }
  return [...group].flatMap((link) => {
    const source = sources.get(link.theory.id);
    if (!source) throw new OutOfReach(link.theory);
    return { theory: idOf(source), start: placeIn(source.context(), link)! };
  });
}

/** Whether a name comes through the subject's `interpret`, which hides other instances that have its prefix. */
export function isThroughPrefix({ kind, name, context, start }: Subject, reference: Reference): boolean {
  const { scope } = reference.view;
  const entry = kind === 'prefix' && reference.name.startsWith(`${name}.`) && reference.targets.at(0)?.entry;
  const locale = entry && scope.localeOf(entry);
  const link =
    locale &&
    scope.locals.links.find((each) => each.prefix === name && localesOf(scope, each).includes(locale));
  return !!link && link.source === commandAt(context, start).command;
}

function localesOf(scope: NameScope, link: Link): Entry[] {
  const target = scope.targetOf(link);
  return target ? localeGraphOf(scope).byAnyLinks.reachedFrom(scope, target) : [];
}
