// Small theories on Main, in glyphs, that use a fact, a case or the state of a proof wrongly or rightly.

const swap = 'lemma swap: "(left :: nat) + b = b + left" by simp ';
const list = 'lemma "P (xs :: nat list)" proof';
const fun = 'fun f where "f 0 = 0" | step: "f (Suc n) = f n" lemma "f n = 0" proof';
const even = 'inductive p where a: "p 0" | b: "p n ⟹ p (Suc n)" ';
const partial = 'function f :: "nat ⇒ nat" where "f n = n" sorry ';
const assumed = 'lemma "A ⟹ A" proof - assume A ';

/** Each with its code, the text that is marked and a part of the message. */
export const REJECTED: [body: string, code: string, at: string, message: string][] = [
  [`${swap}thm swap[of 1 2 3]`, 'fact-instance', '3', 'two variables (left, b)'],
  [`${swap}thm swap[where lfet = 1]`, 'fact-instance', 'lfet', 'Did you mean left?'],
  [`${swap}thm swap[of "[]"]`, 'fact-instance', '[]', 'type `nat` for left'],
  [`${swap}thm swap[symmetric, of _ _ _]`, 'fact-instance', '_', 'none is left'],
  ['thm conjI[of a b c]', 'fact-instance', 'c', 'That is so in Isabelle of'],
  ['thm conjI[OF TrueI, of a b]', 'fact-instance', 'b', 'one variable (Q)'],
  ['thm mp[of concl: a b]', 'fact-instance', 'b', 'in its conclusion'],
  ['definition "d x = Suc x" thm d_def[where y = 1]', 'fact-instance', 'y', 'one variable (x)'],
  ['lemma "∃n. n = 0" apply (rule_tac n = 0 in exI)', 'fact-instance', 'n', 'but no n'],
  ['notepad begin assume a: "⋀x. P x" note a[of 1 2]', 'fact-instance', '2', 'one variable'],

  ['thm refl(2)', 'fact-selection', '2', 'has one theorem'],
  ['thm list.map(1-3)', 'fact-selection', '3', 'has two theorems'],
  ['definition "d x = Suc x" thm d_def(2)', 'fact-selection', '2', 'has one theorem'],
  ['fun g where "g (Suc 0) = 0" | "g _ = 1" thm g.simps(4)', 'fact-selection', '4', 'three theorems'],
  [`${list} (induction xs) case (Cons y ys) thm Cons.IH(2)`, 'fact-selection', '2', 'one theorem'],
  [`${list} (induction xs) case (Cons y ys) thm Cons(2)`, 'fact-selection', '2', 'one theorem'],

  [`${list} (induction xs) case Nil thm Nil.IH`, 'unknown-fact', 'Nil.IH', 'no induction hypothesis'],
  [`${list} (induction xs) case Cons thm Cons.hyps`, 'unknown-fact', 'Cons.hyps', 'called Cons.IH'],
  [`${list} (induct xs rule: rev_induct) case snoc thm snoc.IH`, 'unknown-fact', 'snoc.IH', 'snoc.hyps'],
  [`${partial}thm f.simps`, 'unknown-fact', 'f.simps', 'Until then there is f.psimps'],
  [`${partial}termination using f.induct`, 'unknown-fact', 'f.induct', 'before the termination'],

  [`${fun} (induction n rule: f.induct) case 3`, 'unknown-case', '3', 'The cases are 1, 2'],
  [`${fun} (induction n rule: f.induct) case step`, 'unknown-case', 'step', 'The cases are 1, 2'],
  [`${fun} (induction n rule: f.induct) case (2 a b)`, 'case-variables', 'b', 'one variable'],
  [`${even}lemma assumes "p n" shows Q using assms proof cases case c`, 'unknown-case', 'c', 'no case c'],
  ['lemma P proof - consider A | B sorry then show P proof cases case 3', 'unknown-case', '3', '1, 2'],
  [`${list} (induction xs rule: nat_less_induct)`, 'fact-instance', 'xs', 'a term of type `nat` here'],
  [`${fun} (induction n n n rule: f.induct)`, 'fact-instance', 'n', 'goes by one term'],
  [
    'lemma "take n xs = []" proof - assume "take n xs = []" from ‹tkae n xs = []›',
    'unbound-variable',
    'tkae',
    'take?',
  ],
  ['definition "one = Suc 0" export_code oen', 'unknown-constant', 'oen', 'Did you mean one'],
  [`${list} (induction xss)`, 'unbound-variable', 'xss', 'Did you mean xs?'],

  ['lemma "A ⟹ A" proof - then have A', 'no-current-facts', 'then', 'proof leaves none'],
  [`${assumed}fix x hence A`, 'no-current-facts', 'hence', 'fix leaves none'],
  [`${assumed}next moreover`, 'no-current-facts', 'moreover', 'next leaves none'],
  [`${assumed}have A by (rule this)`, 'no-current-facts', 'this', 'a goal forgets it'],
  [`${assumed}let ?x = A from this`, 'no-current-facts', 'this', 'let leaves none'],

  ['lemma "x = 1" proof - have "… = 1"', 'unbound-variable', '\\<dots>', 'has none yet'],

  ['lemma [simp dell]: True by simp', 'unknown-modifier', 'dell', 'Did you mean del?'],
  ['lemma [simp intro]: True by simp', 'unknown-modifier', 'intro', 'separated by commas'],
  ['thm exI[where x: 1]', 'unknown-modifier', 'x', 'takes equations'],
  ['thm exI[of P = 1]', 'unknown-modifier', '=', '`where`'],
  ['lemma A by (simp (no_asm_sim))', 'unknown-modifier', 'no_asm_sim', 'no_asm_simp'],
  ['lemma A by (subst (asn) refl)', 'unknown-modifier', 'asn', 'Did you mean asm?'],

  ['record r = a :: nat term "v⦇b := 1⦈"', 'unknown-constant', 'b', 'no constant b'],
  ['fun push where "push n stk = n :: stk"', 'unknown-type', 'stk', 'write `#`'],
  ['fun top :: "nat list ⇒ nat" where "top (n :: stk) = n"', 'unknown-type', 'stk', 'write `#`'],
  ['lemma "1.5 + x = x" oops', 'inner-syntax', '1.5', 'needs the import Complex_Main'],
  ['term "x :: real"', 'unknown-type', 'real', 'comes with Complex_Main'],
  ['lemma A by (simp add: ‹1 < / j›)', 'inner-syntax', '/', 'Unexpected'],
];

export const ACCEPTED: string[] = [
  `${swap}thm swap[of _ 2] swap[where b = 1] swap[where ?left.0 = 1]`,
  'lemma all: "⋀n. P n ⟹ P n" . thm all[of Q 1]',
  'lemma r [rule_format]: "∀n. n = n" by simp thm r[of 1]',
  'locale l = fixes k :: nat begin lemma e: "k + n = n + k" by simp end thm l.e[of 1 2]',
  'lemma "⋀n :: nat. ∃m. m = n" apply (rule_tac x = n in exI)',
  'fun g where "g (Suc 0) = 0" | "g _ = 1" thm g.simps(3)',
  'fun g and h where "g 0 = 0" | "g (Suc n) = h n" | "h n = 0" thm g_h.induct(2)',
  `${fun} (induction n rule: f.induct) case (2 m) thm "2.IH" "2.prems"`,
  'fun g where "g (Suc 0) = 0" | "g _ = 1" lemma "P (g n)" proof (cases n rule: g.cases) case "2_2"',
  'lemma "P (n :: nat)" "Q n" proof (induction n) case (Suc n) thm Suc.IH(2)',
  'lemma assumes A obtains y where "y = (n :: nat)" using assms proof (induction n) case 0 thm "0.prems"(2) "0.prems"(1)[of 0]',
  'lemma "P (xs :: nat list)" proof (induction "rev xs") case Nil thm Nil.hyps',
  `${even}lemma own [consumes 1, case_names x, induct pred: p]: "p n ⟹ (⋀n. Q n) ⟹ Q n" . lemma assumes "p n" shows "Q n" using assms proof induct case x`,
  'datatype a = A b | Z and b = B a lemma "P (x :: a)" proof (induction x) case (B y)',
  'lemma "P (x :: nat)" using refl[of "x @ []" for x] asm_rl[of "x = x"]',
  'lemma "P (xs :: nat list) (ys :: bool list)" proof (induction xs ys rule: list_induct2\')',
  'definition "one = Suc 0" export_code one "T._" in SML',
  'context fixes k :: nat begin lemma e: "k = k" .. thm T.e[where k = 1] end',
  `locale l = fixes P :: "nat ⇒ bool" assumes "P 0" begin fun g where "g (b :: bool) n = P n" end
   thm l.g.induct[where Pa = "λn :: nat. True"]`,
  `inductive_set s and r :: "bool ⇒ nat ⇒ bool" where "r b n ≡ (n, b) ∈ s" | i: "r b n" thm i[of 0 True] i[of "Suc 0"]`,
  'lemma assumes "a = b" shows A proof - have "… = a"',
  `thm exI[where 'a = nat and ?x = "y + 1" for y] declare refl[simp del, intro! 2] conjI[intro?]`,
  'consts r :: "nat ⇒ bool" ("-P_→" [0] 100) lemma "-Pn→" apply (induct n)',
  `typedef 'a t = "UNIV :: 'a set" by auto setup_lifting type_definition_t
   lift_definition z :: "'a :: zero t" is "0 :: 'a" .`,
  'lemma "P d" if "c ≡ Suc d" using that proof (induction c arbitrary: d rule: less_induct) case less thm less.hyps',
  `${partial}termination sorry thm f.simps f.induct`,
  `${partial}thm f.psimps f_rel.simps`,
  `${assumed}{ then have A`,
  `${assumed}moreover from this have A`,
  `${assumed}txt ‹So› then have A`,
  'interpretation r: semigroup_mult "(∪)" sorry thm r.mult_assoc',
  'locale l = fixes k :: nat begin abbreviation "s ≡ Suc k" end interpretation i: l 0 rewrites "i.s = 1" sorry',
  'record tree = a :: nat b :: nat term "⦇a = 1, ee.b = 2⦈"',
];
