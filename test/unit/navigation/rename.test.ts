import { expect, test } from 'vitest';
import { renamableAt, renamed } from '../../../server/src/isabelle/analysis/navigation/rename';
import { applyReplacements } from '../../../server/src/isabelle/text/ranges';
import { contextOf } from '../../support/names';

const HEADER = contextOf('').theory.text.length;

/** The new body, or the refusal. */
function rename(marked: string, name: string): string {
  const context = contextOf(marked.replace('⌶', ''));
  const subject = renamableAt(context, HEADER + marked.indexOf('⌶'));
  const edits = 'refusal' in subject ? subject : renamed(context, subject, name);
  return 'refusal' in edits ? edits.refusal : applyReplacements(context.theory.text, edits).slice(HEADER);
}

// Each «name» is to become `n`, and nothing else is to change.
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
  'lemma "A" proof (induct m) case «⌶c»: (Suc m) show ?case using «c».IH «c» sorry qed',
  'term "λ«α⇩1». «⌶α⇩1»"',
])('%s', (marked) => expect(rename(marked.replace(/[«»]/g, ''), 'n')).toBe(marked.replace(/«.*?»/g, 'n')));

test.each([
  ['term "λ⌶x. x"', 'α⇩1', 'term "λ\\<alpha>\\<^sub>1. \\<alpha>\\<^sub>1"'],
  ['term "λ⌶x. x"', 'rev', 'term "λrev. rev"'],
  [
    'lemma "A" (is "⌶?l = _") proof - have "?l" sorry',
    'lhs',
    'lemma "A" (is "?lhs = _") proof - have "?lhs" sorry',
  ],
])('%s to %s', (marked, name, expected) => expect(rename(marked, name)).toBe(expected));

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
  ['term "λ⌶x. x"', 'lemma', 'lemma is a keyword.'],
  ['term "λ⌶x. x"', 'a b', 'a b is not a valid name for a variable.'],
  ['term "λ⌶x. x"', ' ', 'An empty name is not a valid name for a variable.'],
  ['lemma "P ⌶x" proof - have "x + + (" sorry qed', 'y', 'It is not certain what x in line 1 refers to.'],
  ['lemma "P ⌶x" by (my_method x)', 'y', 'It is not certain what x in line 1 refers to.'],
  ['lemma "∀⌶x. P x" by (rule allI, case_tac x)', 'y', 'It is not certain what x in line 1 refers to.'],
  ['lemma assumes "A" shows "B" using ⌶assms sorry', 'h', expect.stringContaining('given by Isabelle')],
  [
    'lemma "A" proof (induct m) case (⌶Suc m)',
    'h',
    expect.stringContaining('given by Isabelle or by a rule'),
  ],
  ['locale l = fixes ⌶f', 'g', expect.stringContaining('other locales and theories')],
  ['definition "⌶c = 0"', 'd', expect.stringContaining('Only variables')],
  ['lemma ⌶a: "A" sorry', 'b', expect.stringContaining('Only variables')],
])('%s to %s is refused', (marked, name, expected) => expect(rename(marked, name)).toEqual(expected));
