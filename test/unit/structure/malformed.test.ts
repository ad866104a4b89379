import { describe, expect, test } from 'vitest';
import { check, expectProblem, wrap } from '../../support/slips';

/** Rows of a slip, marked where it is reported, and its text after the first fix or a part of the message. */
function slips(code: string, rows: [string, string?, RegExp?][]): void {
  describe.each(['\n', '\r\n'])(`${code}, with line break %j`, (lineBreak) => {
    const theory = (body: string) => wrap(body).replaceAll('\n', lineBreak);
    test.each(rows)('%j', (body, fixed?, message?) => {
      const problem = expectProblem(theory(body), code, fixed && theory(fixed));
      if (fixed) expect(check(theory(fixed))).toEqual([]);
      if (message) expect(problem.message).toMatch(message);
    });
  });
}

slips('malformed-command', [
  ['fun f :: "t"\n  ⟪"f x = x"⟫', 'fun f :: "t" where\n  "f x = x"', /"where" is missing/],
  ['definition f ⟪"f = 1"⟫', 'definition f where "f = 1"'],
  ['inductive p :: t\n  ⟪"p 0"⟫ | "p 1"', 'inductive p :: t where\n  "p 0" | "p 1"'],
  ['fun f where\n  "a"\n  ⟪"b"⟫', 'fun f where\n  "a"\n  | "b"', /"\|" is missing/],
  ['fun f where "a" ⟪"b"⟫ "c"'],
  ['inductive p where\n  a: "a"\n  ⟪b⟫: "b"', 'inductive p where\n  a: "a"\n  | b: "b"'],
  ['fun f where "a" ⟪and⟫ "b"', 'fun f where "a" | "b"'],
  ['fun f where "a" ⟪|⟫', 'fun f where "a" '],
  ['fun f where ⟪|⟫ "a"', 'fun f where  "a"'],
  ['fun f ⟪:⟫ "t" where "a"', 'fun f :: "t" where "a"'],
  ['fun f :: "t" ⟪wher⟫ "a"', 'fun f :: "t" where "a"'],
  ['lemma a: ⟪asumes⟫ "a" shows "b" ..', 'lemma a: assumes "a" shows "b" ..'],
  ['lemma assumes "a" ⟪show⟫ "b" ..', 'lemma assumes "a" shows "b" ..'],
  ['lemma a: ⟪fix⟫ x assume "a" show "b" ..'],
  ['type_synonym t ⟪"nat"⟫', 'type_synonym t = "nat"'],
  ['lemma ⟪open⟫: "a" ..', 'lemma "open": "a" ..'],
  ['definition ⟪output⟫ where "a"', 'definition "output" where "a"'],

  ['lemma a: ⟪a + b = b + (a::nat)⟫\n  by simp', 'lemma a: "a + b = b + (a::nat)"\n  by simp'],
  ['lemma ⟪x \\<in> A⟫ by simp', 'lemma "x \\<in> A" by simp'],
  ['lemma ⟪f (x) = y⟫ by simp', 'lemma "f (x) = y" by simp'],
  ['lemma ⟪(a) = b⟫ by simp', 'lemma "(a) = b" by simp'],
  ['lemma ⟪\\<forall>x. P x⟫ by simp', 'lemma "\\<forall>x. P x" by simp'],
  ['lemma ⟪A = {}⟫ ..', 'lemma "A = {}" ..'],
  ['lemma assumes ⟪a = b⟫ shows "c" ..', 'lemma assumes "a = b" shows "c" ..'],
  [
    'fun f :: ⟪nat \\<Rightarrow> nat⟫ where "a"',
    'fun f :: "nat \\<Rightarrow> nat" where "a"',
    /type needs quotes/,
  ],
  ["consts a :: ⟪'a list⟫\n  b :: nat", 'consts a :: "\'a list"\n  b :: nat'],
  ["lemma fixes A :: ⟪'a set⟫ shows b ..", 'lemma fixes A :: "\'a set" shows b ..'],
  ['lemma ⟪a = b⟫ "c" ..', 'lemma "a = b" "c" ..'],
  ['lemma "a" proof define x ⟪"x = 1"⟫ qed', 'lemma "a" proof define x where "x = 1" qed'],
  ['lemma "a" by simp add: b⟪)⟫', 'lemma "a" by (simp add: b)'],
  ['lemma a simp⟪]⟫: "b" ..', 'lemma a [simp]: "b" ..'],
  ['value ⟪1 + 2⟫', 'value "1 + 2"'],
  ['section ⟪Two words⟫', 'section \\<open>Two words\\<close>'],
  ['lemma "a" by ⟪simp add: b⟫', 'lemma "a" by (simp add: b)'],
  ['lemma "a" proof ⟪induct x⟫ qed', 'lemma "a" proof (induct x) qed'],

  ['lemma "a" by ⟪(⟫induction xs auto', 'lemma "a" by (induction xs) auto'],
  ['lemma "a" by ⟪induction xs⟫ auto', 'lemma "a" by (induction xs) auto'],
  ['lemma "a" by ⟪(⟫induct xs (auto simp: b)', 'lemma "a" by (induct xs) (auto simp: b)'],
  ['lemma "a" using b OF c⟪]⟫ ..', 'lemma "a" using b [OF c] ..'],
  ['lemma "a" proof - case ⟪Times a b⟫ qed', 'lemma "a" proof - case (Times a b) qed'],
  ['lemma "a" by (simp) ⟪#⟫ see the lemma by Euler', 'lemma "a" by (simp) (* see the lemma by Euler *)'],
  ['consts a :: t ⟪/*⟫ two\nlines */', 'consts a :: t (* two\nlines *)'],
  ['lemma "a" by (simp)⟪)⟫', 'lemma "a" by (simp)'],
  ['lemma "a" by ⟪(⟫simp add: b\nlemma "c" ..', 'lemma "a" by (simp add: b)\nlemma "c" ..'],
  ['lemma "a" by (simp add: b⟪[⟫OF c)', 'lemma "a" by (simp add: b[OF c])'],
  ['lemma "a" by (simp⟪]⟫', 'lemma "a" by (simp)'],
  ['lemma a ⟪[⟫simp: "a" ..', 'lemma a [simp]: "a" ..'],

  ['lemma "a" proof ⟪have⟫ by simp qed', undefined, /^Expected a proposition after this/],
  ['lemma "a" ⟪by⟫', undefined, /^Expected a proof method/],
  ['consts a :: t (infixl "+"⟪)⟫', undefined, /^Expected a number here/],
  ['lemma "a" done ⟪"b"⟫', undefined, /"done" is complete/],
]);

slips('command-as-name', [
  ['lemma ⟪value⟫: "a" by simp', 'lemma "value": "a" by simp'],
  ['lemma ⟪definition⟫: "a" by simp', 'lemma "definition": "a" by simp'],
  ['lemma ⟪end⟫: "a" by simp', 'lemma "end": "a" by simp'],
  ['datatype ⟪term⟫ = V | A term term', 'datatype "term" = V | A "term" "term"'],
  ['datatype t = A | ⟪done⟫', 'datatype t = A | "done"'],
  ['definition ⟪next⟫ :: "t" where "a"', 'definition "next" :: "t" where "a"'],
  ['record r =\n  a :: t\n  ⟪next⟫ :: t', 'record r =\n  a :: t\n  "next" :: t'],
  ['lemma "a" using ⟪fun⟫ ..', 'lemma "a" using "fun" ..'],
]);

slips('unknown-command', [
  ['term a\n⟪defintion⟫ b where "c"', 'term a\ndefinition b where "c"'],
  ['declare a [simp]\n⟪datatyp⟫ t = A', 'declare a [simp]\ndatatype t = A'],
  ['lemma "a" proof\n  show "a" by b\n⟪nxet⟫\nqed', 'lemma "a" proof\n  show "a" by b\nnext\nqed'],
  ['lemma "a"\n  using b\n  ⟪unfoldng⟫ c ..', 'lemma "a"\n  using b\n  unfolding c ..'],
  ['lemma "a" proof then ⟪shw⟫ "a" .. qed', 'lemma "a" proof then show "a" .. qed'],
  ['⟪Lemma⟫ "a" ..', 'lemma "a" ..'],
  ['lemma "a" proof -\n  ⟪shows⟫ "a" ..\nqed', 'lemma "a" proof -\n  show "a" ..\nqed'],
  ['lemma "a" apply b\n  ⟪aply⟫ (c d)\n  done', 'lemma "a" apply b\n  apply (c d)\n  done'],
  ['context begin\n⟪ned⟫', 'context begin\nend'],
  ['lemma "a" by simp\n⟪frobnicate⟫ a b', undefined, /^Unknown command "frobnicate"\.$/],
  ['⟪method⟫ a = b\nterm c\nmethod d = e', undefined, /needs the import "HOL-Eisbach.Eisbach"/],
]);

slips('proof-mode', [
  ['lemma "a" proof - ⟪apply⟫ simp qed'],
  ['lemma "a" proof - ⟪apply⟫ simp done'],
  [
    'lemma "a" proof - have "b" .. then ⟪thus⟫ "a" .. qed',
    'lemma "a" proof - have "b" .. then show "a" .. qed',
  ],
  ['lemma "a" proof - from b ⟪fix⟫ x qed'],
  ['lemma "a" proof - from b ⟪qed⟫'],
  ['lemma "a" proof - ⟪using⟫ b show "a" .. qed', 'lemma "a" proof - from b show "a" .. qed'],
  ['lemma "a" ⟪from⟫ b by simp', 'lemma "a" using b by simp'],
  ['lemma "a" ⟪note⟫ b by simp', 'lemma "a" supply b by simp'],
  ['lemma "a" proof - have "b" by simp ⟪subgoal⟫ .. qed'],
]);

slips('bad-character', [
  ['lemma ⟪“⟫x. {x} = é” by simp', 'lemma "x. {x} = é" by simp', /typographic quote \(U\+201C\)/],
  ['lemma ⟪“⟫f ` A” by simp', 'lemma "f ` A" by simp'],
  ['lemma ⟪“⟫a = b" by simp', 'lemma "a = b" by simp'],
  ['lemma a:⟪\u00a0⟫\u00a0"a" ..', 'lemma a:  "a" ..', /no-break space/],
  ['lemma "a" by ⟪\u200b⟫simp', 'lemma "a" by simp', /zero-width/],
  ['lemma "a" proof ⟪–⟫ qed', 'lemma "a" proof - qed'],
]);

slips('unclosed-string', [['lemma ⟪"⟫a = b” by simp', 'lemma "a = b" by simp']]);
slips('old-syntax', [['lemma "a" proof -\n  ⟪def⟫ x == "b"\nqed', undefined, /"define"/]]);

test('each of several slips is reported', () => {
  const body =
    'term a\ndefintion b where "c"\ndatatyp t = A\nrecord r = next :: t\n  value :: t\nfun f "a" ::';
  const text = wrap(body);
  const marked = check(text).map(({ start, end }) => text.slice(start, end));
  expect(marked).toEqual(['defintion', 'datatyp', 'next', 'value', '::']);
});

test.each([
  'lemma "a" proof - have "b" .. then moreover have "c" .. ultimately show "a" .. qed',
  'lemma "a" proof (rule b) prefer 2 apply_end c qed',
  'lemma "a" proof - from b guess x using c .. qed',
  'notepad begin fix x have "a" subgoal for y .. done then have "b" . end',
  'lemma "a"\n  using b\n  this\n    unfoldings ..',
  'lemma passive: "a" using identifier ..',
])('no problem in %j', (body) => expect(check(wrap(body))).toEqual([]));

describe('with imports that may bring commands', () => {
  test.each([
    'term a\ndefintion b :: t',
    'method a = b',
    'text*[a::b]\\<open>c\\<close>',
    'lemma "a" proof - my_have "b" using c .. qed',
  ])('no problem in %j', (body) => expect(check(wrap(body), false)).toEqual([]));

  test.each(['fun f :: ⟪nat \\<Rightarrow> nat⟫ where "a"', 'lemma "a" by (simp)⟪)⟫'])('%j', (body) => {
    expectProblem(wrap(body), 'malformed-command', undefined, false);
  });
});
