// Theories, with facts as the real Isabelle prints them at the end of each. `undefined` is for one that is unknown.

export const EXAMPLES = {
  'the library': {
    body: '',
    facts: {
      append_assoc: ['(?xs @ ?ys) @ ?zs = ?xs @ ?ys @ ?zs'],
      'add.commute': ['?a + ?b = ?b + ?a'],
      'rev.simps(2)': ['rev (?x # ?xs) = rev ?xs @ [?x]'],
      'list.induct': ['?P [] ⟹ (⋀x1 x2. ?P x2 ⟹ ?P (x1 # x2)) ⟹ ?P ?list'],
      'append_assoc[symmetric]': ['?xs @ ?ys @ ?zs = (?xs @ ?ys) @ ?zs'],
      'append_assoc[of "[a]" _ zs]': ['([a] @ ?ys) @ zs = [a] @ ?ys @ zs'],
      'append_assoc[where ys = "[]"]': ['(?xs @ []) @ ?zs = ?xs @ [] @ ?zs'],
      'conjI[OF refl TrueI]': ['?t1 = ?t1 ∧ True'],
      'rev_is_Nil_conv[THEN iffD1]': ['rev ?xs1 = [] ⟹ ?xs1 = []'],
      'le_trans[rotated]': ['?j ≤ ?k ⟹ ?i ≤ ?j ⟹ ?i ≤ ?k'],
      'append_assoc[simplified]': undefined,
      'append_assoc[of 0 1 2 3]': undefined,
      'rev.simps(3)': undefined,
      algebra_simps: undefined,
    },
  },
  'stated lemmas': {
    body: `
      lemma long: fixes n :: nat assumes a: "0 < n" and "n < m" shows one: "1 < m" and "⋀k. k < k + n" sorry
      lemma first: "x = x" and second: "y ≤ (y::nat)" if "P y" for P sorry
      lemma elimination: assumes "xs ≠ []" obtains y ys where "xs = y # ys" sorry
      lemma defined: fixes a b :: nat defines "s ≡ a + b" shows "a ≤ s" sorry
      lemma formatted[rule_format]: "∀x∈A. P x ⟶ Q x" sorry
      lemma pattern: assumes "n + 1 = (m::nat)" (is "?l = _") shows "m ≤ ?l" sorry
      lemma given_up: "False" oops
      lemma simplified[simplified]: "x + 0 = (x::nat)" sorry
      schematic_goal unknown: "?x = (1::nat)" by (rule refl)
      lemmas both = long(1) append_assoc[symmetric]`,
    facts: {
      long: ['0 < ?n ⟹ ?n < ?m ⟹ 1 < ?m', '0 < ?n ⟹ ?n < ?m ⟹ ?k < ?k + ?n'],
      one: ['0 < ?n ⟹ ?n < ?m ⟹ 1 < ?m'],
      first: ['?P ?y ⟹ ?x = ?x'],
      elimination: ['?xs ≠ [] ⟹ (⋀y ys. ?xs = y # ys ⟹ ?thesis) ⟹ ?thesis'],
      defined: ['?a ≤ ?a + ?b'],
      formatted: ['?x ∈ ?A ⟹ ?P ?x ⟹ ?Q ?x'],
      pattern: ['?n + 1 = ?m ⟹ ?m ≤ ?n + 1'],
      given_up: undefined,
      simplified: undefined,
      unknown: undefined,
      both: ['0 < ?n ⟹ ?n < ?m ⟹ 1 < ?m', '?xs @ ?ys @ ?zs = (?xs @ ?ys) @ ?zs'],
    },
  },
  notation: {
    body: `
      record point = px :: nat py :: nat
      definition join (infixl "⋈" 65) where "a ⋈ b = a @ b"
      abbreviation twice where "twice xs ≡ xs ⋈ xs"
      abbreviation (input) same where "same x ≡ x = x"
      definition insert where "insert x = [x]"
      lemma abbreviated: "same (xs ⋈ xs) ⟷ True" sorry
      lemma namesake: "insert 1 = [1::nat] ∧ {1::nat} ≠ {}" sorry
      lemma records: "px (⦇px = 1, py = 0x10⦈⦇py := 2⦈) = 1" sorry
      lemma clauses: "(case m of Some (Suc n) ⇒ n | _ ⇒ 0) = (case (a, b) of (u, _) ⇒ Suc u)" sorry
      lemma lists: "[Suc x. x ← xs] = [y. Some y ← ys]" sorry
      lemma sets: "{x + y | x y. x < y} = {n ∈ A. ∀i<n. ∃!j. i = (j::nat)}" sorry`,
    facts: {
      join_def: ['?a ⋈ ?b = ?a @ ?b'],
      abbreviated: ['(twice ?xs = twice ?xs) = True'],
      namesake: ['T.insert 1 = [1] ∧ {1} ≠ {}'],
      records: ['px (⦇px = 1, py = 16⦈⦇py := 2⦈) = 1'],
      clauses: ['(case ?m of None ⇒ 0 | Some 0 ⇒ 0 | Some (Suc n) ⇒ n) = (case (?a, ?b) of (u, x) ⇒ Suc u)'],
      lists: ['map Suc ?xs = concat (map (λx. case x of None ⇒ [] | Some y ⇒ [y]) ?ys)'],
      sets: ['{x + y |x y. x < y} = {n ∈ ?A. ∀i<n. ∃!j. i = j}'],
    },
  },
  specifications: {
    body: `
      datatype 'a tree = Leaf | Node "'a tree" 'a "'a tree"
      fun last_two :: "nat list ⇒ nat" where "last_two [a, b] = a + b" | "last_two _ = 0"
      fun down :: "nat ⇒ nat" where "down n = (if n = 0 then 0 else down (n - 1))"
      fun nested :: "nat list list ⇒ nat" where "nested [] = 0" | "nested (x # xs) = sum_list (map (λ_. nested xs) x)"
      inductive ev :: "nat ⇒ bool" where zero: "ev 0" | step: "ev n ⟹ ev (Suc (Suc n))"
      inductive_cases odd_one: "ev (Suc 0)"`,
    facts: {
      'tree.induct': ['?P Leaf ⟹ (⋀x1 x2 x3. ?P x1 ⟹ ?P x3 ⟹ ?P (Node x1 x2 x3)) ⟹ ?P ?tree'],
      'tree.exhaust': ['(?y = Leaf ⟹ ?P) ⟹ (⋀x21 x22 x23. ?y = Node x21 x22 x23 ⟹ ?P) ⟹ ?P'],
      'tree.distinct(1)': ['Leaf ≠ Node ?x21.0 ?x22.0 ?x23.0'],
      'last_two.simps': [
        'last_two [?a, ?b] = ?a + ?b',
        'last_two [] = 0',
        'last_two [?v] = 0',
        'last_two (?v # ?vb # ?vd # ?ve) = 0',
      ],
      'down.induct': ['(⋀n. (n ≠ 0 ⟹ ?P (n - 1)) ⟹ ?P n) ⟹ ?P ?a0.0'],
      'nested.induct': undefined,
      step: ['ev ?n ⟹ ev (Suc (Suc ?n))'],
      'ev.induct': ['ev ?x ⟹ ?P 0 ⟹ (⋀n. ev n ⟹ ?P n ⟹ ?P (Suc (Suc n))) ⟹ ?P ?x'],
      'ev.cases': ['ev ?a ⟹ (?a = 0 ⟹ ?P) ⟹ (⋀n. ?a = Suc (Suc n) ⟹ ev n ⟹ ?P) ⟹ ?P'],
      odd_one: undefined,
    },
  },
  contexts: {
    body: `
      locale magma = fixes op :: "'a ⇒ 'a ⇒ 'a" (infixl "⋅" 70) and unused :: 'a assumes swap: "x ⋅ y = y ⋅ x"
      begin
      definition square where "square x = x ⋅ x"
      lemma squared: "square x ⋅ y = y ⋅ square x" sorry
      end
      interpretation plus: magma "(+)" "0::nat" sorry
      interpretation rewritten: magma "(*)" "0::nat" rewrites "magma.square (*) = (λx::nat. x ^ 2)" sorry
      interpretation turned: semigroup "λxs ys::nat list. ys @ xs" sorry
      context fixes k :: nat assumes positive: "0 < k" begin
      definition scaled where "scaled n = k * n"
      lemma grows: "n ≤ scaled n" sorry
      end
      lemma (in linorder) upper: "x ≤ max x y" sorry`,
    facts: {
      'magma.swap': ['magma ?op ⟹ ?op ?x ?y = ?op ?y ?x'],
      'magma.squared': ['magma ?op ⟹ ?op (magma.square ?op ?x) ?y = ?op ?y (magma.square ?op ?x)'],
      'plus.squared': ['plus.square ?x + ?y = ?y + plus.square ?x'],
      'rewritten.squared': undefined,
      'turned.assoc': ['?c @ ?b @ ?a = (?c @ ?b) @ ?a'],
      scaled_def: ['0 < ?k ⟹ scaled ?k ?n = ?k * ?n'],
      grows: ['0 < ?k ⟹ ?n ≤ scaled ?k ?n'],
      upper: ['?x ≤ max ?x ?y'],
    },
  },
};
