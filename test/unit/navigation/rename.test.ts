import { expect, test } from 'vitest';
import { rename as renameIn, renamesAsMarked } from '../../support/rename';

const HEADER = 'theory A imports Main begin ';
const rename = async (marked: string, name: string) => {
  const result = await renameIn({ 'A.thy': HEADER + marked }, name);
  return typeof result === 'string' ? result : result['A.thy'].slice(HEADER.length);
};

// Each «name» is to become `n`, each ⟪name⟫ is to be listed as uncertain, and nothing else is to change.
test.each([
  'term "∀«x⌶». P «x» ⟹ Q x"',
  'term "λ«x». «⌶x» (λx. x)"',
  'term "case p of (a, «⌶b») ⇒ «b» | _ ⇒ b"',
  'term "[f «⌶x». «x» ← x]"',
  'term "(λ«⌶x». «x») n"',
  'lemma "P «⌶x»" proof (induct «x») fix x have "Q x" sorry qed lemma "P x" sorry',
  'lemma fixes «x» :: nat assumes "P «x»" shows "Q «x»" using ‹P «⌶x»› by (cases "«x» = 0")',
  'lemma "A" proof - obtain «⌶y» where "P «y»" sorry text ‹y is @{term «y»}› have "Q «y»" sorry qed',
  'lemma "A" proof (induct xs) case (Cons «⌶x» xs) have "P «x»" sorry next have "P x" sorry qed',
  'lemma "A" proof - define «d» where "«d» = 0" have "P «⌶d»" unfolding «d»_def sorry qed',
  'lemma "A" proof - define «d» where "«d» = 0" have "P «d»" unfolding «⌶d»_def sorry qed',
  'lemma "P xs «y»" proof (induct xs arbitrary: «y») case Nil have "Q «y»" sorry next case (Cons a xs) have "Q «⌶y»" sorry qed',
  'lemma "A" proof - consider «a» b where "P «a» b" sorry then show "A" proof cases case (1 _ y) have "P «⌶a» b" sorry qed qed',
  'lemma "A" proof - consider "B" | «x» where "P «x»" sorry then show "A" proof cases case 2 have "P «⌶x»" sorry qed qed',
  'fun f where "f 0 «⌶x» = «x»" | "f (Suc m) x = x"',
  'context fixes «⌶x» begin lemma "P «x»" sorry end lemma "P x" sorry',
  'lemma a: "P «⌶x»" sorry thm a[where «x» = 1] spec[where x = 1] lemma "B" by (rule_tac «x» = 1 in a)',
  'lemma "A" proof - have a: "⋀«⌶x». P «x»" sorry note a[where «x» = 0] qed',
  'lemma assumes «⌶h»: "A" shows "B" using «h» local.«h»[symmetric] by (simp add: «h») lemma "h" using h sorry',
  'lemma "A" proof - have «⌶*»: "B" sorry from «*» have *: "C" using «*» sorry from * show "A" sorry qed',
  'lemma "A" proof (induction m) case «⌶c»: (Suc m) show ?case using «c».IH «c» sorry qed',
  'lemma "A" proof - note «⌶a» = refl and b = sym[OF «a»] and c = a qed',
  'term "λ«α⇩1». «⌶α⇩1»"',
  'lemma fixes «⌶x» :: nat defines "«x» ≡ 0" shows "«x» = 0" by (simp add: «x»_def)',
  'lemma fixes «x» :: nat defines "«⌶x» ≡ 0" shows "«x» = 0" by (simp add: «x»_def)',
  'lemma fixes «x» :: nat defines "«x» ≡ 0" shows "«x» = 0" by (simp add: «⌶x»_def)',
  'lemma a: "P «⌶x»" sorry lemmas b = a[symmetric] and c = spec lemmas d = b thm d[where «x» = 1] c[where x = 1]',
  'lemma a: "P «⌶x»" sorry lemmas b = a spec thm b(1)[where «x» = 1] b(2)[where x = 1]',
  'lemma a: "P «⌶x»" sorry thm conjI[OF a, where ⟪x⟫ = 1] a[THEN trans, where ⟪x1⟫ = 1]',
  'lemma "P xs «⌶y»" proof (induction xs arbitrary: «y») case (Cons a xs) note Cons.IH[where «y» = 1] Cons(1)[where «y» = 1] qed',
  'lemma a[rule_format]: "∀«⌶x». P «x»" sorry thm a[where «x» = 1]',
  'lemma a: "(∀«⌶x». P «x») ⟹ P x" sorry thm a[where x = 1]',
  'lemma assumes h: "⋀«⌶x». P «x»" and "⋀x. Q x" shows "A" using h[where «x» = 1] assms(1)[where «x» = 1] assms(2)[where x = 1] sorry',
  'lemma "A" proof - have a: "P «⌶x»" for «x» sorry note a[where «x» = 0] qed',
  'lemma "A" proof - { fix «⌶x» have "P «x»" sorry } note this[where ⟪x⟫ = 0] qed',
  'definition "f «⌶x» = «x»" thm f_def[where «x» = 1]',
  'primrec f where "f 0 «⌶x» = «x»" | "f (Suc m) x = x" thm f.simps(1)[where «x» = 1] f.simps(2)[where x = 1] f.simps[where ⟪x⟫ = 1]',
  'inductive p where a: "p «⌶x»" | b: "p x" thm a[where «x» = 1] p.b[where x = 1]',
  'fun f where "f (Suc «⌶k») = f «k»" lemma "f m = 0" apply (induct m rule: f.induct) apply (case_tac ⟪k⟫) sorry lemma "B" by (case_tac k)',
  'lemma "P «⌶x»" apply (induct «x») apply (case_tac ⟪x⟫a) sorry',
  'lemma "P «⌶x»" apply (erule rangeE) apply (case_tac ⟪x⟫aa, case_tac ⟪x⟫2a) sorry',
  'lemma "P «⌶x»" apply (rename_tac «x», case_tac «x») sorry',
  'lemma [code_pred_intro]: "p «⌶x»" sorry code_pred p proof - case p then show thesis by (cases ⟪x⟫a) qed',
  'lemmas a = spec[where x = "f «⌶x»" for «x»] thm a[where «x» = 1]',
  'lemma "f «⌶k» m = 0" apply (induct «k» m rule: f.induct) apply (case_tac ⟪k⟫) sorry',
  'lemma "p «⌶k» ⟹ Q" by (erule p.induct, case_tac ⟪k⟫)',
  'lemma "f «⌶k» m = 0" apply (induct m rule: f.induct) apply (case_tac «k») sorry',
  'lemma "P «⌶k»" apply (induct «k») apply (case_tac «k») sorry',
  'lemma "p m «⌶k»" apply (induct arbitrary: «k» rule: p.induct) apply (case_tac «k») sorry',
  'function f where "f «⌶k» = «k»" sorry termination by (case_tac ⟪k⟫)',
  'context fixes «⌶x» begin lemma a: "P «x»" sorry end thm a[where «x» = 1]',
  'lemma "P «⌶x»" proof - have "⟪x⟫ + + (" sorry qed',
  'lemma "P «⌶x»" by (my_method ⟪x⟫)',
  'lemma "∀«⌶x». P «x»" by (rule allI, case_tac ⟪x⟫)',
])('%s', (marked) => renamesAsMarked({ 'A.thy': HEADER + marked }));

test.each([
  ['term "λ⌶x. x"', 'α⇩1', 'term "λ\\<alpha>\\<^sub>1. \\<alpha>\\<^sub>1"'],
  ['term "λ⌶x. x"', 'x₁', 'term "λx\\<^sub>1. x\\<^sub>1"'],
  ['term "λ⌶x. x"', 'value', 'term "λvalue. value"'],
  ['term "λ⌶x. x"', 'rev', 'term "λrev. rev"'],
  ['lemma a: "P ⌶x" sorry thm a[where x = 1]', 'k2', 'lemma a: "P k2" sorry thm a[where ?k2.0 = 1]'],
  ['lemma a: "P ⌶k2" sorry thm a[where ?k2.0 = 1]', 'x', 'lemma a: "P x" sorry thm a[where x = 1]'],
  [
    'lemma a: "P ⌶x" sorry thm a[where x = 1]',
    'k⇩2',
    'lemma a: "P k\\<^sub>2" sorry thm a[where k\\<^sub>2 = 1]',
  ],
  [
    'lemma "A" (is "⌶?l = _") proof - have "?l" sorry',
    'lhs',
    'lemma "A" (is "?lhs = _") proof - have "?lhs" sorry',
  ],
])('%s to %s', (marked, name, expected) => expect(rename(marked, name)).resolves.toBe(expected));

test.each([
  ['term "λ⌶x. x + y"', 'y', 'That would capture the y in line 1.'],
  ['term "λ⌶x. rev x"', 'rev', 'That would capture the rev in line 1.'],
  ['term "λ⌶x. λy. x"', 'y', 'In line 1, y already means something else.'],
  ['lemma "P ⌶x" sorry', 'rev', 'In line 1, rev already means something else.'],
  ['lemma "P ⌶x y" sorry', 'y', 'That would capture the y in line 1.'],
  ['lemma "P ⌶x" proof - fix y\n have "Q x" sorry qed', 'y', 'In line 2, y already means something else.'],
  ['term "λ⌶x. x"', 'div', 'In line 1, div already means something else.'],
  [
    'lemma "A" proof - have ⌶a: "B" sorry show "A" by (rule conjI) qed',
    'conjI',
    'That would capture the conjI in line 1.',
  ],
  [
    'lemma "A" proof - have ⌶a: "B" sorry have b: "C" sorry note a qed',
    'b',
    'In line 1, b already means something else.',
  ],
  ['lemma "A" proof - fix ⌶x y', 'y', 'y is declared by the same command.'],
  ['lemma "P ⌶x" by (cases x)', 'lemma', 'In line 1, lemma would be a keyword.'],
  ['term "λ⌶x. x"', 'a b', 'a b is not a valid name for a variable.'],
  ['term "λ⌶x. x"', ' ', 'An empty name is not a valid name for a variable.'],
  [
    'lemma "∀x. P x" by (rule allI, case_tac ⌶x)',
    'y',
    expect.stringContaining('may be a parameter of the goal'),
  ],
  [
    'lemma a: "P ⌶x" sorry thm a[THEN trans, where t = 1]',
    't',
    'That may change which variable t is instantiated in line 1.',
  ],
  ['lemma "P x ⌶xa" by (rule allI, case_tac xb)', 'y', "That may rename the goal's parameter xb in line 1."],
  ['lemma "P ⌶x" by (rename_tac y, case_tac x)', 'y', 'In line 1, y already means something else.'],
  ['lemma assumes "A" shows "B" using ⌶assms sorry', 'h', expect.stringContaining('given by Isabelle')],
  ['lemma "A" proof (induct m) case (⌶Suc m)', 'h', expect.stringContaining('named by its rule')],
])('%s to %s is refused', (marked, name, expected) =>
  expect(rename(marked, name)).resolves.toEqual(expected),
);
