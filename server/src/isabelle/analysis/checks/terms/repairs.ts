// Tries the usual slips on a term, one after another, until it parses.
import type { InnerSource } from '../../../inner/lexer';
import { parseIn } from '../../../inner/read';
import type { NameScope } from '../../../semantics/names';
import type { Fix } from '../../../text/problem';
import { applyReplacements, difference } from '../../../text/ranges';
import { type Failed, type Slip, slipsOf } from './slips';

/** Each try parses the term again. */
const MAX_TRIES = 40;
const MAX_TOKENS = 600;
const MAX_REPAIRS = 3;

export interface Repair extends Fix {
  /** The first is for the reported place. */
  readonly slips: readonly Slip[];
  /** False if the first slip only gets the parser further. */
  readonly parses: boolean;
}

/** The likeliest first. Those that do not make the whole term parse are given only if none does. */
export function repairsOf(scope: NameScope, failed: Failed, source: InnerSource): Repair[] {
  let tries = failed.tokens.length > MAX_TOKENS ? 0 : MAX_TRIES;

  function* repairs(
    failed: Failed,
    source: InnerSource,
  ): Iterable<Pick<Repair, 'slips' | 'parses'> & { text: string }> {
    for (const slip of slipsOf(failed)) {
      if (tries-- <= 0) return;
      if (source.quoted && slip.edits.some(({ text }) => text.includes('"'))) continue;
      const text = applyReplacements(source.text, slip.edits);
      const growth = text.length - source.text.length;
      const mended = { ...source, text, end: source.end + growth };
      const parsed = parseIn(scope, failed.category, mended);
      if (!parsed.failure) {
        if (parsed.tree) yield { slips: [slip], text, parses: true };
        continue;
      }
      const isFurther = parsed.failure.token.start >= failed.failure.token.end + growth;
      // A new name makes nearly anything get further.
      if (!isFurther || slip.reserved) continue;
      const [rest] = repairs(parsed as Failed, mended);
      yield rest?.parses ? { ...rest, slips: [slip, ...rest.slips] } : { slips: [slip], text, parses: false };
    }
  }

  const found = [
    ...new Map([...repairs(failed, source)].map((repair) => [repair.text, repair])).values(),
  ].map(({ slips, text, parses }): Repair => ({
    slips,
    parses,
    title: [...new Set(slips.map(({ title }) => title))].join('; '),
    edits: slips.length === 1 ? slips[0].edits : [difference(source.text, text)],
    sure: slips.every(({ sure }) => sure),
  }));
  const whole = found.filter(({ parses }) => parses);
  return whole.length > 0 ? whole.slice(0, MAX_REPAIRS) : found.slice(0, 1);
}
