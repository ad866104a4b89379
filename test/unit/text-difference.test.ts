import { Text } from '@codemirror/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replacementBetween } from '../../client/src/text-difference';
import { applyReplacements } from '../../server/src/isabelle/text/ranges';

const original = Text.of(Array.from({ length: 3000 }, (_, line) => `line ${line % 7}`));

test('the replacement between two texts gives the second, and is no longer than their edit', () => {
  const offset = fc.oneof(fc.nat(original.length), fc.constantFrom(0, original.length));
  fc.assert(
    fc.property(
      offset,
      fc.nat(600),
      fc.constantFrom('', 'x', '\n', 'a\n'.repeat(50)),
      (start, cut, inserted) => {
        const end = Math.min(original.length, start + cut);
        const edited = original.replace(start, end, Text.of(inserted.split('\n')));
        const replacement = replacementBetween(original, edited);
        expect(applyReplacements(original.toString(), [replacement]) === edited.toString()).toBe(true);
        expect(replacement.text.length).toBeLessThanOrEqual(inserted.length);
      },
    ),
    { seed: 10, numRuns: 200 },
  );
});
