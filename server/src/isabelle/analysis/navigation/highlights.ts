import type { TheoryInContext } from '../../semantics/names';
import { encode } from '../../symbols/codec';
import type { TextRange } from '../../text/ranges';
import type { Steps } from '../../text/steps';
import { BRACKETS, partnersAt } from '../structure/partners';
import { referenceAt } from './lookup';
import { affordable, hitsIn, occurrenceAt, searchFor } from './occurrences';
import type { Reference } from './reference';

export interface Highlight extends TextRange {
  readonly kind: 'declaration' | 'use' | 'partner';
}

/** Editors ask at every move of the caret, so only the hits nearest to it are checked. */
const MAX_HITS = 500;

/** The occurrences, in its own theory, of the name or notation at an offset; of a bracket or keyword, its partners. */
export function* highlightsAt(context: TheoryInContext, offset: number): Steps<Highlight[]> {
  const reference = referenceAt(context, offset);
  const partners = reference?.notations ? bracketsOf(reference) : partnersAt(context.theory, offset);
  if (partners.length > 1) return partners.map(({ start, end }) => ({ start, end, kind: 'partner' }));
  const search = reference && searchFor(reference);
  if (!search) return [];
  const hits = hitsIn(context.theory.source, search).sort(
    (a, b) => Math.abs(a - offset) - Math.abs(b - offset),
  );
  const found = new Map<number, Highlight>();
  for (const hit of affordable(context.theory, hits.slice(0, MAX_HITS)).sort((a, b) => a - b)) {
    yield;
    const use = occurrenceAt(context, hit, search);
    if (use)
      found.set(use.start, {
        start: use.start,
        end: use.end,
        kind: use.isDeclaration ? 'declaration' : 'use',
      });
  }
  return [...found.values()];
}

/** If a delimiter has a bracket symbol, all those of its phrase that have one. */
function bracketsOf(reference: Reference): TextRange[] {
  const { source, symbols } = reference.view.context.theory;
  const hasBracket = ({ start, end }: TextRange): boolean => {
    const text = encode(source.slice(start, end), symbols);
    return [...BRACKETS].some((bracket) => text.includes(bracket));
  };
  return hasBracket(reference) ? (reference.notations![0]?.delimiters.filter(hasBracket) ?? []) : [];
}
