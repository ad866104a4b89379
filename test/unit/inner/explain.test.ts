import { expect, test } from 'vitest';
import { paintWithTerms } from '../../../server/src/isabelle/analysis/colours/terms';
import { explain } from '../../../server/src/isabelle/analysis/explain';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { decode } from '../../../server/src/isabelle/symbols/codec';
import { contextOf } from '../../support/names';
import { readAfter } from '../../support/terms';

const main = contextOf('');

test.each([
  ['a ∧ b ∨ c ⟶ d', '((a ∧ b) ∨ c) ⟶ d'],
  ['∀x. P x ⟹ Q x', '(∀x. (P x)) ⟹ (Q x)'],
  ['(a + b) * c', '(a + b) * c'],
  ['a -\n  b - c', '(a - b) - c'],
  ['¬ a = b', '¬ (a = b)'],
  ['f [a, b] 0 # xs @ []', '(f [a, b] 0) # (xs @ [])'],
  ['(x :: nat list ⇒ nat ⇒ bool)', '(x :: ((nat list) ⇒ (nat ⇒ bool)))'],
])('%s is %s', (term, expected) =>
  expect(decode(explain(readAfter(main, term)).brackets, builtinSymbols)).toBe(expected),
);

test('the AST before and after translations', () => {
  expect(explain(readAfter(main, '[a, b]'))).toMatchObject({
    astBeforeTranslations: '("_list" ("_args" a b))',
    ast: '("Cons" a ("Cons" b "Nil"))',
  });
});

test.each([
  ['lemma "∀x. P x ⟹ rev x"', 'x:bound P:free x:bound rev:constant x:free'],
  ['lemma fixes n shows "n" proof fix m have "m + n"', 'n:free n:free m:skolem m:skolem n:free'],
  ['fun f where "f y = Suc y"', 'f:free y:bound Suc:constant y:bound'],
  ['lemma "rev (λx. x + "', 'rev:constant x:bound x:bound'],
  ['lemmas l = refl[of x]', 'x:free'],
])('the names of %s', (body, expected) => {
  const context = contextOf(body);
  const { text } = context.theory;
  const names = [];
  let last = 0;
  paintWithTerms(context, { start: 0, end: text.length }, (start, end, colour) => {
    expect(start).toBeGreaterThanOrEqual(last);
    last = end;
    if (/free|bound|skolem|^constant/.test(colour)) names.push(`${text.slice(start, end)}:${colour}`);
  });
  expect(names.join(' ')).toBe(expected);
});
