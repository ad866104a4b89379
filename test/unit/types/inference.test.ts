import { describe, expect, test } from 'vitest';
import type { LibraryPart } from '../../../server/src/isabelle/names/builtin';
import { typeErrorsIn, typingAt } from '../../support/types';

/** The theory has no type error, and what follows the `▸` has this type. */
function check(body: string, expected: string, base?: LibraryPart): void {
  test(body, () => {
    expect(typeErrorsIn(body, base).map(({ message }) => message)).toEqual([]);
    expect(typingAt(body, base)?.type).toBe(expected);
  });
}

describe('terms', () => {
  check('abbreviation d ("⊢ _" 5) where "⊢ p ≡ (⋀w::nat. p w)" lemma "⊢ (λw. ▸w = w)"', 'nat');
  check('term "▸rev xs"', "'a list ⇒ 'a list");
  check('lemma "map f ▸xs = [Suc 0]"', "'a list");
  check('lemma "∀▸x ∈ A. x < Suc y"', 'nat');
  check('term "▸(λ(x, y). x @ y)"', "'a list × 'a list ⇒ 'a list");
  check('term "▸[1, 2::int]"', 'int list');
  check('term "▸42"', "'a::numeral");
  check('lemma "▸x + y < x * y"', "'a::{ord,plus,times}");
  check('lemma "▸x + 2 = x"', "'a::numeral");
  check('lemma "finite (A :: \'a::linorder set) ⟹ ▸x ∈ A"', "'a::linorder");
  check("term \"▸(''ab'', CHR ''a'', STR ''a'')\"", 'char list × char × String.literal');
  check('term "case ▸x of None ⇒ [] | Some (a, _) ⇒ [Suc a]"', "(nat × 'a) option");
  check('term "▸[x + y. x ← xs, y ← [0::nat]]"', 'nat list');
  check('term "▸{Suc x | x. P x}"', 'nat set');
  check('term "▸(∑i<n. int i)"', 'int');
  check('term "▸(let (a, b) = p in a ∧ b)"', 'bool');
  check('term "▸TYPE(nat)"', 'nat itself');
});

describe('declarations', () => {
  check('consts c :: "\'b ⇒ \'b list" term "▸c True"', 'bool ⇒ bool list');
  check('axiomatization c where "c = Suc 0" term ▸c', 'nat');
  check('definition "twice f x = f (f x)" term ▸twice', "('a ⇒ 'a) ⇒ 'a ⇒ 'a");
  check('abbreviation "one ≡ Suc 0" definition "two = one + one" term ▸two', 'nat');
  check('fun ▸f where "f [] = 0" | "f (x # xs) = Suc (f xs)"', "'a list ⇒ nat");
  check('fun f and g where "f x = Suc x" | "g x = (¬ x)" term ▸g', 'bool ⇒ bool');
  check(
    'inductive star for r where "star r x x" | "r x y ⟹ star r y z ⟹ star r x z" term ▸star',
    "('a ⇒ 'a ⇒ bool) ⇒ 'a ⇒ 'a ⇒ bool",
  );
  check('definition f :: "_ ⇒ nat" where "f xs = length xs" term ▸f', "'a list ⇒ nat");
  check('type_synonym \'a pair = "\'a × \'a" term "▸x :: nat pair"', 'nat × nat');
  check('typedef pos = "{n::nat. n > 0}" sorry term ▸Rep_pos', 'pos ⇒ nat');
  check(
    'typedef \'a ne = "{xs :: \'a list. xs ≠ []}" morphisms out into sorry term ▸into',
    "'a list ⇒ 'a ne",
  );
  check('quotient_type z = "nat × nat" / "(=)" sorry term ▸abs_z', 'nat × nat ⇒ z');
  check('lift_definition c :: "nat ⇒ int" is "λn. (n, 0)" . term ▸c', 'nat ⇒ int');
  check('instantiation bool :: plus begin definition plus_bool where "plus_bool ▸a b = a"', 'bool');

  const tree = "datatype 'a t = leaf: L | N (left: \"'a t\") (val: 'a) term ▸";
  check(`${tree}N`, "'a t ⇒ 'a ⇒ 'a t");
  check(`${tree}val`, "'a t ⇒ 'a");
  check(`${tree}leaf`, "'a t ⇒ bool");
  check(`${tree}case_t`, "'a ⇒ ('b t ⇒ 'b ⇒ 'a) ⇒ 'b t ⇒ 'a");
  check(`${tree}rec_t`, "'a ⇒ ('b t ⇒ 'b ⇒ 'a ⇒ 'a) ⇒ 'b t ⇒ 'a");
  check(`${tree}map_t`, "('a ⇒ 'b) ⇒ 'a t ⇒ 'b t");
  check(`${tree}set_t`, "'a t ⇒ 'a set");
  check("datatype ('a, 'b) f = F \"'a ⇒ 'b\" term ▸map_f", "('a ⇒ 'b) ⇒ ('c, 'a) f ⇒ ('c, 'b) f");
  check('term ▸fst', "'a × 'b ⇒ 'a");

  const records = "record 'a p = x :: 'a record 'a q = \"'a p\" + y :: nat term \"";
  check(`${records}▸x"`, "('a, 'b) p_scheme ⇒ 'a");
  check(`${records}▸⦇x = True, y = 1⦈"`, 'bool q');
  check(`${records}▸r⦇y := 0, x := ()⦈"`, "(unit, 'a) q_scheme");
  check(`${records}▸q.make"`, "'a ⇒ nat ⇒ 'a q");
  check(`${records}▸r :: ⦇x :: int⦈"`, 'int p');
});

describe('the built-in table', () => {
  // Valid in Isabelle2023.
  check('lemma "rev wfp = xs" term "▸Suc"', 'nat ⇒ nat');
  check(
    'lemma "(x::real) + (y gchoose Suc k) = x + y gchoose Suc k + 1" term "▸Suc"',
    'nat ⇒ nat',
    'Complex_Main',
  );
  check('term ▸sum', "('a ⇒ 'b::comm_monoid_add) ⇒ 'a set ⇒ 'b");
  check('term ▸max', "'a::ord ⇒ 'a ⇒ 'a");
  check('term ▸Max', "'a::linorder set ⇒ 'a");
  check('term ▸Pair', "'a ⇒ 'b ⇒ 'a × 'b");
  check('term ▸ord.max', "('a ⇒ 'a ⇒ bool) ⇒ 'a ⇒ 'a ⇒ 'a");
  check('term ▸class.semiring_1', "'a ⇒ ('a ⇒ 'a ⇒ 'a) ⇒ ('a ⇒ 'a ⇒ 'a) ⇒ 'a ⇒ bool");
  check('term ▸rtranclp', "('a ⇒ 'a ⇒ bool) ⇒ 'a ⇒ 'a ⇒ bool");
  check('term ▸monoid', "('a ⇒ 'a ⇒ 'a) ⇒ 'a ⇒ bool");
});

describe('proofs', () => {
  check('lemma fixes n :: nat shows "P n" proof - have "▸P m" sorry', 'nat ⇒ bool');
  check('lemma "xs = rev ys" proof - have "▸xs = xs" sorry', "'a list");
  check('lemma True proof - fix x assume "x < Suc 0" have "▸x = x" sorry', 'nat');
  check('lemma True proof - fix ▸x assume "x < Suc 0"', 'nat');
  check('lemma True proof - { fix x :: nat } fix x have "▸x" sorry', 'bool');
  check('lemma True proof - obtain n where "n > Suc 0" sorry have "▸n = n" sorry', 'nat');
  check('lemma True proof - define f where "f x = Suc x" for x have "▸f = f" sorry', 'nat ⇒ nat');
  check('lemma True proof - let ?i = "λx. x" have "?i True" sorry have "▸?i 0 = Suc 0" sorry', 'nat ⇒ nat');
  check('lemma "length xs = n" (is "?l = _") proof - have "▸?l = ?l" sorry', 'nat');
  check('lemma "P (n::nat)" proof (induct n rule: r) case (step m) have "▸m = m" sorry', '?');
  check(
    'lemma "P (n::nat)" proof (induct n rule: r) case (step m) have "m < n" sorry have "▸m = m" sorry',
    'nat',
  );
});

describe('what Isar binds by itself', () => {
  check('lemma True (is ?a) proof - have "Suc n = m" (is "?a = _") proof - have "▸?a = x" sorry', 'nat');
  const goal = 'lemma "xs @ [n] = [Suc m] ⟹ b" ';
  check(`${goal}proof (induct xs) case Nil next case (Cons y ys) have "▸y = y" sorry`, 'nat');
  check(
    `${goal}proof (induct xs arbitrary: b) case (Cons _ ys c) have "▸(ys, c) = u" sorry`,
    'nat list × bool',
  );
  check(`${goal}proof (cases "rev xs") case (Cons y ys) have "▸ys = ys" sorry`, 'nat list');
  check(`${goal}proof (induct xs rule: r) case (Cons y ys) have "▸y = y" sorry`, '?');
  check(`${goal}proof - have "m ≤ n" sorry also have "▸… = 2" sorry`, 'nat');
  check(`${goal}proof - have "m ≠ n" sorry have "▸… = …" sorry`, '?');
});

describe('locales', () => {
  check('locale plain = fixes x :: nat lemma "Suc ▸plain = 0"', 'nat');
  check('locale plain locale more = plain lemma "Suc more = ▸n"', 'nat');
  test("notation that Main's locales have too hides no clash", () => {
    const order = 'consts below :: "nat ⇒ nat ⇒ bool" (infix "⊑" 50)';
    expect(typeErrorsIn(`${order} lemma "x ⊑ []"`)).toHaveLength(1);
  });
  test('one that inherits an assumption has a predicate', () => {
    const locales = 'locale a = fixes x :: nat assumes "x > 0" locale b = a locale c = b';
    expect(typeErrorsIn(`${locales} lemma "c n"`)).toEqual([]);
    expect(typeErrorsIn(`${locales} lemma "c n extra"`)).toHaveLength(1);
  });
  const locale =
    'locale l = fixes f :: "\'a ⇒ \'a" and z assumes "f z = z" begin definition g :: "\'a ⇒ \'a" where "g x = f (f x)" definition "h = g z" end ';
  check(`${locale}lemma (in l) "g ▸x = x"`, "'a");
  check(`${locale}term ▸l.g`, "('a ⇒ 'a) ⇒ 'a ⇒ 'a");
  check(`${locale}term ▸l.h`, "('a ⇒ 'a) ⇒ 'a ⇒ 'a");
  check(`${locale}term ▸l`, "('a ⇒ 'a) ⇒ 'a ⇒ bool");
  check(`${locale}interpretation i: l Suc 0 sorry term ▸i.h`, 'nat');
  check(
    `${locale}interpretation l rev "[]" sorry term "g [True] = [] ∧ ▸g [()] = []"`,
    'unit list ⇒ unit list',
  );
  check(`${locale}locale m = a: l rev "[True]" + b: l Suc n for n + assumes "▸b.h = n"`, 'nat');
  check(`${locale}locale m = l f z for f and z :: nat begin term ▸h`, 'nat');
  check(`${locale}locale m = fixes k :: int sublocale m ⊆ s: l abs k sorry term (in m) ▸s.h`, 'int');
  check(`${locale}lemma "P (k::int)" proof - interpret l abs k sorry have "▸h = h" sorry`, 'int');
  check(`${locale}global_interpretation i: l Suc 0 defines c = i.h sorry term ▸c`, 'nat');
  check('context fixes n :: nat and b :: bool begin definition "c = [n]" end term ▸c', 'nat ⇒ nat list');
  check('class c = fixes e :: \'a begin definition "d = [e]" end term ▸d', "'a::c list");
  check(`${locale}interpretation i: l f z for f z sorry term "▸i.g Suc"`, '(nat ⇒ nat) ⇒ ?');
  check('lemma (in linorder) "▸x ≤ y"', "'a::linorder");
});

describe('coercions', () => {
  const real = (body: string, expected: string) => check(body, expected, 'Complex_Main');
  real('lemma "0 ≤ sqrt (▸n::nat)"', 'nat');
  real('lemma "length xs ▸+ 1 = sqrt 2"', 'nat ⇒ nat ⇒ nat');
  real('lemma "▸(length xs / 2) = y"', 'real');
  real('lemma "sqrt ▸n = sqrt (Suc n)"', 'nat');
  real('lemma "length xs = length ys ▸+ (if b then -2 else 0)"', 'int ⇒ int ⇒ int');
  real('lemma "∃n::nat. x = n ▸* 2 * pi"', 'real ⇒ real ⇒ real');
  real('definition f :: "real ⇒ bool" where "f c ⟷ ▸c * length [()] > 0"', 'real');
  real('term "▸(map sqrt [Suc 0])"', 'real list');
  check('declare [[coercion_enabled]] [[coercion int]] term "▸(Suc 0 + nat 1 * (1::int))"', 'int');
});

describe('overloading', () => {
  const overloaded = 'consts len :: "\'a ⇒ \'b" adhoc_overloading len ⇌ length and len ⇌ "λn::nat. int n" ';
  check(`${overloaded}term "▸(len [True])"`, 'nat');
  check(`${overloaded}term "▸(len (Suc 0))"`, 'int');
  check(`${overloaded}term "▸len x"`, '? ⇒ ?');
  check('consts c :: \'a overloading c ≡ "c :: nat" begin definition "c = Suc 0" end term "▸c ∧ c"', 'bool');
  const twice = 'consts a :: "nat ⇒ nat ⇒ nat" (infixl "⊕" 65) b :: "bool ⇒ bool ⇒ bool" (infixl "⊕" 65) ';
  check(`${twice}term "x ▸⊕ y ⊕ True"`, 'bool ⇒ bool ⇒ bool');
  check(`${twice}term "Suc (x ▸⊕ y)"`, 'nat ⇒ nat ⇒ nat');
  test('two parses that fit leave the type unknown', () =>
    expect(typingAt(`${twice}term "▸x ⊕ y"`)?.type).toBe('?'));
});

describe('the parameters of a goal', () => {
  const goal = 'lemma "∀k. P (k :: int) (xs :: bool list) (ps :: (nat × unit) list)" ';
  check(`${goal}apply (rule allI) apply (case_tac ▸k) oops`, 'int');
  check(`${goal}apply (induct xs) apply (case_tac ▸a) oops`, 'bool');
  check(`${goal}apply (cases xs, case_tac list, case_tac ▸lista) oops`, 'bool list');
  check(`${goal}apply (cases ps) apply clarify apply (rule_tac x = ▸b in exI) oops`, 'unit');
  check(`${goal}apply (subgoal_tac "∃m. m = Suc 0") apply (case_tac ▸m) oops`, 'nat');
  // Two splits have brought in namesakes of different types, or the name has been given anew.
  check(`${goal}apply (cases xs) apply (cases ps) apply (case_tac ▸a) oops`, '?');
  check(`${goal}apply (rename_tac k) apply (case_tac ▸k) oops`, '?');
  check(`${goal}apply (induct xs rule: rev_induct) apply (case_tac ▸a) oops`, '?');
  // The term's own constraints come first.
  check(`${goal}apply (case_tac "Suc ▸k") oops`, 'nat');
});

describe('what stays open', () => {
  const reals = 'lemma "P (xs :: real list) (n :: nat)" ';
  check(`${reals}proof (induct xs) case (Cons x xs) have "Q ▸x" oops`, 'real', 'Complex_Main');
  check(`${reals}using refl[of "n ▸+ 1"] oops`, 'nat ⇒ nat ⇒ nat', 'Complex_Main');
  check(`${reals}apply (subgoal_tac "sqrt ▸k = 1") oops`, '?', 'Complex_Main');
  check(
    `typedef (overloaded) ('a::linorder) s = "{xs :: 'a list. sorted xs}" sorry term "▸Rep_s (x :: nat s)"`,
    'nat s ⇒ nat list',
  );
  check('schematic_goal "rev ▸xs = ?x" oops', "'a list");
  check('function f where "f x = Suc x" sorry termination by (relation "measure (λ▸x. 0)")', "'a");
  check('lemma (in monoid_add) "sum f A = 0 + ▸x" oops', "'b::comm_monoid_add");
});

describe('what is not known', () => {
  check('term "Missing.c ▸x"', '?');
  check('term "▸Missing.c (Suc 0)"', 'nat ⇒ ?');
  check('definition "c = [Missing.c]" lemma "▸c = c"', '? list');
  check('term "▸x :: 32"', '?');
  check('ML ‹Tool.declare "made_in_ml"› lemma "made_in_ml True ∧ made_in_ml (Suc ▸n)"', 'nat');
  check('fun f where "f x = (" term ▸f', '?');
});

describe('printing', () => {
  const printed = (type: string, expected = type, before = '') =>
    check(`${before}term "▸x :: ${type}"`, expected);
  printed('(nat ⇒ nat) ⇒ nat ⇒ nat');
  printed('(nat × int) × (bool × unit)', '(nat × int) × bool × unit');
  printed('(nat + int) × (bool × unit) list + nat');
  printed('(nat ⇒ int) set');
  printed("(nat × int, 'a ⇒ 'a) t", undefined, "typedecl ('a, 'b) t ");
  printed('(nat, int) t list', '(nat ↝ int) list', 'typedecl (\'a, \'b) t (infixr "↝" 5) ');
  printed('nat t', '⟨nat⟩', 'typedecl \'a t ("⟨_⟩") ');
  printed(
    'nat × nat ⇒ nat × int',
    'nat two ⇒ nat × int',
    'type_synonym \'a two = "\'a × \'a" translations (type) "\'a two" ↽ (type) "\'a × \'a" ',
  );
});
