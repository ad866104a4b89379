import type { TheoryInContext } from '../../names/theory-in-context';
import type { Steps } from '../../text/steps';
import { affordable, hitsIn, occurrenceAt, searchFor } from './occurrences';
import { type Reference, referenceAt } from './reference';

/** Editors ask at every move of the caret, so only the hits nearest to it are checked. */
const MAX_HITS = 500;

/** The occurrences, in its own theory, of the name or notation at an offset. */
export function* highlightsAt(context: TheoryInContext, offset: number): Steps<Reference[]> {
  const reference = referenceAt(context, offset);
  const search = reference && searchFor(reference);
  if (!search) return [];
  const hits = hitsIn(context.theory.text, search).sort(
    (a, b) => Math.abs(a - offset) - Math.abs(b - offset),
  );
  const found = new Map<number, Reference>();
  for (const hit of affordable(context.theory, hits.slice(0, MAX_HITS)).sort((a, b) => a - b)) {
    yield;
    const use = occurrenceAt(context, hit, search);
    if (use) found.set(use.start, use);
  }
  return [...found.values()];
}
