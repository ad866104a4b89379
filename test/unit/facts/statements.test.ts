import { describe, expect, test } from 'vitest';
import { openTheory } from '../../support/facts';
import { EXAMPLES } from './examples';

describe.each(Object.entries(EXAMPLES))('%s', (_, { body, facts }) => {
  const theory = openTheory(body);
  test.each(Object.entries(facts))('%s', async (expression, statements) => {
    expect(await (await theory).thm(expression)).toEqual(statements);
  });
});

test('lines break as in Isabelle', async () => {
  const { thm } = await openTheory('');
  expect(await thm('list_induct2', 40)).toEqual([
    [
      'length ?xs = length ?ys ⟹',
      '?P [] [] ⟹',
      '(⋀x xs y ys.',
      '    length xs = length ys ⟹',
      '    ?P xs ys ⟹ ?P (x # xs) (y # ys)) ⟹',
      '?P ?xs ?ys',
    ].join('\n'),
  ]);
});

test('a fact of an import is printed with the notation of the importer', async () => {
  const files = {
    '/project/A.thy': 'theory A imports Main begin lemma a: "min x y = min y (x::nat)" sorry end',
  };
  const { thm } = await openTheory('notation min (infixl "⊓" 70)', 'A', files);
  expect(await thm('a')).toEqual(['?x ⊓ ?y = ?y ⊓ ?x']);
});

test('with an import missing, a name that seems free may be a constant', async () => {
  const { thm } = await openTheory('lemma a: "prime (2::nat)" sorry', 'Main Missing');
  expect(await thm('a')).toBeUndefined();
});

describe('hovers', () => {
  const theory = openTheory(`
    locale l = fixes f :: "nat ⇒ nat" ("⟨_⟩") assumes grows: "n < ⟨n⟩" begin
    definition g where "g n = ⟨⟨n⟩⟩"
    lemma "n < g n" using g_def grows[of 0] grows[simplified] sorry
    end
    lemma assumes "xs ≠ []" and "length xs < n" shows "rev xs @ ys ≠ [] ∧ 0 < n" (is "?A ∧ _")
      using assms(2)
    proof (induction xs arbitrary: ys)
      case Nil show ?thesis sorry
    next
      case (Cons a zs)
      let ?n = "length zs"
      have bound: "?n < k + n" if "P k" for k using Cons.prems that sorry
      from this bound Cons.IH have ?A sorry
      show ?case
      proof (cases "zs = []")
        case True note True
        show ?thesis sorry
      next
        case False show ?thesis sorry
      qed
    qed
    inductive r :: "nat ⇒ bool" where "r 0" | step: "r m ⟹ 5 < m ⟹ r (Suc m)"
    lemma assumes "r k" shows "k < 9" using assms proof (induction rule: r.induct)
      case (step j) note step(2) oops
    datatype t = C
    thm t.size append_assoc`);

  test.each([
    ['g_def', 'g ?n = ⟨⟨?n⟩⟩'],
    ['grows[of', '0 < ⟨0⟩'],
    ['grows[simplified', 'What its attributes make of it is unknown'],
    ['assms(2)', 'length xs < n'],
    ['Cons.prems', 'length (a # zs) < n'],
    ['Cons.IH', 'length zs < n ⟹ rev zs @ ?ys ≠ [] ∧ 0 < n'],
    ['that sorry', 'P k'],
    ['this bound', 'P ?k ⟹ length zs < ?k + n'],
    ['?A sorry', 'rev xs @ ys ≠ []'],
    ['?case', 'rev (a # zs) @ ys ≠ [] ∧ 0 < n'],
    ['?thesis', 'rev (a # zs) @ ys ≠ [] ∧ 0 < n'],
    ['True\n', 'zs = []'],
    ['step(2)', '5 < j'],
    ['t.size', 'unknown without the prover'],
    ['append_assoc', 'As of Isabelle of August 2024.'],
  ])('on %j', async (needle, shown) => {
    expect(await (await theory).hover(needle)).toContain(shown);
  });
});

describe('a statement that doubles at each step is unknown, and quickly so', () => {
  const steps = (step: (n: number) => string) => Array.from({ length: 45 }, (_, n) => step(n)).join('\n');
  test.each([
    ['OF', `lemmas a0 = TrueI\n${steps((n) => `lemmas a${n + 1} = conjI[OF a${n} a${n}]`)}\nthm a45`, 'a45'],
    ['lemmas', `lemmas a0 = TrueI\n${steps((n) => `lemmas a${n + 1} = a${n} a${n}`)}\nthm a45`, 'a45'],
    [
      'abbreviations',
      `abbreviation "b0 ≡ True"\n${steps((n) => `abbreviation "b${n + 1} ≡ b${n} ∧ b${n}"`)}\nlemma big: b45 sorry thm big`,
      'big',
    ],
    [
      'arguments',
      `abbreviation "two x ≡ x ∧ x" lemma big: "${steps(() => 'two (')} True ${steps(() => ')')}" sorry thm big`,
      'big',
    ],
    [
      'let',
      `lemma True proof - let ?c0x = True\n${steps((n) => `let ?c${n + 1}x = "?c${n}x ∧ ?c${n}x"`)}\nhave big: ?c45x sorry thm big oops`,
      'big',
    ],
  ])('%s', async (_, body, name) => {
    expect(await (await openTheory(body)).hover(name)).toContain('unknown without the prover');
  });
});
