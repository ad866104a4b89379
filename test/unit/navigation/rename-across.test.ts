import { expect, test } from 'vitest';
import { rename, renamesAsMarked } from '../../support/rename';

/** The text before `||` is the body of `A`, and the rest that of `B`, which imports it. */
function theories(bodies: string) {
  const [a, b = ''] = bodies.split(' || ');
  return { 'A.thy': `theory A imports Main begin ${a} end`, 'B.thy': `theory B imports A begin ${b} end` };
}

test.each([
  // Facts
  'lemma «⌶a»: "P" sorry || thm «a» A.«a»(1) lemma a: "Q" using «a» sorry thm a A.«a»',
  'lemma «a»: "P" sorry || lemmas b = «⌶a» text ‹a @{thm [source] «a»} \\<^const>‹True›› (* a *) ML ‹val a = @{thm «a»}›',
  'lemma «⌶a»: "P" sorry || text ‹@{lemma "P" by (rule «a»)}› hide_fact (open) «a» thm A.«a»',
  'lemma «⌶a»: "P x" sorry || ML ‹Proof_Context.get_thm ctxt "A.⟪a⟫" "b_a" (* a *)›',
  'named_theorems «⌶r» || declare refl[«r»] thm «r»',
  'lemma a: "P «⌶x»" sorry || lemmas b = a thm a[where «x» = 1] b[where «x» = 1] spec[where x = 1]',
  'lemma a: obtains (c) «⌶x» where "P «x»" sorry || lemma "Q" proof (cases rule: a) case c have "P ⟪x⟫" sorry qed',
  // Constants
  'definition «⌶f» :: nat where "«f» = 0" || lemma f_pos: "«f» = A.«f» ∧ (λf. f) 0" by (simp add: «f»_def A.«f»_def)',
  'definition "«f» x = x" || thm «⌶f»_def export_code «f» in SML declare [[code drop: «f»]]',
  'fun «⌶f» where "«f» 0 = 0" || thm «f».simps «f».induct «f».unheard_of ⟪f⟫_unheard_of term «f»_dom',
  'fun f and «⌶g» where "f 0 = «g» 0" | "«g» x = 0" || thm f_«g».induct f.simps «g».simps',
  'inductive «⌶p» where a: "«p» 0" || thm «p».a «p».intros a',
  'inductive_set «⌶s» where a: "0 ∈ «s»" || thm «s»p.a «s»p_«s»_eq term «s»p',
  'consts «⌶c» :: "nat ⇒ nat" ("⟨_⟩") syntax "_c" :: "nat ⇒ nat" ("⟦⟦_⟧⟧") translations "⟦⟦x⟧⟧" == "CONST «c» x" || term "⟨«c» 0⟩" notation «c» ("§")',
  `consts «⌶c» :: 'a overloading c ≡ "«c» :: nat" begin definition "c = (0::nat)" end || thm c_def term «c»`,
  `consts c :: 'a overloading «⌶d» ≡ "c :: nat" begin definition "«d» = (0::nat)" end || thm «d»_def`,
  'definition "«⌶foo» = 0" || code_printing constant «foo» ⇀ (SML) "foo" ML ‹\\<^const_name>‹«foo»››',
  'definition "«⌶f» = 0" || term "«f» + + ("',
  'typedecl f definition "«⌶f» = 0" || term "⟪f⟫ + + ("',
  'definition "«⌶f» x = x" syntax "«f»" :: "nat ⇒ nat" ("⟨_⟩") || term "«f» ⟨0⟩" thm «f»_def',
  'syntax "«⌶_c»" :: "nat ⇒ nat" ("⟨_⟩") translations "«_c» x" == "CONST Suc x" || ML ‹@{syntax_const "«_c»"} \\<^syntax_const>‹«_c»››',
  // Types, constructors and fields
  'datatype «⌶t» = C | D «t» || thm «t».induct «t».simps term "case_«t» («t».C :: A.«t»)" term "t :: nat"',
  'datatype t = C («⌶s»: nat) | D («s»: nat) || term "«s» x = t.«s» y"',
  'typedef «⌶t» = "{0::nat}" sorry setup_lifting type_definition_«t» || thm Rep_«t»_inverse «t».pcr_cr_eq term Abs_«t»',
  'record r = «⌶x» :: nat || term "«x» (s⦇«x» := 1⦈) = «x» ⦇«x» = 0⦈" term "«x»_update" typ "⦇«x» :: nat⦈"',
  `record «⌶r» = x :: nat || typ "'a «r»_scheme" thm «r».defs term «r».make`,
  'datatype «⌶t» = C || instantiation «t» :: plus begin fun plus_«t» where "plus_«t» x y = x" instance .. end thm plus_«t».simps',
  'datatype «⌶t» = C || instantiation «t» :: zero begin definition "0 = C" instance .. end thm zero_«t»_def',
  'typedef «⌶t» = "{0::nat}" proof - have "0 ∈ ?«t»" sorry qed || lemma "P x" proof (cases x) case (Abs_«t» y) qed',
  'datatype «⌶t» = C || instantiation «t» :: zero begin definition "zero_«t» = C" instance .. end thm zero_«t»_def',
  'context fixes x begin definition "«⌶f» = x" term local.«f» end',
  'record r = «⌶x» :: nat || lemma "P" proof - fix x have "⦇«x» = x⦈ = s⦇«x» := x⦈" sorry qed',
  'record r = x :: nat || lemma "P" proof - fix «⌶x» have "⦇x = «x»⦈ = s" sorry qed',
  `typedef 'a «⌶set» = "UNIV :: 'a list set" sorry || typ "nat «set»"`,
  'typedecl «⌶t» || code_printing class_instance «t» :: equal ⇀ (Haskell) -',
  'typedef «⌶t» = "{0::nat}" sorry || free_constructors case_«t» for Abs_«t» sorry thm «t».exhaust',
  // Cases
  'datatype t = C inductive p where «⌶C»: "p t.C" || lemma "p x" proof (induct x) case C qed lemma "P" using ‹p x› proof induct case «C» qed',
  'datatype «⌶t» = C "«t» list" primrec f and g where "f (C l) = g l" || lemma "P x" proof (induct rule: f.induct g.induct) case Nil_«t» qed',
  'datatype t = «⌶C» "t list" primrec f and g where "f («C» l) = g l" || lemma "P x" proof (induct rule: f.induct g.induct) case («C» l) qed',
  'inductive «⌶p» where "«p» 0" || code_pred «p» proof - case «p» from «p».prems show thesis sorry qed',
  'datatype t = C («⌶l»: nat) || lemma "A" proof - consider (l) "B" sorry then show "A" proof cases case l qed qed',
  'datatype t = «⌶C» nat | D || lemma "P (x::t)" proof (induct x) case («C» m) show ?case using «C».prems «C» sorry next case h: D qed',
  'datatype t = «⌶Nil» | D || lemma "P xs" proof (induct xs) case Nil show ?case using Nil sorry next case (Cons a b) qed term t.«Nil»',
  'datatype t = «⌶C» | D lemmas r = t.induct lemma s[case_names C D]: "Q" sorry || lemma "P x" proof (induct x rule: r) case «C» qed lemma "P x" proof (induct x rule: s) case C qed',
  'datatype t = «⌶C» | D datatype u = C | D || lemma "P x" proof (cases x) case ⟪C⟫ with ⟪C⟫ show ?thesis sorry qed',
  'inductive p where «⌶step»: "p 0" || lemma "p x ⟹ Q" proof (induct set: p) case «step» qed lemma "R⇧*⇧* a b ⟹ Q" proof (induct rule: rtranclp_induct) case step qed thm p.«step»',
  'lemma r[case_names «⌶A» B, case_conclusion «A» C]: "Q" sorry lemmas s = r lemma t[case_names A]: "Q" sorry || lemma "P" proof (induct rule: s) case («A» x) from «A».prems «A» show ?case sorry qed lemma "P" proof (cases rule: t) case A qed',
  'lemma r: obtains («⌶a») "A" | (b) "B" using «a» sorry || lemma "P" using r proof cases case «a» next case b qed lemma "P" proof cases case a next case c qed',
  'lemma r[case_names «⌶A» B, induct type: nat]: "Q" sorry || lemma "P m" proof (induct m) case «A» next case B qed',
  'lemma r[case_names «⌶Nil» Cons]: "Q" sorry || lemma "P m" proof (induct m) case Nil qed',
  'lemma r[case_names «⌶Nil» Cons, induct type: t]: "Q" sorry || lemma "P m" proof (induct m) case ⟪Nil⟫ qed',
  'lemma "A" proof (rule, goal_cases «⌶l» r) case «l» from «l»(1) show ?case proof (goal_cases l) case l qed qed',
  'lemma "A" proof - consider («⌶l») "B" | (r) "C" sorry then have "A" proof cases case «l» qed consider (l) "D" sorry then show "A" proof cases case l qed qed',
  // Locales and classes
  'locale l = fixes f begin lemma i: "f" sorry end interpretation i: l True . || lemma "P" proof - thm i.i interpret «⌶i»: l False . thm «i».i { interpret i: l x . thm i.i } qed',
  'locale l = fixes f begin lemma a: "f" sorry end locale m = l locale k interpretation «i»: l True . || interpretation «⌶i»: m True . interpretation i: k . thm «i».a',
  'locale l = fixes «f» assumes "«f»" || locale m = fixes «⌶f» locale k = l + m',
  'locale l = fixes «⌶f» locale m = fixes «f» assumes a: "«f»" locale j = fixes f || locale k = l + m thm m.a[where «f» = True]',
  'locale l = fixes «f» locale m = fixes «⌶f» || sublocale m ⊆ l .',
  'locale «⌶l» = fixes f assumes a: "f" begin lemma b: "f" sorry end || interpretation i: «l» True sorry lemma (in «l») "«l» f" using «l»_axioms «l».b[OF «l».intro] «l»_def i.b sorry',
  'locale «l» = assumes a: "P" || thm «⌶l».a',
  'locale l = fixes f begin lemma «⌶a»: "f" sorry end || interpretation i: l True . locale m = j: l thm i.«a» l.«a»',
  'locale l = fixes f begin lemma a: "f" sorry end interpretation «i»: l True . || thm «⌶i».a',
  'locale l = fixes «⌶f» assumes a: "«f»" || locale m = l + assumes "«f»" interpretation l where «f» = True sorry thm l.a[where «f» = True] locale k = l f for f',
  `class «⌶c» = fixes o' :: 'a assumes a: "o' = o'" || term "«c»_class.o' :: 'a::«c»" thm class.«c».intro instance nat :: «c» sorry`,
  `class c = fixes «⌶f» :: 'a || instantiation nat :: c begin definition "«f» = (0::nat)" instance .. end thm «f»_nat_def`,
  `class c = fixes «⌶f» :: 'a || instantiation nat :: c begin definition «f»_nat :: nat where "«f»_nat = 0" instance .. end`,
  `class c = fixes «⌶f» :: "'a ⇒ 'a" ("§ _") || instantiation nat :: c begin definition "§ x = Suc x" instance .. end thm «f»_nat_def`,
  'bundle «⌶b» = refl[simp] || unbundle «b» lemma "P" including «b» sorry context includes «b» begin end',
  'method_setup «⌶m» = ‹x› || lemma "P" by («m», simp)',
  'method_setup «⌶m» = ‹x› method_setup k = ‹x› || lemma "P" by (k ‹⟪m⟫ f: a›)',
])('%s', (bodies) => renamesAsMarked(theories(bodies)));

test('a fact parameter of a method is renamed in its calls', () =>
  renamesAsMarked({
    'A.thy':
      'theory A imports "HOL-Eisbach.Eisbach" begin method m uses «⌶r» = (rule «r», m «r»: «r») method k uses r = (m «r»: r) end',
    'B.thy': 'theory B imports A begin lemma r: "P" by (m «r»: refl, k r: refl) end',
  }));

test.each([
  `datatype («⌶'a», 'b) t = C «'a» "(«'a», 'b) t" || typ "'a list"`,
  `lemma a: "P (x :: «'a» :: ord) ''a'' x'a 'a_b" proof - fix y :: «⌶'a» text ‹'a @{typ «'a»}› qed lemma "P (x :: 'a)" sorry`,
  `lemma a: "P (x :: «⌶'a»)" sorry lemmas b = a || thm a[where «'a» = "'a list"] refl[where 'a = nat] b[where ⟪'a⟫ = nat]`,
  `locale l = fixes f :: «'a» begin term "x :: «'a»" end term "x :: 'a" || lemma (in l) "P (x :: «⌶'a») (y :: 'b)" sorry sublocale l ⊆ m "x :: «'a»" . locale k = l f for f :: 'a`,
  `locale l = assumes "P (x :: «'a»)" || lemma (in l) "Q (y :: «⌶'a»)" sorry`,
  `context fixes x :: «'a» begin lemma "P (y :: «⌶'a»)" sorry end lemma "P (y :: 'a)" sorry`,
  `locale l = fixes f :: 'b begin lemma "P (x :: «⌶'a»)" sorry lemma "P (x :: 'a)" sorry end`,
  `function f :: "«⌶'a» ⇒ nat" where "f x = 0" sorry termination by (relation "{} :: «'a» rel")`,
])('%s', (bodies) => renamesAsMarked(theories(bodies), "'n"));

test.each([
  ['definition "⌶f = 0" || lemma "g = g" sorry', 'g', 'That would capture the g in line 1 of B.'],
  ['definition "⌶f = 0" || term "λg. f"', 'g', 'In line 1 of B, g already means something else.'],
  ['lemma ⌶a: "P" sorry || thm refl', 'refl', 'That would capture the refl in line 1 of B.'],
  ['lemma ⌶a: "P" sorry\nlemma b: "Q" sorry', 'b', 'b is already declared in line 2 of A.'],
  ['definition "⌶f = 0"\nlemma g_def: "Q" sorry', 'g', 'g_def is already declared in line 2 of A.'],
  [
    'locale l begin definition "⌶f = 0" end || context l begin definition "g = 1" end',
    'g',
    'g is already declared in line 1 of B.',
  ],
  [
    'locale m = fixes ⌶f locale k = m + semigroup',
    'g',
    expect.stringContaining('outside the workspace, in Groups'),
  ],
  ['lemma a[case_names ⌶A B]: "P" sorry', 'B', 'B is declared by the same command.'],
  [`lemma "P (x :: ⌶'a) (y :: 'b)" sorry`, 'b', "That would capture the 'b in line 1 of A."],
  [`lemma "P (x :: ⌶'a) y" proof - fix z :: 'b`, 't', expect.stringContaining('would choose anew')],
  [`lemma a: "P (x :: ⌶'a) y" sorry || thm a[where 'b = nat]`, 't', expect.stringContaining("which type 'b")],
  [`lemma "P x" proof - fix y :: ⌶'a`, 't', expect.stringContaining('Isabelle chose')],
  [`locale l = fixes f begin lemma "P (x :: ⌶'a)" sorry end`, 't', expect.stringContaining('Isabelle chose')],
  [
    `locale l = fixes f :: 't begin lemma "P (x :: ⌶'a)" sorry end`,
    't',
    expect.stringContaining('of the context'),
  ],
  [
    `locale l = fixes f :: 'c locale m = l + fixes g :: ⌶'a`,
    't',
    expect.stringContaining('parameters that m imports'),
  ],
  [`class c = fixes f :: ⌶'a`, 't', "Isabelle calls the type of a class 'a."],
  [`lemma "P (x :: ⌶'a)" sorry`, '1', "'1 is not a valid name for a type variable."],
  [
    'locale l = fixes ⌶f locale m = fixes g || locale k = l + m',
    'g',
    expect.stringContaining('pairs parameters by name'),
  ],
  [
    'locale l = fixes f || lemma "A" proof - fix ⌶f interpret l . qed',
    'g',
    expect.stringContaining('pairs parameters by name'),
  ],
  [
    'datatype t = C instantiation t :: plus begin fun ⌶plus_t where "plus_t x y = x"',
    'g',
    expect.stringContaining('class operation'),
  ],
  [
    `class ⌶a = fixes f :: 'a class b = fixes g :: 'a class c = a + b || interpretation c 0 1 .`,
    'z',
    'That would reorder the parameters of c in line 1 of A: Isabelle sorts superclasses by name.',
  ],
  ['term "⌶rev"', 'g', expect.stringContaining('outside the workspace')],
  ['term "a ⌶+ b"', 'g', expect.stringContaining('notation')],
  ['definition "⌶f = 0"', 'a.b', 'a.b is not a valid name for a constant.'],
])('%s to %s is refused', async (bodies, name, expected) =>
  expect(await rename(theories(bodies), name)).toEqual(expected),
);

test.each([
  ['locale l = fixes ⌶f assumes "f"', 'l'],
  ['typedef t = "{0::nat}" sorry lemma ⌶a: "P" sorry', 'Abs_t_induct'],
])('%s to %s is no clash', async (bodies, name) =>
  expect(await rename(theories(bodies), name)).toMatchObject({
    'A.thy': expect.stringContaining(` ${name}`),
  }),
);

test('a name from a file outside the workspace is refused', async () => {
  const files = {
    '/library/L.thy': 'theory L imports Main begin definition "f = 0" end',
    'A.thy': 'theory A imports "../library/L" begin term ⌶f end',
  };
  expect(await rename(files, 'g')).toMatch(/outside the workspace, in .*L\.thy/);
});

test('a keyword of an importer is refused', async () => {
  const files = {
    ...theories('definition "⌶f = 0"'),
    'C.thy': 'theory C imports A keywords "g" begin term f end',
  };
  expect(await rename(files, 'g')).toBe('In line 1 of C, g would be a keyword.');
});

test('a method of Eisbach is renamed, and the facts that it declares', async () => {
  const files = (body: string) => ({ 'A.thy': `theory A imports "HOL-Eisbach.Eisbach" begin ${body} end` });
  await renamesAsMarked(files('method «⌶m» uses r = (rule r; «m» r: r) lemma "P" by («m» r: refl)'));
  await renamesAsMarked(
    files('named_theorems «⌶r» method m declares «r» = (rule «r») lemma "P" by (m «r»: refl)'),
  );
});

test("an unknown command's arguments are listed, and ML files are followed", () =>
  renamesAsMarked({
    ...theories('definition "«⌶foo» = 0" || ML_file ‹tool.ML›'),
    'tool.ML': 'val foo = @{thm «foo»_def} val c = Const ("A.⟪foo⟫", T)',
    'C.thy': 'theory C imports A keywords "derive" :: thy_decl begin derive (x) y ⟪foo⟫ end',
  }));

test('a theory takes its file, imports, ROOT entry, qualified names and LaTeX input along', async () => {
  const files = (name: string, caret = '') => ({
    ROOT: `session S = HOL + directories sub theories "sub/${name}" B document_files "root.tex"`,
    'document/root.tex': `\\input{${name}.tex} \\input{B} A`,
    [`sub/${name}.thy`]: `theory ${name} imports Main begin definition "A = 0" thm ${name}.A_def end`,
    'B.thy': `theory B imports "sub/${caret}${name}" begin term ${name}.A text ‹A @{theory S.${name}}› end`,
    'other/ROOT': 'session T = S + theories A',
    'other/A.thy': 'theory A imports Main begin end',
    'other/C.thy': `theory C imports "S.${name}" begin end`,
  });
  expect(await rename(files('A', '⌶'), 'Base')).toEqual(files('Base'));
  expect(await rename(files('A', '⌶'), 'B')).toMatch(/B\.thy exists already/);
  expect(await rename(files('A', '⌶'), 'List')).toMatch(/a theory named List/);
});
