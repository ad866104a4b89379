import { describe, expect, test } from 'vitest';
import { places, project, theory } from './support';

async function check(text, others = {}, options = {}) {
  const { document, expected } = await project(text, others, options);
  expect(places(await document.request('definition')).sort()).toEqual(expected.sort());
}

const cases = (group, bodies) =>
  describe(group, () => test.each(bodies)('%s', (body) => check(theory('A', 'Main', body))));

cases('facts', [
  'lemma ▶a: "A" sorry lemma "B" using ⌶a sorry',
  'lemma ▶a: "A" sorry lemma "B" using a⌶ sorry',
  'lemma "B" using ⌶a sorry lemma a: "A" sorry',
  'lemma ▶a: "A" sorry lemma a: "B" by (rule ⌶a)',
  'lemma ▶a: "A" sorry lemma "B" by (auto simp add: b A.⌶a[OF c] intro!: d)',
  'lemma ▶a: "A" sorry lemmas b = c[THEN ⌶a, simp]',
  'lemma ▶a: "A" sorry lemma "B" by (subst (asm) (2) ⌶a)',
  'lemma ▶a: "A" sorry lemma "B" by (rule_tac x = "y" in ⌶a)',
  'lemma ▶a: "A" sorry lemma "B" by (use b in ‹simp add: ⌶a›)',
  'lemma ▶a: "A" sorry lemma "B" by (induct x arbitrary: y rule: ⌶a)',
  'lemma a: "A" sorry lemma "B" by (induct ⌶a)',
  'lemma add: "A" sorry lemma "B" by (simp ⌶add: b)',
  'lemma "▶a:1": "A" sorry lemma "B" using "⌶a:1" sorry',
  'lemma a: "A" sorry (* ⌶a *)',
  'named_theorems ▶rules declare ⌶rules [simp]',
  'lemma ▶rule: "A" sorry thm a[my_attribute ⌶rule]',
  'lemma rule: "A" sorry declare a[case_names ⌶rule]',
]);

cases('name spaces', [
  'definition ▶f where "f = 0" lemma f: "A" sorry lemma "⌶f = f" sorry',
  'definition f where "f = 0" lemma ▶f: "A" sorry lemma "A" using ⌶f sorry',
  'definition ▶f where "f = 0" lemma f: "A" sorry lemma "A" using f[of ⌶f] sorry',
  'datatype ▶t = t lemma "(x :: ⌶t list) = t" sorry',
  'datatype t = ▶t lemma "(x :: t list) = ⌶t" sorry',
  'datatype ▶t = t consts c :: "nat ⇒ ⌶t"',
  'datatype ▶t = t consts c :: ⌶t',
  `typedecl ▶t thm refl[where 'a = ⌶t]`,
  `class ▶c = fixes c :: 'a consts d :: "'a::⌶c"`,
  `class ▶c typedecl t instantiation t :: ⌶c begin end`,
  'method_setup ▶m = ‹› lemma "A" by (auto; ⌶m)',
  'attribute_setup ▶m = ‹› declare a[⌶m]',
  'syntax "▶_c" :: t ("C") syntax_consts "⌶_c" ⇌ c',
]);

cases('derived names', [
  'definition "▶f x = x" lemma "A" unfolding ⌶f_def sorry',
  'definition f where eq: "f = 0" lemma "A" unfolding ⌶f_def sorry',
  'fun ▶f where "f x = x" fun g where "g x = x" thm ⌶f.simps(1)',
  'fun f where "f x = x" thm ⌶simps',
  'fun ▶f and g where "f x = x" thm ⌶f_g.induct',
  'datatype ▶t = C thm ⌶t.induct',
  'datatype t = ▶C term "⌶t.C"',
  'inductive p where ▶r: "p" thm ⌶p.r',
  'inductive p and q where "q ≡ p" | ▶r: "q" thm ⌶p.r',
  'locale l = fixes f (infix "⊢" 50) defines "a ▶⊢ b ≡ a" thm ⌶l.f_def',
  'instantiation t :: minus begin definition "(▶-) = f" instance .. end thm ⌶minus_t_def',
  'inductive_set s where ▶r: "x ∈ s" thm ⌶sp.r',
  'overloading ▶o1 ≡ "c :: nat" begin definition "⊥ = 0" end thm ⌶o1_def',
  'overloading o1 ≡ "c :: nat" begin end term "⌶o1"',
  'record r = ▶x :: nat term "⌶x_update"',
  'typedef ▶t = "{0}" sorry thm ⌶Rep_t_inverse',
  'instantiation t :: size begin definition "▶helper x = 0" instance .. end thm ⌶helper_def',
  'instantiation t :: size begin definition "▶size_t x = 0" instance .. end thm ⌶size_t_def',
  `class c = fixes ▶op :: 'a instantiation t :: c begin definition "op = 0" instance .. end term "⌶op"`,
  'typedef t = "{0}" sorry ▶setup_lifting type_definition_t unbundle ⌶t.lifting',
  'free_constructors case_t for C ▶first sorry term "⌶first"',
  'named_theorems ▶rules declare refl [⌶rules]',
  'setup ‹Method.setup \\<^binding>‹▶mine› m ""› lemma "A" by ⌶mine',
  'locale ▶l = assumes "A" thm ⌶l.intro',
  'locale ▶l = assumes "A" lemma (in l) "B" using ⌶l_axioms sorry',
  'instantiation t :: plus begin definition "x ▶+ y = x" instance .. end thm ⌶plus_t_def',
  'instantiation t :: size begin definition "▶size x = 0" instance .. end thm ⌶size_t_def',
]);

cases('proofs', [
  'lemma assumes ▶h: "A" shows "B" using ⌶h sorry',
  'lemma assumes h: "A" shows "B" sorry lemma "C" using ⌶h sorry',
  'lemma ▶assumes "A" shows "B" using ⌶assms(1) sorry',
  'lemma a: "A" sorry lemma "B" proof - have ▶a: "A" sorry show ?thesis using ⌶a sorry qed',
  'lemma ▶a: "A" sorry lemma "B" proof - have a: "A" using ⌶a sorry',
  'lemma ▶a: "A" sorry lemma "B" proof - have "A" proof - have a: "C" sorry qed show "B" by (fact ⌶a) qed',
  'lemma ▶a: "A" sorry lemma "B" proof - { assume a: "C" } show "B" by (fact ⌶a) qed',
  'lemma ▶a: "A" sorry lemma "B" proof assume a: "C" show "B" sorry next show "B" by (fact ⌶a) qed',
  'lemma "B" proof (induction xs) case (▶Cons x xs) show ?case using ⌶Cons.IH sorry qed',
  'lemma "B" proof (induction xs) case ▶local show ?case using ⌶local.IH sorry qed',
  'lemma "B" proof (induction n) case ▶Suc show ?case proof (cases m) case Suc note ⌶Suc.IH',
  'lemma "B" proof (induction n) case Suc show ?case proof (induction m) case ▶Suc note ⌶Suc.IH',
  'lemma "B" proof (induction xs) case ▶1 show ?case using "⌶1.IH" sorry qed',
  'lemma "B" proof (induct xs) case (Cons ▶x xs) have "P ⌶x" sorry',
  'lemma "B" proof - have ▶*: "A" sorry from ⌶* show "B" sorry qed',
  'lemma "B" proof - define ▶d where "d = 0" show "B" unfolding ⌶d_def sorry qed',
  'lemma "B" proof - let ▶?f = "g" have "⌶?f x" sorry',
  'lemma "B" proof - have "A" if ▶h: "C" using ⌶h sorry',
  'lemma "B" proof - have "A" if h: "C" sorry show "B" using ⌶h sorry qed',
  'consts x :: t lemma "B" proof - obtain ▶x where "P x" sorry have "Q ⌶x" sorry',
  'consts x :: t lemma "P ⌶x" for ▶x sorry',
  'lemma "B" proof (induct n) ▶case 0 show ⌶?case sorry qed',
  'notepad begin have ▶a: "A" sorry note b = ⌶a end',
]);

cases(
  'bound variables',
  [
    '∀▶f. P ⌶f',
    'λx (y, ▶f). ⌶f',
    '⋀▶f::t. ⌶f',
    '∃!▶f∈A. ⌶f',
    '{▶f. P ⌶f}',
    '{g ⌶f | ▶f. P f}',
    '[⌶y. ▶y ← xs]',
    'let a = 1; ▶f = 2 in ⌶f',
    '∑▶f = 0..<n. ⌶f',
    'SOME ▶f. ⌶f',
    '∀f. ∃▶f. ⌶f',
    'case x of None ⇒ 0 | Some ▶y ⇒ ⌶y',
  ].map((term) => `consts f :: t term "${term}"`),
);

cases(
  'constants beside binders',
  [
    '(∀f. P f) ∧ ⌶f',
    '∀x∈⌶f. P x',
    '∀x∈⋃⌶f. P x',
    'let f = ⌶f in f',
    'case x of ⌶f y ⇒ y',
    '{x. ⌶f x}',
    '{⌶f..x}',
  ].map((term) => `consts ▶f :: t term "${term}"`),
);

cases('variables', [
  'syntax "_each" :: "pttrn ⇒ logic ⇒ logic" ("EACH _ DO _" 10) translations "EACH x DO P" ⇌ "CONST All (λx. P)" term "EACH ▶x DO ⌶x"',
  'lemma "∀x. P x ⟹ Q ▶x" proof - have "R ⌶x" sorry',
  'lemma "P x" sorry lemma "Q ⌶x" sorry',
  'fun f where "f 0 x = x" | "f n ▶x = ⌶x"',
  'lemma "B" proof - ▶have "A" sorry from ⌶this',
]);

describe('notation leads to its constant, then to its syntax', () =>
  test.each([
    'consts ▶f :: t syntax "▶_s" :: "logic ⇒ logic" ("⟨_⟩") translations "⟨x⟩" ⇌ "CONST f x" term "⌶⟨a⟩"',
    'consts ▶f :: t (infixl "⊕" 65) term "⌶(⊕)"',
    'consts ▶q :: "(t ⇒ t) ⇒ t" (binder "QQ" 10) term "QQ x⌶. P"',
  ])('%s', async (body) => {
    const { document, expected } = await project(theory('A', 'Main', body));
    expect(places(await document.request('definition'))).toEqual(expected);
  }));

const L = 'locale l = assumes ▶a: "A"';
cases('locales', [
  `${L} begin thm ⌶a end`,
  `${L} thm ⌶l.a`,
  'locale l = assumes a: "A" thm ⌶a',
  `${L} lemma a: "B" sorry lemma (in l) "C" using ⌶a sorry`,
  'locale l = assumes a: "A" lemma ▶a: "B" sorry context l begin thm ⌶A.a end',
  `${L} locale m = l context m begin thm ⌶local.a end`,
  `${L} locale m = p: l begin thm ⌶p.a end`,
  'locale l = assumes a: "A" locale m = p: l begin thm ⌶a end',
  `${L} locale m = p?: l begin thm ⌶a end`,
  `${L} locale m = p: l locale n = q: m begin thm ⌶q.p.a end`,
  `${L} locale m sublocale m ⊆ s: l sorry context m begin thm ⌶s.a end`,
  `${L} locale k = assumes a: "K" interpretation i: l sorry interpretation j: k sorry thm ⌶i.a`,
  'locale l interpretation i: l .. lemma (in l) ▶a: "A" sorry thm ⌶i.a',
  `${L} lemma "B" proof - interpret i: l sorry show "B" by (rule ⌶i.a) qed`,
  'locale l = assumes a: "A" locale m begin interpretation i: l sorry end context m begin thm ⌶i.a end',
  'locale l = fixes ▶f locale m = l + assumes "⌶f x"',
  'locale l begin definition "F = 0" end instantiation t :: c begin interpretation l .. end term "⌶F"',
  'locale l = fixes ▶f and g locale m = l _ h for h begin term "⌶f" end',
  'locale l = fixes f locale m = l where f = h for h begin term "⌶f" end',
  'locale l = fixes f term "⌶f"',
  'locale l = fixes f locale m = l g for g begin term "⌶f" end',
  `class c = fixes f :: 'a assumes ▶a: "A" thm ⌶a`,
  `class c = fixes ▶f :: 'a term "⌶c_class.f"`,
  `${L} class c sublocale c ⊆ s: l sorry thm ⌶s.a`,
  'class c begin lemma a: "A" sorry end lemma ▶a: "B" sorry class d = c thm ⌶a',
  'locale l begin definition "▶F = 0" end global_interpretation i: l defines g = ⌶i.F ..',
  'locale ▶l context ⌶l begin end',
  'locale k = assumes a: "K" locale l = k lemma (in l) ▶a: "L" sorry locale m = l locale n = k + m begin thm ⌶a end',
  'locale a = b + assumes ▶x: "X" locale b = a sublocale a ⊆ b sorry context b begin thm ⌶x end',
  'locale k = assumes ▶a: "K" locale l = assumes ▶a: "L" locale m = k + l begin thm ⌶a end',
]);

cases('hidden names', [
  'context begin private lemma a: "A" sorry end thm ⌶a',
  'context begin private lemma ▶a: "A" sorry thm ⌶a end',
  'context begin qualified definition "f = 0" end term "⌶f"',
  'context begin qualified definition "▶f = 0" end term "⌶A.f"',
  'context begin qualified fun ▶f where "f x = x" end thm ⌶f.simps',
  'context fixes x assumes h: "A" begin end thm ⌶h',
  'context fixes ▶x begin term "⌶x" end',
  'experiment begin lemma a: "A" sorry end thm ⌶a',
  'consts f :: t hide_const (open) f term "⌶f"',
  'consts ▶f :: t hide_const (open) f term "⌶A.f"',
  'consts f :: t hide_const f term "⌶A.f"',
]);

cases('antiquotations', [
  'lemma ▶a: "A" sorry text ‹See @{thm [source] ⌶a}.›',
  'lemma ▶a: "A" sorry text ‹@{thm b[OF ⌶a]}›',
  'lemma ▶a: "A" sorry ML ‹val x = @{thms b ⌶a}›',
  'consts ▶f :: t text ‹\\<^term>‹g (⌶f x)››',
  'consts ▶f :: t text ‹@{term "⌶f x"}›',
  'consts ▶f :: t text ‹@{const ⌶f}›',
  'consts ▶f :: t ML ‹\\<^const_name>‹⌶f››',
  'typedecl ▶t consts t :: t text ‹\\<^typ>‹⌶t list››',
  'locale ▶l text ‹\\<^locale>‹⌶l››',
  'consts f :: t text ‹plain ⌶f›',
]);

cases('notation', [
  'consts ▶f :: t (infixl "⊕" 65) term "a ⌶⊕ b"',
  'consts ▶f :: t (infixl "[+]" 65) term "a[⌶+]b"',
  'consts f :: t (infixl "⊕" 65) ▶g :: t (infixl "⊕⇩1" 65) term "a ⌶⊕⇩1 b"',
  'consts ▶f :: t notation f (infixl "plus" 65) consts plus :: t term "a ⌶plus b"',
  'consts f :: t (infixl "⊕" 65) no_notation f (infixl "⊕" 65) term "a ⌶⊕ b"',
  'consts ▶f :: t (infixl "⊕" 65) no_notation f (infixl "⊕" 66) term "a ⌶⊕ b"',
  'consts f :: t notation (output) f (infixl "⊕" 65) term "a ⌶⊕ b"',
  'consts f :: t ("_ ⊢ _ : _") ▶g :: t ("_ ⊢ _ ≤ _") term "P ⌶⊢ a ≤ b"',
  'consts f :: t ("⊖ _") ▶g :: t (infixl "⊖" 5) term "a ⌶⊖ b"',
  'consts ▶f :: t (infixl "⊕" 65) ▶g :: t (infixl "⊕" 60) term "a ⌶⊕ b"',
  'consts f :: t (infixl "⊕" 65) typedecl ▶s (infixl "⊕" 5) term "x :: (a ⌶⊕ b)"',
  'consts ▶q :: t (binder "QQ" 10) term "⌶QQ x. P"',
  'consts q :: t (binder "QQ" 10) x :: t term "QQ ▶x. P ⌶x"',
  'syntax "▶_s" :: t ("⟨_⟩") translations "⟨x⟩" ⇌ "CONST f x" term "⟨a⌶⟩"',
  'locale l = fixes ▶f (infixl "⊕" 65) lemma (in l) "a ⌶⊕ b" sorry',
  'locale l = fixes f (infixl "⊕" 65) lemma "a ⌶⊕ b" sorry',
  'consts ▶f :: t lemma "A" proof - write f (infixl "⊕" 65) have "a ⌶⊕ b" sorry',
]);

const bundle = (mark) => `consts ${mark}f :: t bundle b begin notation f (infixl "⊕" 65) end`;
cases('bundles', [
  `${bundle('')} term "a ⌶⊕ b"`,
  `${bundle('▶')} unbundle b term "a ⌶⊕ b"`,
  `${bundle('')} unbundle b unbundle no b term "a ⌶⊕ b"`,
  `${bundle('▶')} context includes b begin term "a ⌶⊕ b" end`,
  `${bundle('')} context includes b begin end term "a ⌶⊕ b"`,
  `${bundle('▶')} lemma includes b shows "a ⌶⊕ b" sorry`,
  `${bundle('▶')} lemma "A" including b proof - have "a ⌶⊕ b" sorry`,
  `${bundle('▶')} bundle c begin unbundle b end unbundle c term "a ⌶⊕ b"`,
  `${bundle('▶').replace('bundle', 'open_bundle')} term "a ⌶⊕ b"`,
]);

describe('across theories', () => {
  const lemma = (name, imports, mark) => ({
    [`/project/${name}.thy`]: theory(name, imports, `lemma ${mark}a: "A" sorry`),
  });
  const use = (imports, name = 'a') => theory('A', imports, `thm ⌶${name}`);

  test('imports are transitive', () =>
    check(use('B'), { '/project/B.thy': theory('B', 'C'), ...lemma('C', 'Main', '▶') }));
  test('what is not imported is not seen', () => check(use('Main'), lemma('B', 'Main', '')));
  test('the later theory shadows', () =>
    check(use('B C'), { ...lemma('B', 'C', '▶'), ...lemma('C', 'Main', '') }));
  test('a qualifier reaches the shadowed', () =>
    check(use('B', 'C.a'), { ...lemma('B', 'C', ''), ...lemma('C', 'Main', '▶') }));
  test('unrelated theories are both offered, the last import first', async () => {
    const { document, expected } = await project(use('B C'), {
      ...lemma('C', 'Main', '▶'),
      ...lemma('B', 'Main', '▶'),
    });
    expect(places(await document.request('definition'))).toEqual(expected);
  });
  test('a cycle does no harm', () => check(use('B'), lemma('B', 'A', '▶')));
  test('two locales of one name stay apart', () =>
    check(theory('A', 'C', 'context l begin thm ⌶a end'), {
      '/project/B.thy': theory('B', 'Main', 'locale l = assumes a: "A"'),
      '/project/C.thy': theory('C', 'B', 'locale l lemma ▶a: "A" sorry'),
    }));
  test('a command from an import declares facts', () =>
    check(theory('A', 'B', 'my_lemma ▶a: "A" sorry thm ⌶a'), {
      '/project/B.thy': 'theory B imports Main keywords "my_lemma" :: thy_goal begin end',
    }));
  test('so does one that is named after a known command, or has labels', async () => {
    const B = {
      '/project/B.thy': 'theory B imports Main keywords "my_datatype" "axiom" :: thy_decl begin end',
    };
    await check(theory('A', 'B', 'my_datatype ▶t = C thm ⌶t.induct'), B);
    await check(theory('A', 'B', 'axiom c :: t ("C") ▶a: "A" thm ⌶a'), B);
  });
  test('with CRLF and literal glyphs', () =>
    check(
      theory('A', 'B', 'term ‹⌶α⇩1 ⊕ x›').replaceAll('\n', '\r\n'),
      {
        '/project/B.thy': theory('B', 'Main', '(* 𝒜 *)\nconsts ▶\\<alpha>\\<^sub>1 :: t').replaceAll(
          '\n',
          '\r\n',
        ),
      },
      { literal: true },
    ));
});

test('a client that knows links is told the whole name', async () => {
  const capabilities = { textDocument: { definition: { linkSupport: true } } };
  const { document } = await project(
    theory('A', 'Main', 'fun f where "f x = x" thm f.si⌶mps'),
    {},
    { capabilities },
  );
  const [link] = await document.request('definition');
  expect([link.originSelectionRange, link.targetSelectionRange].map(document.textIn)).toEqual([
    'f.simps',
    'f',
  ]);
});
