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
lemma rule: "⟦U; V⟧ ⟹ (a + b) * c = (e + 1)" sorry
named_theorems mine
lemma filed [mine]: "N" sorry
context begin lemma plain: "C" sorry end
datatype t = A | B nat
abbreviation "deux ≡ Suc 1"`);
  check('@{thm one}, @{thm A.one}, @{thm conjunct1}', '?A ∧ ?B, ?A ∧ ?B, ?P ∧ ?Q ⟹ ?P');
  check('@{thm [display] two [no_vars]}', 'P ⟹ Q ⟹ R');
  check('@{thm [mode=brackets, show_question_marks=false] two}', '⟦P; Q⟧ ⟹ R');
  check('@{thm right} @{thm d_def} @{thm first} @{thm filed} @{thm plain}', '?M d = 1 ?F ?N ?C');
  check('@{thm f.simps(2)}, @{thm step[of 0, symmetric]}', 'f (Suc ?n) = ?n, 0 = f (Suc 0)');
  check(
    '@{thm (prem 2) rule}, @{thm (concl) two}, @{thm (lhs) rule}, @{thm (concl, rhs) rule}',
    '?V, ?R, (?a + ?b) * ?c, ?e + 1',
  );
  check('@{thm (prem 3) rule}, @{thm (lhs) two}', '(prem 3) rule, (lhs) two');
  check('@{thm [source] one}', 'one');
  check('@{thm one[simplified]} @{thm t.size} @{thm unknown}', 'one[simplified] t.size unknown');
  check('@{datatype t}, @{abbrev deux}', 'datatype t = A | B nat, deux ≡ Suc 1');
});

describe('a fact of a locale is quoted as it holds where the text stands', () => {
  const check = quoting(`locale l = fixes n :: nat assumes "n > 0" begin lemma inside: "n ≠ 0" sorry end
interpretation three: l 3 sorry
locale m = fixes a :: nat
sublocale m ⊆ l "Suc a" sorry`);
  check('@{thm l.inside}, @{thm three.inside}', 'l ?n ⟹ ?n ≠ 0, 3 ≠ 0');
  check('@{thm inside}', 'Suc a ≠ 0', '(in m)');
  check('@{thm inside}, @{thm l.inside}', 'n ≠ 0, l ?n ⟹ ?n ≠ 0', '(in l)');
});
