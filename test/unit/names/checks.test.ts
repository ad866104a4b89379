import { expect, test } from 'vitest';
import { nameProblems } from '../../../server/src/isabelle/analysis/checks/names';
import { finish } from '../../../server/src/isabelle/text/steps';
import { contextOf } from '../../support/names';

/** Each problem as its code, its text and what its fixes put there. */
function problems(body: string): string {
  const context = contextOf(body);
  return finish(nameProblems(context))
    .map(({ code, start, end, fixes = [] }) =>
      [code, context.theory.text.slice(start, end), ...fixes.map(({ edits }) => edits[0].text)].join(' '),
    )
    .join('; ');
}

test.each([
  ['lemma a: "A" sorry lemmas a = refl', "duplicate-name a a'"],
  ['lemma a: "A" sorry lemma a\': "A" sorry lemma a: "A" sorry', "duplicate-name a a''"],
  ['definition "c = 0" lemma c_def: "A" sorry', "duplicate-name c_def c_def'"],
  ['consts c :: nat fun c where "c x = x"', 'duplicate-name c'],
  ['typedecl t datatype t = C', 'duplicate-name t'],
  ['locale l locale l', 'duplicate-name l'],
  ['locale l = assumes a: "A" lemma (in l) a: "A" sorry', "duplicate-name a a'"],
  ['lemma "A" using rev_apend sorry', 'unknown-fact rev_apend rev_append'],
  ['lemma "A" by (induct x rule: list.indcut)', 'unknown-fact list.indcut list.induct'],
  ['lemma "A" by (simp add: lst.map)', 'unknown-fact lst.map list.map'],
  ['lemma assumes "A" shows "B" using asms sorry', 'unknown-fact asms assms'],
  ['fun f where "f x = x" thm f.simp', 'unknown-fact f.simp f.simps'],
  ['function f where "f x = x" sorry thm f_def', 'unknown-fact f_def f.simps'],
  ['inductive p where "p 0" thm p_def', 'unknown-fact p_def p.simps'],
  ['abbreviation "d ≡ 0" thm d_def', 'unknown-fact d_def'],
  ['lemma "A" "B" proof - have "?thesis ∧ C" sorry', 'unbound-thesis ?thesis'],
  ['lemma "A" proof - have a: ‹B› and "C" proof - show ?thesis', 'unbound-thesis ?thesis ‹B› "C"'],
])('%s', (body, expected) => expect(problems(body)).toBe(expected));

test('what another release of the library may have is a hint only', () => {
  const found = finish(nameProblems(contextOf('fun f where "f x = x" thm f_def rev_apend wfP_def')));
  expect(found.map(({ severity }) => severity)).toEqual(['warning', 'hint', 'hint']);
});

test.each([
  'lemma a: "A" oops lemma a: "A" sorry',
  'lemma a: "A" sorry lemma a: "A" oops',
  'lemma rev_append: "A" sorry definition "rev = 0"',
  'consts a :: nat lemma a: "A" sorry typedecl a',
  'locale l lemma a: "A" sorry lemma (in l) a: "A" sorry',
  'datatype t = C (sel: nat) | D (sel: nat)',
  'datatype s = C datatype t = C',
  'inductive p where a: "p" inductive q where a: "q"',
  'context assumes a: "A" begin end context assumes a: "A" begin end',
  'experiment begin definition "c = 0" end experiment begin definition "c = 0" end',
  'lemma a: "A" sorry setup ‹Sign.add_path "x"› lemma a: "A" sorry',
  'syntax "_a" :: nat ("A") syntax "_a" :: nat ("B")',
  'inductive_set s where "0 ∈ s" thm s_def',
  'instantiation t :: minus begin definition "(-) = f" definition "uminus = g" end',
  'thm prod.rel_transfer sum.rel_map',
  'typedecl uprod thm pred_uprod_def',
  'thm no_such_fact_anywhere',
  'lemma step1: "A" sorry thm step2',
  'ML ‹A.b› thm rev_apend',
  'lemma "A" by (my_method rev_apend)',
  'primrec f where "f 0 = 0" thm f_def finite_def',
  'fun f where "f x = x" lemma f_def: "A" sorry thm f_def',
  'declare [[function_internals]] fun f where "f x = x" thm f_def',
  'lemma "A" (is ?thesis) and "B" proof - show ?thesis',
  'lemma "A" "B" proof - let ?thesis = C have ?thesis',
  'lemma "A" "B" proof - show "A" proof - show ?thesis',
  'lemma obtains x where "A" "B" proof - show ?thesis',
  'lemma "A" proof - obtain x where "A" "B" proof - show ?thesis',
])('nothing in %s', (body) => expect(problems(body)).toBe(''));
