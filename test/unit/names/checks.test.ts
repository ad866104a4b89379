import { expect, test } from 'vitest';
import { fragmentProblems } from '../../../server/src/isabelle/analysis/checks/names';
import { fragmentAt } from '../../../server/src/isabelle/analysis/navigation/fragments';
import { summarize } from '../../../server/src/isabelle/names/summarize';
import { finish } from '../../../server/src/isabelle/text/steps';
import { contextOf } from '../../support/names';
import { nameProblems, siteAt } from '../../support/checks';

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
  ['thm inj_on.elims', 'unknown-fact inj_on.elims'],
  ['thm no_such_fact_anywhere', 'unknown-fact no_such_fact_anywhere'],
  ['lemma a: "A" by (rule a)', 'unknown-fact a'],
  ['lemma "A" using assms sorry', 'unknown-fact assms'],
  ['locale l lemma (in l) own: "A" sorry thm own', 'unknown-fact own l.own'],
  ['lemma "P xs" proof (induct xs) case (Cons x xs) thm Cons.IH', 'unknown-fact Cons.IH Cons.hyps'],
  ['lemma "P xs" proof (induction xs) case (Cons x xs) thm Cosn.IH', 'unknown-fact Cosn.IH Cons.IH'],
  ['datatype t = C thm t.corec_transfer', 'unknown-fact t.corec_transfer'],
  [
    'datatype t = C nat thm t.map t.sel t.distinct',
    'unknown-fact t.map; unknown-fact t.sel; unknown-fact t.distinct',
  ],
  ['coinductive p where "p 0" thm p.induct', 'unknown-fact p.induct'],
  ['primrec f where "f 0 = 0" thm f.induct', 'unknown-fact f.induct'],
  ['locale l = assumes "A" thm l_axioms_def', 'unknown-fact l_axioms_def'],
  ['fun f where "f 0 = 0" | "f (Suc n) = n" thm f.simps(3)', 'fact-selection 3'],
  ['inductive p where "p 0" thm p.intros(1-2)', 'fact-selection 2'],
  ['lemma a: "A" "B" and b: "C" sorry thm a(3) b(0)', 'fact-selection 3; fact-selection 0'],
  ['lemma assumes "A" and "B" shows "C" using assms(1,3) sorry', 'fact-selection 3'],
  [
    'lemma "P xs" proof (induction xs) case Nil show ?case proof (cases ys) case Nil show ?case',
    'unbound-variable ?case ?thesis',
  ],
  ['lemma "P xs" proof (induction xs) case (Cons x xs) thm Cons.prem', 'unknown-fact Cons.prem Cons.prems'],
  ['lemma "(n :: nat) = n" proof (induct n) case 1', 'unknown-case 1 0'],
  ['lemma "xs @ [] = xs" using refl proof (induction xs) case Nill', 'unknown-case Nill Nil'],
  ['lemma "A" proof - note refl also finally have "A" sorry finally', 'no-calculation finally then'],
  ['lemma "A" by simpl', 'unknown-method simpl simp'],
  ['lemma "A" by (my_method rev_apend)', 'unknown-method my_method'],
  ['lemma [simps]: "A" sorry', 'unknown-attribute simps simp'],
  ['lemma "A" by (auto add: rev_append)', 'unknown-modifier add simp add'],
  ['lemma "A" by (simp simp: rev_append)', 'unknown-modifier simp add'],
  ['lemma "A" by (auto smip add: rev_append)', 'unknown-modifier smip add simp add'],
  ['lemma "A" by (simp rev_append)', 'unknown-modifier rev_append add: rev_append'],
  ['lemma "A" by (induct x rlue: list.induct)', 'unknown-modifier rlue rule'],
  ['consts c :: "nta list"', 'unknown-type nta nat'],
  ['consts c :: "\'a :: linordre"', 'unknown-class linordre linorder'],
  ['consts c :: "list ⇒ nat"', 'type-arguments list'],
  ['consts c :: "list nat"', 'type-arguments list nat nat list'],
  ['consts c :: "(nat, nat) set"', 'type-arguments set'],
  ['consts price :: nat term "A.prize"', 'unknown-constant A.prize A.price'],
  ['notation revv ("R")', 'unknown-constant revv rev'],
  ['locale queue context qeue begin end', 'unknown-locale qeue queue'],
  ['bundle marks begin end unbundle mark', 'unknown-bundle mark marks'],
  ['locale l = fixes a :: nat interpretation l 1 2 3 sorry', 'locale-arguments 2 3'],
  ['locale l = fixes size :: nat interpretation l where sise = 1 sorry', 'locale-arguments sise size'],
  ['lemma "xs @ [] = xs" proof (induction xs) case (Conz x xs)', 'unknown-case Conz Cons'],
  ['lemma "(n :: nat) = n" proof (cases n) case Nil', 'unknown-case Nil'],
  ['lemma "A" proof (cases "A") case Ture', 'unknown-case Ture True'],
  ['lemma "A" proof (induct xs rule: rev_induct) case (snok x xs)', 'unknown-case snok snoc'],
  ['inductive p where one: "p 0" lemma "A" proof (induct rule: p.induct) case on', 'unknown-case on one'],
  ['lemma "A" proof - case True', 'unknown-case True'],
  ['lemma "xs @ [] = xs" proof (induction xs) case (Cons y ys zs)', 'case-variables zs'],
  ['lemma "A" proof (cases xs) case Nil show ?case', 'unbound-variable ?case ?thesis'],
  ['lemma "A" (is ?lhs) proof - have ?lsh', 'unbound-variable ?lsh ?lhs'],
  ['lemma "?x = y" sorry', 'unbound-variable ?x x'],
  ['lemma "A" proof - have "A" sorry finally show "A"', 'no-calculation finally then'],
  ['lemma "A" proof - note refl moreover have "A" proof - ultimately', 'no-calculation ultimately then'],
  ['lemma "A" "B" proof - have "?thesis ∧ C" sorry', 'unbound-thesis ?thesis'],
  ['lemma "A" proof - have a: ‹B› and "C" proof - show ?thesis', 'unbound-thesis ?thesis ‹B› "C"'],
])('%s', (body, expected) => expect(problems(body)).toBe(expected));

const findings = (body: string, library?) =>
  finish(nameProblems(contextOf(body), library)).map(({ severity, message }) => `${severity}: ${message}`);

test.each([
  [
    'thm twice\nlemma twice: "A" sorry',
    'error: There is no fact twice yet: it is declared later, at line 2.',
  ],
  [
    'consts c :: real',
    'error: There is no type real: it is declared in Real, which comes with Complex_Main but not with Main.',
  ],
  [
    'fun f where "f (n :: stk) = stk"',
    'error: There is no type stk: `::` gives a term its type. To put an element before a list, write `#`.',
  ],
  // Another release may have any fact.
  ['thm rev_apend', 'warning: There is no fact rev_apend. Did you mean rev_append?'],
  ['ML ‹val x = 1› consts c :: nowhere', 'error: There is no type nowhere.'],
  ['setup ‹Tool.setup› consts c :: nowhere', 'warning: There is no type nowhere.'],
  ['ML_file ‹tool.ML› consts c :: boool', 'warning: There is no type boool. Did you mean bool?'],
])('the message for %s', (body, expected) => expect(findings(body)).toEqual([expected]));

test('an antiquotation is checked as the command that takes its arguments', () => {
  const context = contextOf('text ‹@{thm [source] rev_apend}›');
  const { command } = fragmentAt(context.theory, context.theory.text.indexOf('apend'));
  expect(fragmentProblems({ ...siteAt(context, 1), command }, () => []).map(({ code }) => code)).toEqual([
    'unknown-fact',
  ]);
});

test('a name is looked for in the theories that are not imported', () => {
  const other = summarize(contextOf('lemma far_away: "A" sorry').theory, 'B', 'B').summary;
  expect(findings('thm far_away', () => [other])).toEqual([
    'warning: There is no fact far_away: it is declared in B, which is not imported.',
  ]);
});

test.each([
  'lemma a: "A" oops lemma a: "A" sorry',
  'method_setup catch = ‹x› ML_file ‹m.ML› lemma "A" by match',
  'inductive short and long where "short x == long x x" | "long 0 0" thm long.induct long.intros',
  'lemma "P n" and "Q m" by (induct n and m and arbitrary: k and rule: nat.induct)',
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
  'typedecl t instantiation t :: minus begin definition "(-) = f" definition "uminus = g" end',
  'thm prod.rel_transfer sum.rel_map',
  'ML_file ‹tool.ML› thm no_such_fact_anywhere',
  'ML_file ‹tool.ML› lemma swap: "A" sorry thm swaps swapR',
  'lemma test: "A" sorry setup ‹Tool.note ("test" ^ number)› thm test1',
  'ML_file ‹tool.ML› lemma step1: "A" sorry thm step2',
  'setup ‹Tool.setup› thm rev_apend thm rev_apend',
  'setup ‹Tool.note "rev_apend"› thm rev_apend',
  'thm wfP_eq_minimal old.prod.exhaust Rep_option_inverse',
  'method_setup my = ‹x› lemma "A" by (my rev_apend)',
  'record r = a :: nat thm select_convs r.simps term "r.more"',
  'datatype \'a t = C (get: \'a) | D thm t.sel t.set_sel t.case_t_def map_t_def term "(t.is_C, t.map_t)"',
  'typedecl s typedecl t instantiation s and t :: plus begin definition "x + y = x" end thm plus_s_def',
  'typedef t = "{True}" proof show "True ∈ ?t" sorry qed setup_lifting refl thm t.pcr_cr_eq',
  'lemma "A" proof - note a = refl and b = a',
  'lemma "A" proof - have "B" (is ?b) proof - show ?b',
  'lemma "P xs" proof (induction xs) case (Cons x xs) have "Q ys" proof (induct ys) case Cons thm Cons.IH',
  'lemma "A" proof (cases rule: conjI) case 1 show ?case',
  'lemma "(n :: nat) = n" "n = n" proof (induct n) case 0 case 1',
  'lemma "⋀y. xs @ y = xs" proof (induction xs) case (Cons x xs y)',
  'lemma "xs @ y = xs" proof (induction xs arbitrary: y) case (Cons x xs y)',
  'lemma "(t :: nat × nat × nat) = t" proof (cases t) case fields',
  'lemma "xs @ [] = xs" using refl proof (induction xs) case step',
  'datatype t = C lemma [case_names D, cases type: t]: "A" sorry lemma "(x :: t) = x" proof (cases x) case D',
  'lemma "A" proof - note refl also { note refl } finally',
  'fun f where "f 0 0 = 0" | "f m n = n" thm f.simps(3)',
  'lemma a: shows "A" and "B" sorry thm a(2) a(2-)',
  'fun f and g where "f 0 = 0" | "g n = f n" thm f_g.induct g.simps f_g_graph.intros term "A.f_g_dom"',
  'lemma "A" proof - let ?t0.0 = "A" have "?t0.0"',
  'locale a = assumes x: "A" locale b = assumes x: "A" "B" locale c = a + b begin thm x(2) end',
  'schematic_goal "?x = y" sorry term ?x',
  'type_synonym \'a list = "nat list"',
  'lemma "A" by (iprover elim 2: allE) (blast 5 intro!: refl)',
  'definitio c where "c = 0" lemma "A" sorry thm c_def',
  'primrec f where "f 0 = 0" thm f_def finite_def',
  'fun f where "f x = x" lemma f_def: "A" sorry thm f_def',
  'declare [[function_internals]] fun f where "f x = x" thm f_def',
  'lemma "A" (is ?thesis) and "B" proof - show ?thesis',
  'lemma "A" "B" proof - let ?thesis = C have ?thesis',
  'lemma "A" "B" proof - show "A" proof - show ?thesis',
  'lemma obtains x where "A" "B" proof - show ?thesis',
  'lemma "A" proof - obtain x where "A" "B" proof - show ?thesis',
])('nothing in %s', (body) => expect(problems(body)).toBe(''));
