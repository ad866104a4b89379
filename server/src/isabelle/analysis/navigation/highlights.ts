import type { TheoryInContext } from '../../names/theory-in-context';
import { bracketSymbols } from '../../symbols/classes';
import type { TextRange } from '../../text/ranges';
import type { Steps } from '../../text/steps';
import { referenceAt } from './lookup';
import { affordable, hitsIn, occurrenceAt, searchFor } from './occurrences';

export interface Highlight extends TextRange {
  readonly kind: 'declaration' | 'use' | 'partner';
}

/** Editors ask at every move of the caret, so only the hits nearest to it are checked. */
const MAX_HITS = 500;
const BRACKETS = [...bracketSymbols].flat();

/** The occurrences, in its own theory, of the name or notation at an offset; of a bracket, its partners. */
export function* highlightsAt(context: TheoryInContext, offset: number): Steps<Highlight[]> {
  const reference = referenceAt(context, offset);
  const delimiters = reference?.notations?.[0]?.delimiters ?? [];
  if (delimiters.length > 1 && BRACKETS.some((bracket) => reference!.name.includes(bracket)))
    return delimiters.filter(({ start, end }) => end > start).map(({ start, end }) => ({ start, end, kind: 'partner' }));
  const search = reference && searchFor(reference);
  if (!search) return [];
  const hits = hitsIn(context.theory.source, search).sort((a, b) => Math.abs(a - offset) - Math.abs(b - offset));
  const found = new Map<number, Highlight>();
  for (const hit of affordable(context.theory, hits.slice(0, MAX_HITS)).sort((a, b) => a - b)) {
    yield;
    const use = occurrenceAt(context, hit, search);
    if (use) found.set(use.start, { start: use.start, end: use.end, kind: use.isDeclaration ? 'declaration' : 'use' });
  }
  return [...found.values()];
}
