import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolve } from '../../../server/src/isabelle/names/resolve';
import { summarize, type Summarized } from '../../../server/src/isabelle/names/summarize';
import { LISTS } from '../../../server/src/isabelle/names/summary';
import { type Binding, bindingsIn, sectionOf } from '../../../server/src/isabelle/names/table';
import { scopeOfOffset, type TheoryInContext } from '../../../server/src/isabelle/names/theory-in-context';
import { contextOf, edited } from '../../support/names';

const BODY = `text ‹prose›
locale l = k + fixes f :: nat (infixl "+" 5) assumes a: "A" begin (* note *)
  private lemma b: "B" and c: "C" proof - fix y have "Y" by simp show ?thesis sorry qed
  interpretation i: k by standard
  context includes s begin qualified definition "g = 0" end
end
datatype t = C | D (sel: nat) hide_const C
setup ‹Sign.mandatory_path "old"› lemma p: "P" sorry setup ‹Sign.parent_path›
definition h :: nat where "h = 1"
lemma (in l) d: "D" using a by simp
bundle s begin notation f ("F") end
lemma last: "L" oops
end`;

/** With offsets in place of keys, which depend on the edits that led to a summary. */
function plain({ summary, positions }: Summarized): string {
  const offsetOf = (key: number): number => positions.commandRange(key - (key % 2)).start + (key % 2) / 2;
  const lists = LISTS.map((list) => summary[list]);
  return JSON.stringify(lists, (key, value) =>
    key === 'command' || key === 'from' ? offsetOf(value) : value,
  );
}

test('a summary after edits equals a fresh one, and so do its tables', () => {
  const inserted = fc.constantFrom(
    ...['', ' ', 'x', '"', '(*'],
    ...'qed,end,begin,sorry,lemma e:,context l begin,consts C :: t'.split(',').map((word) => ` ${word} `),
  );
  const initial = contextOf(BODY, 'Pure');
  const edit = fc.tuple(fc.noBias(fc.nat(initial.theory.text.length)), fc.nat(3), inserted);
  let revised = 0;
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (series) => {
      let context = initial;
      for (const [at, removed, text] of series) {
        const before = context.theory.text;
        context = edited(context, before.slice(0, at) + text + before.slice(at + removed));
        const { summary, theory } = context;
        expect(plain(context)).toBe(plain(summarize(theory, 'A', 'A')));
        if (summary.revises) revised++;
        const indices = (bindings: readonly Binding[] = []) =>
          bindings.map(({ entry }) => summary.entries.indexOf(entry));
        for (const [section, space, names] of [
          ['facts', 'fact', ['a', 'e', 'h_def', 'induct', 'p']],
          ['bindings', 'constant', ['C', 'f', 'sel', 'case_t']],
        ] as const)
          for (const name of names)
            expect(indices(sectionOf(summary, section).get(name))).toEqual(
              indices(bindingsIn(summary, space).filter((binding) => binding.name === name)),
            );
      }
    }),
    { seed: 5, numRuns: 200 },
  );
  expect(revised).toBeGreaterThan(50);
});

test('commands can be inserted in one place without end', () => {
  let context = contextOf('lemma first: "A" oops lemma last: "A" oops', 'Pure');
  for (let index = 0; index < 30; index++)
    context = edited(
      context,
      context.theory.text.replace('lemma last', `lemma n${index}: "A" oops lemma last`),
    );
  expect(plain(context)).toBe(plain(summarize(context.theory, 'A', 'A')));
});

/** What is not the very same object after an edit. */
function renewed(from: string, to: string): string {
  const before = contextOf(BODY, 'Pure');
  const after = edited(before, before.theory.text.replace(from, to));
  const scope = (context: TheoryInContext) => scopeOfOffset(context, context.theory.text.indexOf('"L"'));
  return [
    ...(after.summary === before.summary ? [] : ['summary']),
    ...after.summary.entries
      .filter((entry) => !before.summary.entries.includes(entry))
      .map(({ name }) => name),
    ...(['namesKey', 'notationKey'] as const).filter((key) => scope(before)[key] !== scope(after)[key]),
  ].join(' ');
}

test.each([
  ['have "Y"', 'have "Y Z"', ''],
  ['‹prose›', '‹more prose›', ''],
  ['"D" using', '"D E" using', ''],
  ['"h = 1"', '"h = 1 + 1"', ''],
  ['d: "D"', 'de: "D"', 'summary de'],
  // The types of a locale's parameters depend on its assumptions.
  ['a: "A"', 'a: "A B"', 'summary l a namesKey notationKey'],
  ['definition h', 'lemma new: "N" oops definition h', 'summary new'],
  ['lemma last', 'consts n :: t lemma last', 'summary n namesKey'],
  ['lemma last', 'notation h ("H") lemma last', 'summary namesKey notationKey'],
])('changing %s to %s renews only: %s', (from, to, expected) => expect(renewed(from, to)).toBe(expected));

test('a variable of a proof stays the same through edits of other steps', () => {
  const before = contextOf(BODY, 'Pure');
  const after = edited(before, before.theory.text.replace('"Y"', '"Z Z"'));
  const [old, fresh] = [before, after].map((context) =>
    scopeOfOffset(context, context.theory.text.indexOf('show')),
  );
  expect(resolve(fresh, 'constant', 'y')[0].entry.kind).toBe('skolem');
  expect(resolve(fresh, 'constant', 'y')[0]).toBe(resolve(old, 'constant', 'y')[0]);
  expect(fresh.namesKey).toBe(old.namesKey);
});
