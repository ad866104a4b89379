import { expect, test } from 'vitest';
import { openTheory } from '../../support/facts';

const walk = `inductive walk :: "bool ⇒ int ⇒ bool" where
  start: "walk b 0" | step: "walk b i ⟹ walk (¬ b) (i + 1)"`;

test.each([
  [
    'a rule of the library',
    'lemma "P (ys :: int list)" proof (induct ys rule: rev_induct) case (snoc one rest)',
    'int',
  ],
  [
    "a function's rule",
    'fun f :: "unit list ⇒ nat" where "f [] = 0" | "f (u # us) = f us" lemma "f ys = 0" proof (induct ys rule: f.induct) case (2 one rest)',
    'unit',
  ],
  [
    'the rule of a chained predicate',
    `${walk} lemma assumes "walk c j" shows "j ≥ 0" using assms proof induct case (step other one)`,
    'int',
  ],
])('a variable of a case has its type from %s', async (_, body, type) => {
  const { hover } = await openTheory(`${body} have "id one = one" oops`);
  expect(await hover('one')).toContain(`one :: ${type}`);
});
