import { describe, expect, test } from 'vitest';
import { elementsOfClass, siteWith, textOf, theory } from '../../support/documents';

/** Quotes from an import. `target` is what stands between `text` and its cartouche. */
const quoting =
  (facts: string) =>
  (antiquotations: string, expected: string, target = '') =>
    test(`${target} ${antiquotations}`, async () => {
      const site = await siteWith({
        'A.thy': theory(facts, 'A'),
        'T.thy': theory(`text ${target} ‹${antiquotations}›`, 'T', 'A'),
      });
      expect(textOf(elementsOfClass(site.get('T.html')!, 'prose')[0])).toBe(expected);
    });

describe('statements', () => {
  const check = quoting(`lemma one: "A ∧ B" sorry
lemma two [simp, intro!]: assumes p: "P" and "Q" shows "R" sorry
lemma shows left: "L" and right: "M" sorry
lemma first: "F" and second: "S" sorry
definition d :: nat where "d = 1"
fun f :: "nat ⇒ nat" where "f 0 = 0" | step: "f (Suc n) = n"
fun g where "g [] (a, b) = a" | "g [x] _ = x" | "g (x # y # z) _ = y"
lemma rule: "⟦U; V⟧ ⟹ (a + b) * c = (d + 1)" sorry
lemma all: "⋀x::nat. x > 0 ⟹ (⋀y. y < x ⟹ x > y)" sorry
lemma bounded: "∀x∈A. P x" sorry
named_theorems mine
lemma filed [mine]: "N" sorry
context begin lemma plain: "C" sorry end
lemmas both = one two
datatype t = A | B nat
abbreviation "deux ≡ Suc 1"`);
  check('@{thm one}, @{thm A.one}', 'A ∧ B, A ∧ B');
  check('@{thm [display] two [no_vars]}', '⟦P; Q⟧ ⟹ R');
  check('@{thm right} @{thm d_def} @{thm first} @{thm filed} @{thm plain}', 'M d = 1 F N C');
  check('@{thm f.simps(2)}, @{thm step}', 'f (Suc n) = n, f (Suc n) = n');
  check('@{thm g.simps(2)}', 'g [x] _ = x');
  check(
    '@{thm (prem 2) rule}, @{thm (concl) two}, @{thm (lhs) rule}, @{thm (rhs) rule}',
    'V, R, (a + b) * c, d + 1',
  );
  check('@{thm (concl) all}, @{thm (prem 2) all}', 'x > y, y < x');
  check(
    '@{thm (prem 3) rule}, @{thm (lhs) all}, @{thm (lhs) bounded}',
    '(prem 3) rule, (lhs) all, (lhs) bounded',
  );
  check('@{thm [source] one}', 'one');
  check('@{thm both} @{thm f.induct} @{thm unknown}', 'both f.induct unknown');
  check('@{thm one [symmetric]}', 'one[symmetric]');
  check('@{datatype t}, @{abbrev deux}', 'datatype t = A | B nat, deux ≡ Suc 1');
});

describe('a text that is not the theorem gives way to the name', () => {
  const check = quoting(`fun f :: "nat ⇒ nat" where one: "f (Suc 0) = 1" | other: "f n = 2"
abbreviation "uno ≡ Suc 0"
fun g :: "nat ⇒ nat" where "g uno = 1" | "g (Suc n) = 2"
function (sequential) h :: "nat ⇒ nat" where "h 0 = 1" | "h n = 2" sorry
function k :: "nat ⇒ nat" where partial: "k n = k (Suc n)" sorry
lemma turned [symmetric]: "n + 0 = (n::nat)" by simp
definition c :: nat where [symmetric]: "c = 1"
lemma defined: fixes y :: nat defines "y ≡ 0" shows "y < 1" sorry
schematic_goal found: "?x = (1::nat)" by (rule refl)
locale l = fixes n :: nat assumes positive: "n > 0" begin lemma inside: "n ≠ 0" sorry end
lemma (in l) targeted: "n ≥ 1" sorry
interpretation three: l 3 sorry
locale m = fixes a :: nat
sublocale m ⊆ l "Suc a" sorry
context fixes z :: nat assumes "z = 0" begin lemma assumed: "z < 1" sorry end`);
  check('@{thm one}, @{thm other}, @{thm f.simps(2)}', 'f (Suc 0) = 1, other, f.simps(2)');
  check('@{thm g.simps} @{thm h.simps} @{thm partial}', 'g.simps h.simps partial');
  check('@{thm turned} @{thm c_def} @{thm defined} @{thm found}', 'turned c_def defined found');
  check('@{thm l.inside} @{thm l.positive} @{thm l.targeted}', 'l.inside l.positive l.targeted');
  check('@{thm three.inside} @{thm assumed}', 'three.inside assumed');
  check('@{thm inside}', 'inside', '(in m)');
  check(
    '@{thm inside}, @{thm positive}, @{thm targeted}, @{thm l.inside}, @{thm three.inside}',
    'n ≠ 0, n > 0, n ≥ 1, l.inside, three.inside',
    '(in l)',
  );
});
