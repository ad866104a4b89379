import { describe, expect, test } from 'vitest';
import { startSession } from '../support/lsp';

const HEAD = `theory A imports Main begin
datatype 'a tree = Leaf | Node "'a tree" 'a "'a tree"
fun depth :: "'a tree \\<Rightarrow> nat" where "depth Leaf = 0" | "depth (Node l _ r) = Suc (max (depth l) (depth r))"
inductive ev :: "nat \\<Rightarrow> bool" where zero: "ev 0" | step: "ev n \\<Longrightarrow> ev (Suc (Suc n))"
`;

const open = async (body: string) => (await startSession()).open(HEAD + body);

/** The bodies that the actions at the caret leave, by title. */
async function actions(body: string) {
  const document = await open(body);
  const range = { start: document.position, end: document.position };
  const found = await document.request('codeAction', {
    range,
    context: { diagnostics: [], only: ['refactor'] },
  });
  return Object.fromEntries(
    found.map(({ title, edit }) => [title, document.applied(edit.changes[document.uri]).slice(HEAD.length)]),
  );
}
const casesIn = (text?: string) => text && [...text.matchAll(/^ *case (.*)/gm)].map(([, head]) => head);

describe('Write the cases', () => {
  test('writes a whole proof, at the margin of its goal', async () => {
    const before = 'lemma "P"\nproof -\n  have "rev (rev xs) = xs"\n  proof (induction xs)';
    const after = '\n  show ?thesis sorry\nqed\nend';
    expect(await actions(`${before}⌶${after}`)).toEqual({
      'Write the cases': `${before}
    case Nil
    then show ?case sorry
  next
    case (Cons x xs)
    then show ?case sorry
  qed${after}`,
    });
  });

  test('leaves a qed that is there, and a remark on its line', async () => {
    expect((await actions('lemma "P" proof⌶ (cases "x = y") (* why *)\nqed'))['Write the cases']).toBe(
      'lemma "P" proof (cases "x = y") (* why *)\n  case True\n  then show ?thesis sorry\nnext\n  case False\n  then show ?thesis sorry\nqed',
    );
  });

  test.each([
    ['lemma "depth t = n" proof (induction t)', ['Leaf', '(Node t1 x t2)']],
    ['lemma "depth t = x" proof (cases t)', ['Leaf', '(Node t1 y t2)']],
    ['lemma "n + 0 = (n::nat)" proof (induct n)', ['0', '(Suc n)']],
    ['lemma "n + m = (n::nat)" proof (cases n)', ['0', '(Suc k)']],
    ['lemma "xs @ ys = zs" proof (induction xs arbitrary: zs rule: rev_induct)', ['Nil', '(snoc x xs)']],
    ['lemma "depth t = n" proof (induction t rule: depth.induct)', ['1', '(2 l x r)']],
    ['lemma assumes "ev n" shows "even n" using assms proof (induction)', ['zero', '(step n)']],
    ['lemma assumes "ev (Suc m)" shows "P" using assms proof cases', ['(step n)']],
    [
      'lemma "finite A \\<Longrightarrow> P A" proof (induction A rule: finite_induct)',
      ['empty', '(insert x F)'],
    ],
    ['lemma assumes "finite A" shows "P A" using assms proof (induction A)', ['empty', '(insert x F)']],
    ['lemma "P x" proof (induction x)', undefined],
    ['lemma "P x" proof (rule ccontr)', undefined],
    ['lemma "rev xs = ys" and "Q xs" proof (induction xs)', undefined],
    ['lemma "depth t = n" proof (induction t rule: depth.induct[case_names one])', undefined],
  ])('%s', async (body, expected) =>
    expect(casesIn((await actions(`${body}⌶`))['Write the cases'])).toEqual(expected),
  );
});

test('the missing cases are added before qed', async () => {
  const proof = 'lemma "depth t = n"\nproof (induction t)\n    case Leaf\n    show ?case⌶ sorry';
  expect(await actions(`${proof}\nqed\nend`)).toEqual({
    'Add the missing case Node': `${proof.replace('⌶', '')}\nnext\n    case (Node t1 x t2)\n    then show ?case sorry\nqed\nend`,
  });
});

test('an equation is written for each constructor of an argument', async () => {
  const head = `fun f :: "'a list \\<Rightarrow> 'a \\<Rightarrow> nat \\<Rightarrow> bool"`;
  expect(await actions(`${head}⌶\nend`)).toEqual({
    'Write an equation for each constructor of list, in argument 1': `${head} where\n  "f [] x n = undefined"\n| "f (y # xs) x n = undefined"\nend`,
    'Write an equation for each constructor of nat, in argument 3': `${head} where\n  "f xs x 0 = undefined"\n| "f xs x (Suc n) = undefined"\nend`,
  });
});

describe('completion', () => {
  const offered = async (body: string) =>
    (await (await open(body)).request('completion')).items.map(({ textEdit }) => textEdit.newText);

  test.each([
    ['case (⌶)', ['Node t1 x t2']],
    ['case (N⌶', ['Node t1 x t2)']],
    ['case N⌶', ['(Node t1 x t2)']],
  ])('%s offers the cases that are left', async (typed, expected) => {
    expect(
      await offered(`lemma "depth t = n" proof (induction t) case Leaf show ?case sorry next ${typed}`),
    ).toEqual(expected);
  });

  test("offers an induction on each of a lemma's variables", async () => {
    const inductions = (await offered('lemma "depth t = length xs"\npro⌶')).filter((text) =>
      text.includes('induction'),
    );
    expect(inductions.map(casesIn)).toEqual([
      ['Leaf', '(Node t1 x t2)'],
      ['Nil', '(Cons x xs)'],
    ]);
  });
});
