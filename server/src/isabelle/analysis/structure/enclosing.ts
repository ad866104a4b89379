import type { Theory } from '../../outer/theory';
import { scopeAt } from '../../outer/nesting';
import { sectionsOf } from '../../outer/sections';

/** Sticky scroll shows far fewer levels. */
const MAX_SCOPES = 32;

/** The spans that open the sections, blocks, proofs and the command around an offset. */
export function enclosingSpans(theory: Theory, offset: number): number[] {
  const span = theory.spans.indexAt(offset);
  if (span < 0) return [];
  const openers = [span];
  for (let scope = scopeAt(theory, span); scope; scope = scope.parent) openers.push(scope.first);
  const sections = sectionsOf(theory).filter(({ first, last }) => first <= span && span <= last);
  return [...openers.slice(-MAX_SCOPES), ...sections.slice(0, MAX_SCOPES).map(({ first }) => first)];
}
