import { describe, expect, test } from 'vitest';
import { CARET, startSession } from '../support/lsp';

const HEADER = 'theory A imports Main begin\n';
const open = async (text: string, options = {}) => (await startSession(options)).open(text);

describe('outline', () => {
  const tree = (symbols) =>
    symbols.map(({ name, children }) => (children.length ? `${name}[${tree(children)}]` : name)).join(', ');

  test.each([
    [
      'lemma (in l) a [simp]: "P" by x theorem %tag b: "Q" .. corollary\\<^marker>\\<open>tag x\\<close> c: "R" ..',
      'a, b, c',
    ],
    [
      'private definition "f x = x" abbreviation (input) g where "g = f" fun h and i where "h = i"',
      'f, g, h, i',
    ],
    ["datatype ('a, 'b) t = A | B nat record 'a r = x :: 'a type_synonym 'a s = nat", 't[A, B], r[x], s'],
    ['lemma \\<alpha>\\<^sub>1: "P" .. lemma "P \\<and>\n  Q" ..', 'α₁, "P ∧ Q"'],
    [
      'locale l = fixes x assumes a: "P" begin lemma b: "Q" .. end context l begin end declare a[simp]',
      'l[x, a, b], l',
    ],
    ['instantiation nat :: c begin instance .. end', 'nat :: c[instance]'],
    [
      'section ‹S› subsection "T" consts a :: t subsection {* U *} section ‹On @{term "x"} \\label{l}› section ‹›',
      'S[T[a], U], On x, section',
    ],
    ['section S context l begin subsection T consts a :: t end consts b :: t', 'S[l[T[a]], b]'],
    ['section S consts a :: t context l begin section T end section U', 'S[a], l[T], U'],
    ['lemma a: "P" proof have b: "Q" lemma c: "unclosed', 'a, c'],
  ])('%s', async (body, expected) => {
    const document = await open(`${HEADER}${body}`);
    expect(tree(await document.request('documentSymbol'))).toBe(`A, ${expected}`);
  });

  test('a lemma covers its proof, and a section stops before the end of the theory', async () => {
    const document = await open(`section S ${HEADER}lemma a: "P" proof qed text t end`);
    const [section] = await document.request('documentSymbol');
    const lemma = section.children[1];
    expect([lemma.range, lemma.selectionRange].map(document.textIn)).toEqual(['lemma a: "P" proof qed', 'a']);
    expect(document.textIn(section.range)).toMatch(/^section.*text t$/s);
  });

  test('a ROOT file lists its sessions', async () => {
    const document = await (await startSession()).open('session S = HOL', '/project/ROOT', 'isabelle-root');
    expect(await document.request('documentSymbol')).toMatchObject([{ name: 'S' }]);
  });

  test('a plain client gets a flat list', async () => {
    const document = await open('section S lemma a: "P" ..', { capabilities: {} });
    expect(await document.request('documentSymbol')).toMatchObject([
      { name: 'S', location: { uri: document.uri } },
      { name: 'a', containerName: 'S' },
    ]);
  });
});

describe('folding', () => {
  const folds = async (text, options?) =>
    (await (await open(text, options)).request('foldingRange'))
      .map(({ startLine, endLine, kind }) => `${startLine}-${endLine}${kind ? `:${kind}` : ''}`)
      .join(' ');
  const CASES = 'lemma a\nproof\n case a\n show b ..\nnext\n case c\n show d\n  by e\nqed';

  test.each([
    [CASES, '0-8 1-7 2-3 4-7 6-7'],
    ['theory A\nimports B\nbegin\nlocale l =\n fixes x\nbegin\nterm x\nend\nend', '0-2:imports 3-6 5-6'],
    ['section a\nterm b\n\nsubsection c\nterm d\n\nsection e', '0-4 3-4'],
    ['(* a\r\nb *)\r\ntext\r\n‹a\r\nb\r\nc›', '0-1:comment 2-5 3-5'],
    ['lemma a\n(*<*)\napply b\ndone\n(*>*)\nterm c', '0-4 1-4:region'],
    ['(*<*)\nterm a\ncontext l begin\n(*>*)\nterm b\nend', '0-1:region 2-4'],
    ['notepad begin\n{\nfix x\n} {\nfix y\n}\nend', '0-5 1-2 3-4'],
  ])('%j', async (text, expected) => expect(await folds(text)).toBe(expected));

  test("beyond the client's limit, the deepest go", async () => {
    expect(await folds(CASES, { capabilities: { textDocument: { foldingRange: { rangeLimit: 2 } } } })).toBe(
      '0-8 1-7',
    );
  });
});

test('a selection grows from a name to the whole text', async () => {
  const goal = 'show "f (ab + c)" ..';
  const lemma = `lemma a proof ${goal} qed`;
  const block = `context l begin ${lemma} end`;
  const text = `section S ${block} section T`;
  const document = await open(text.replace('ab', `a${CARET}b`));
  const texts = [];
  let [step] = await document.request('selectionRange', { positions: [document.position] });
  for (; step; step = step.parent) texts.push(document.textIn(step.range));
  expect(texts).toEqual([
    'ab',
    'ab + c',
    '(ab + c)',
    'f (ab + c)',
    '"f (ab + c)"',
    'show "f (ab + c)"',
    goal,
    `proof ${goal} qed`,
    lemma,
    block,
    `section S ${block}`,
    text,
  ]);
});

test.each([
  'lemma a «pr⌶oof» have b proof next qed «next» «qed»',
  'lemma a proof have b «proof» «qed⌶» qed',
  '«lemma» a apply b «⌶done»',
  'theory A imports B «begin» context l begin end «e⌶nd»',
  'notepad begin «⌶{» { } «}» end',
  'text «\\<op⌶en>»a \\<open>b\\<close>«\\<close>»',
  'term "\\<lbrakk>«\\<lbrakk>»a«\\<rbrakk>⌶» \\<rbrakk>"',
  'term ‹«⌶⟨»a, ⟨b⟩«⟩»›',
  'term ‹«⟦»a; ⟦b⟧ ⟹ c«⌶⟧» ⟹ d›',
  'lemma a ⌶proof lemma b proof qed',
])('partners in %s', async (marked) => {
  const document = await open(marked.replace(/[«»]/g, ''));
  const marks = (await document.request('documentHighlight')).map(({ range }) => ({
    range,
    newText: `«${document.textIn(range)}»`,
  }));
  expect(document.applied(marks)).toBe(marked.replace(CARET, ''));
});

describe('hover', () => {
  test.each([
    ['lemma a ⌶sorry', /without a proof/],
    ['theory A imports Main keywords "my" :: thy_goal begin m⌶y', /starts a proof/],
    ['text ‹@{t⌶hm a}›', /Prints the statements/],
    ['ML ‹@{t⌶hm a}›', /as a thm/],
    ['text ‹@{thm [display, sou⌶rce] a}›', /as it is written/],
    ['text ‹a \\<^te⌶rm>‹b››', /Checks a term/],
    [
      'consts a :: t (infixl ⌶"\\<oplus>" 65)',
      /left.*associative.*at least 65, 66.*priority 65.*\(a ⊕ b\) ⊕ c/s,
    ],
    ['consts a :: t (⌶infix "+" 5)', /needs parentheses/],
    [
      'notation (latex output) a ("(2_/ \'(⌶_\'))" [10, 20] 30)',
      /_ \( _ \).*2 arguments.*10, 20.*priority 30.*latex.*never read/s,
    ],
    ['notation a (binder "\\<forall>" ⌶10)', /Binder.*body of priority at least 10/s],
  ])('%s', async (text, expected) =>
    expect((await (await open(text)).request('hover')).contents.value).toMatch(expected),
  );

  test.each(['text ‹a ⌶lemma›', '(* @{t⌶hm a} *)', 'ML ‹⌶by›'])('none in %s', async (text) => {
    expect(await (await open(text)).request('hover')).toBeNull();
  });
});

describe('completion', () => {
  const complete = async (document, context?) => (await document.request('completion', { context })).items;

  test.each([
    ['text ‹@{th⌶}›', 'thm', 'text ‹@{thm}›'],
    ['text ‹@{⌶', 'term', 'text ‹@{term'],
    ['ML ‹@{con⌶}›', 'context', 'ML ‹@{context}›'],
    ['text ‹@{thm [display, so⌶] a}›', 'source', 'text ‹@{thm [display, source] a}›'],
    ['text ‹\\<^typeo⌶›', '\\<^typeof>', 'text ‹\\<^typeof>\\<open>\\<close>›'],
    ['section a\nthe⌶', 'theory A', 'section a\ntheory A\n  imports Main\nbegin\n\n\n\nend\n'],
    [
      `${HEADER}  lemma a\n    pro⌶`,
      'proof - … qed',
      `${HEADER}  lemma a\n  proof -\n    \n    show ?thesis\n      sorry\n  qed`,
    ],
    [
      `${HEADER}lemma a ..\n  def⌶`,
      'definition … where',
      `${HEADER}lemma a ..\ndefinition name :: "" where\n  "name  = "`,
    ],
  ])('%j, without snippet support', async (text, label, expected) => {
    const document = await open(text, { capabilities: {} });
    const item = (await complete(document)).find((other) => other.label === label);
    expect(item.preselect).toBeUndefined();
    expect(document.applied([item.textEdit, ...(item.additionalTextEdits ?? [])])).toBe(expected);
  });

  test('a new theory is named after its file, in quotes if need be', async () => {
    const document = await (await startSession()).open(CARET, '/project/My-$1.thy');
    const [item] = await complete(document);
    expect(item.textEdit.newText).toMatch(/^theory "My-\\\$1"\n {2}imports \$\{1:Main\}/);
  });

  test.each([
    `${HEADER}lemma a by (⌶`,
    `${HEADER}text ‹lem⌶›`,
    `${HEADER}lemma a proof\nlocal⌶`,
    'text ‹@{thm [⌶]}›',
    'term "@{th⌶"',
  ])('no snippet or antiquotation in %j', async (text) => {
    const items = await complete(await open(text), { triggerKind: 2, triggerCharacter: '(' });
    expect(items.filter(({ label }) => /^(lemma|locale) … (sorry|fixes)|^(thm|source)$/.test(label))).toEqual(
      [],
    );
  });
});
