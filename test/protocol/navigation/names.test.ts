import { describe, expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver';
import { places, project, theory } from './support';

const B = {
  '/project/B.thy': theory(
    'B',
    'Main',
    `locale l begin
  lemma both [simp]:
    "A ∧ B ⟹ \`\`\` [x](y)"
    by simp
end
fun walk :: "nat ⇒ nat" (infixr "⊕" 60) where "walk x = x"
lemma walk_α: "A" sorry
lemma "own:1": "A" sorry
datatype 'a tree = Leaf | Node 'a "'a tree" (infix "⋈" 5)
syntax "_all" :: "idt ⇒ bool ⇒ bool" ("(3EACH _./ _)" [0, 10] 10)
translations "EACH x. P" ⇌ "CONST All (λx. P)"`,
  ),
};
const plain = { capabilities: { textDocument: { hover: { contentFormat: ['plaintext'] } } } };

describe('hover', () => {
  const hover = async (body, imports = 'B', options: object = plain) => {
    const { document } = await project(theory('A', imports, body), B, options);
    return (await document.request('hover'))?.contents.value ?? '';
  };

  test('shows the statement in Unicode, without its proof, and where it is from', async () =>
    expect(await hover('thm l.⌶both')).toBe(
      'lemma both [simp]:\n  "A ∧ B ⟹ ``` [x](y)"\n\nIts exact statement is unknown without the prover.\n\nfact both, in locale l, from theory B, line 3',
    ));
  test('keeps a statement inside its code block', async () =>
    expect(await hover('thm l.⌶both', 'B', {})).toMatch(/^````isabelle\nlemma both[^]*"\n````\n/));
  test.each([
    ['thm ⌶walk.simps', 'fact walk.simps of the function walk, from theory B, line 7'],
    [
      'term "a ⌶⊕ b"',
      'walk :: nat ⇒ nat\n\n---\n\n⊕ is notation for walk\n\ninfixr 60, groups to the right, from theory B',
    ],
    ['term "a ⌶⋈ b"', "Node :: 'a ⇒ 'a tree ⇒ 'a tree"],
    ['term "⌶EACH x. P"', 'EACH is notation for All'],
    [
      'term "⌶EACH x. P"',
      'EACH x. P  ⇀  CONST All (λx. P)\n\nEACH _. _ with priority 10, its arguments 0, 10',
    ],
    ['abbreviation d (infix "⊗" 5) where "a ⊗ b ≡ b" term "a ⌶⊗ b"', 'where "a ⊗ b ≡ b"\n\ninfix 5'],
    ['term "λwalk. ⌶walk"', 'bound variable walk'],
  ])('%s', async (body, expected) => expect(await hover(body)).toContain(expected));

  test.each([
    ['a ⌶∧ b', 'conj :: bool ⇒ bool ⇒ bool\n\n---\n\n∧ is notation for conj\n\ninfixr 35'],
    ['a ⌶& b', 'infixr 35, groups to the right (ASCII), from theory HOL'],
    ['a ⌶⟹ b', 'is notation for imp'],
    ['⌶∀x. P', 'binder 10'],
    ['⌶∀x∈A. P', 'is notation for Ball'],
    ['(∀x. x ⌶∈ A)', 'is notation for member'],
    ['a ⌶- b', 'is notation for minus'],
    ['a + ⌶- b', 'is notation for uminus'],
    ['a ⌶= b', 'is notation for eq'],
    ['let a ⌶= b in a', 'is notation for Let'],
    ['a ⌶≤ b', 'is notation for less_eq'],
    ['⌶[a, b]', 'is notation for Cons'],
    ['[a ↦ b⌶]', 'is notation for fun_upd'],
    ['f(a ⌶:= b)', 'is notation for fun_upd'],
    ['∀r>0. ∃s⌶>0. P', 'is notation for Ex'],
    ['⌶∑k = 0..<n. k', 'is notation for sum'],
    ['x ⌶# xs', "Cons :: 'a ⇒ 'a list ⇒ 'a list"],
    ['if a ⌶then b else c', 'is notation for If'],
    ['{a⌶..<b}', 'is notation for atLeastLessThan'],
    ['x :: a ⌶× b', 'is notation for prod'],
    ['A ⌶× B', 'is notation for Times'],
  ])('knows Main with no Isabelle: %s', async (term, expected) => {
    const text = await hover(`term "${term}"`, 'Main');
    expect(text).toContain(expected);
    expect(text).not.toContain('may also be');
  });
  test("knows Main's bundles, and that other logics are not Main", async () => {
    expect(await hover('term "a ⌶⊓ b"', 'Main')).not.toContain('notation');
    expect(await hover('unbundle lattice_syntax term "a ⌶⊓ b"', 'Main')).toContain('notation for inf');
    expect(await hover('term "a ⌶∧ b"', 'ZF')).not.toContain('notation');
  });
});

describe('references', () => {
  const check = async (text, others = {}, includeDeclaration = true) => {
    const { document, expected } = await project(text, others);
    const found = await document.request('references', { context: { includeDeclaration } });
    expect(places(found).sort()).toEqual(expected.sort());
  };

  test('are found in importers, and not in namesakes, comments or other name spaces', () =>
    check(theory('A', 'Main', 'lemma ▶⌶a: "a" sorry thm ▶a aa (* a *)'), {
      '/project/B.thy': theory('B', 'A', 'thm ▶A.a text ‹a @{thm ▶a}› lemma a: "A" by (rule ▶a) thm a'),
      '/project/C.thy': theory('C', 'Main', 'thm a'),
    }));
  test('of a constant take in its notation and leave out bound variables', () =>
    check(
      theory('A', 'B', 'term "▶⌶f (x ▶⊕ y) (λf. f)"'),
      {
        '/project/B.thy': theory('B', 'Main', 'consts f :: t (infix "⊕" 5) term "▶f"'),
      },
      false,
    ));
  test('of a label stay in its proof', () =>
    check(
      theory(
        'A',
        'Main',
        'lemma assumes ▶h: "A" shows "B" using ▶⌶h sorry lemma assumes h: "A" shows "B" using h sorry',
      ),
    ));
  test('can be cancelled', async () => {
    const { session, document } = await project(
      theory('A', 'Main', `lemma ⌶a: "A" sorry ${'thm a\n'.repeat(15_000)}`),
    );
    const source = new CancellationTokenSource();
    const params = { textDocument: { uri: document.uri }, position: document.position, context: {} };
    const answer = session.client.sendRequest('textDocument/references', params, source.token);
    await document.request('hover');
    source.cancel();
    await expect(answer).rejects.toMatchObject({ code: -32800 });
  });
});

test('highlights tell the declaration from its uses', async () => {
  const { document } = await project(theory('A', 'Main', 'consts f :: t lemma "⌶f (∀f. f) = f" sorry'));
  const found = await document.request('documentHighlight');
  expect(found.map(({ range, kind }) => [range.start.character, kind])).toEqual([
    [7, 3],
    [21, 2],
    [41, 2],
  ]);
});

test.each([
  ['walk', ['walk', 'walk_α']],
  ['ALK_', ['walk_α']],
  ['α', ['walk_α']],
  ['nde', ['Node']],
  ['B.leaf', ['B.tree.Leaf']],
  ['A.leaf', []],
  ['', expect.arrayContaining(['both', 'tree', 'l'])],
])('workspace symbols for "%s", of theories that nothing imports', async (query, expected) => {
  const { session } = await project(theory('A', 'Main'), B);
  expect((await session.client.sendRequest('workspace/symbol', { query })).map(({ name }) => name)).toEqual(
    expected,
  );
});

test('workspace symbols are capped, and the best come first however late they are declared', async () => {
  const names = [
    ...Array.from({ length: 300 }, (_, index) => [`k_e_y${index}`, `a_key${index}`]).flat(),
    'keys',
    'key',
  ];
  const { session } = await project(
    theory('A', 'Main', names.map((name) => `consts ${name} :: t`).join('\n')),
  );
  const found = await session.client.sendRequest('workspace/symbol', { query: 'key' });
  expect(found).toHaveLength(200);
  expect(found.slice(0, 3).map(({ name }) => name)).toEqual(['key', 'keys', 'a_key0']);
});

describe('completion', () => {
  const complete = async (body, context = { triggerKind: 1 }) => {
    const { document } = await project(theory('A', 'B', body), B);
    const { items } = await document.request('completion', { context });
    return items.filter(({ sortText }) => /^n\d{3}$/.test(sortText));
  };
  const inserted = async (body, context?) =>
    (await complete(body, context)).map(({ textEdit }) => textEdit.newText);

  test.each([
    [
      'thm walk_⌶',
      ['walk_\\<alpha>', 'walk_rel.cases', 'walk_rel.intros', 'walk_rel.induct', 'walk_rel.simps'],
    ],
    ['thm walk.si⌶', ['walk.simps']],
    ['thm l.⌶', ['l.both']],
    ['thm both⌶', expect.not.arrayContaining(['both'])],
    ['context l begin thm both⌶ end', expect.arrayContaining(['both', 'add_eq_0_iff_both_eq_0'])],
    ['interpretation i: l .. thm i.b⌶', ['i.both']],
    ['thm ow⌶', ['"own:1"']],
    ['thm "ow⌶"', ['own:1']],
    ['lemma assumes hyp: "A" shows "B" by (simp add: hy⌶)', ['hyp', 'hypsubst_in_prems']],
    ['lemma "A" proof (induction n) case (Suc n) show ?case using Suc.I⌶', ['Suc.IH']],
    ['term "Lea⌶"', ['Leaf', 'Least']],
    ['term "λleast. lea⌶"', ['least', 'Leaf', 'Least']],
    ['term "x :: tre⌶"', ['tree']],
    ['text ‹@{thm walk.in⌶}›', ['walk.induct']],
    ['text ‹wal⌶›', []],
    ['lemma wal⌶', []],
    ['term "w⌶"', []],
    ['term ‹\\wal⌶›', []],
    ['thm \\<wal⌶', []],
  ])('%s', async (body, expected) =>
    expect((await inserted(body)).sort()).toEqual(Array.isArray(expected) ? expected.sort() : expected),
  );

  test('offers a capped list when asked, and nothing after mere punctuation', async () => {
    expect(await complete('lemma "A" using ⌶')).toHaveLength(100);
    expect(await complete('term "f (⌶)"', { triggerKind: 2, triggerCharacter: '(' })).toEqual([]);
  });
});

describe('hints', () => {
  const hints = async (body, imports = 'B') => {
    const { document } = await project(theory('A', imports, body), B);
    const found = (await document.diagnostics()).filter(({ severity }) => severity === 4);
    return found.map(({ range, message }) => `${document.textIn(range)} | ${message}`);
  };

  test.each([
    ['consts c :: t ("[ x ↦ _]")', /^x \| x is a delimiter here.*cannot be used as a variable/],
    ['consts c :: t ("[x ↦ _]")', /^\[x \| x is part of the delimiter \[x/],
    ['consts c :: t ("⟨_ ↦ y⟩")', /y is part of the delimiter y⟩/],
    ['no_notation walk (infixl "⊕" 60)', /the notation of walk is declared as \(infixr "⊕" 60\) in B/],
    ['no_notation conj (infixr "∧" 30)', /declared as \(infixr "∧" 35\) in HOL\.$/],
    ['no_notation B.walk ("(2_ ⊕/ _)" [61, 60] 60)', /declared as \(infixr "⊕" 60\) in B/],
    ['consts c :: t no_notation c ("C")', /c has no notation/],
  ])('%s', async (body, expected) => expect(await hints(body)).toEqual([expect.stringMatching(expected)]));

  test.each([
    'consts c :: t ("if _ then _") d :: t (infixl "o" 5) e :: t ("e") f :: t ("_ ⊢⇩x _")',
    'no_notation walk (infixr "⊕" 60) and conj (infixr ‹∧› 35)',
    'no_notation unheard_of ("U")',
  ])('none for %s', async (body) => expect(await hints(body)).toEqual([]));
  test('none where an absent import may have declared the notation', async () =>
    expect(await hints('no_notation conj (infixr "∧" 30)', 'Unknown.X')).toEqual([]));
});
