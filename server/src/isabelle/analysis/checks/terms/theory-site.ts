// The search for fixes, for the terms of a theory. Offsets count in the theory once they leave this file.
import { innerSourceOf, partAt, statementsOf } from '../../../inner/command-terms';
import type { InnerSource } from '../../../inner/lexer';
import { scopeOfSpan, type TheoryInContext } from '../../../semantics/names';
import { type Fix, shiftFix } from '../../../text/problem';
import { applyReplacements, difference, shifted, type TextRange } from '../../../text/ranges';
import type { Steps } from '../../../text/steps';
import { groupingFixes, type Site } from './search';
import { wellTyped } from './well-typed';

const NEARBY = 10_000;

/** `source` counts in the span's command. */
export function* searchAt(
  context: TheoryInContext,
  span: number,
  source: InnerSource,
  search: (site: Site) => Steps<Fix[]>,
): Steps<Fix[]> {
  const base = context.theory.spans.start(span);
  const fixes = yield* search({
    scope: scopeOfSpan(context, span),
    source,
    nearby: context.theory.source.slice(
      Math.max(0, base + source.start - NEARBY),
      base + source.end + NEARBY,
    ),
    hasType: (edits) =>
      wellTyped(context, shifted(difference(source.text, applyReplacements(source.text, edits)), base)),
  });
  return fixes.map((fix) => shiftFix(fix, base));
}

/** The brackets that mend a clash of types. `place` counts in the span's command. */
export function* clashFixes(context: TheoryInContext, span: number, place: TextRange): Steps<Fix[]> {
  const command = context.theory.command(span);
  const part = partAt(statementsOf(scopeOfSpan(context, span), command), place.start)?.part;
  if (!part) return [];
  const source = innerSourceOf(command, part.leaf);
  return yield* searchAt(context, span, source, (site) => groupingFixes(site, part.read, place));
}
