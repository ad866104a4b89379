import fc from 'fast-check';
import { expect, test } from 'vitest';
import { carryOver } from '../../../server/src/isabelle/names/carry-over';
import { summarize } from '../../../server/src/isabelle/names/summarize';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { Theory } from '../../../server/src/isabelle/outer/theory';

const TEXT = `theory A imports Main begin text ‹prose›
locale l = k + fixes f (infixl "+" 5) assumes a: "A" begin (* note *)
  private lemma b: "B" and c: "C" proof - have "B" by simp show ?thesis sorry qed
  interpretation i: k by standard
  context includes s begin qualified definition "g = 0" end
end
datatype t = C | D (sel: nat) hide_const C
lemma (in l) d: "D" using a by simp
bundle s begin notation f ("F") end
end`;

/** A summary without the references from its items back to it. */
const plain = (summary) => JSON.stringify(summary, (key, value) => (key === 'theory' ? undefined : value));

test('a summary that is carried over edits equals a fresh one', () => {
  const inserted = fc.constantFrom(
    '',
    ' ',
    '\n',
    'x',
    '"',
    '(*',
    ' qed ',
    ' end ',
    ' begin ',
    ' sorry ',
    ' lemma e: ',
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(TEXT.length)), fc.nat(3), inserted), { maxLength: 4 });
  let carried = 0;
  fc.assert(
    fc.property(edits, (series) => {
      let theory = Theory.parse(TEXT, builtinSymbols);
      let summary = summarize(theory, 'A', 'A');
      for (const [at, removed, text] of series) {
        const next = theory.update(
          theory.text.slice(0, at) + text + theory.text.slice(at + removed),
          builtinSymbols,
        );
        const fresh = summarize(next, 'A', 'A');
        if (carryOver(summary, theory, next)) carried++;
        else summary = fresh;
        expect(plain(summary)).toBe(plain(fresh));
        theory = next;
      }
    }),
    { seed: 5, numRuns: 2000 },
  );
  expect(carried).toBeGreaterThan(500);
});
