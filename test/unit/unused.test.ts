import { describe, expect, test } from 'vitest';
import { checkProject } from '../support/projects';

const theory = (name, body = '', imports = 'Main') =>
  `theory ${name} imports ${imports} begin\n${body}\nend\n`;
const AUX = 'lemma aux: "True"\n  by simp';

async function found(code: string, files: Record<string, string>) {
  const all = await checkProject(files, { severities: { [code]: 'hint' } });
  return all.filter(({ summary }) => summary.includes(code));
}
const places = async (code, files) =>
  (await found(code, files)).map(({ summary }) => summary.replace(/ hint \S+ at/, ''));

test('nothing is reported unless asked for', async () => {
  const files = { 'A.thy': theory('A', AUX, 'Main Main'), ROOT: 'session S = HOL + theories Main' };
  expect(await checkProject(files)).toEqual([]);
});

describe('unused-fact', () => {
  test('is removed with its proof and its lines', async () => {
    const files = { 'A.thy': theory('A', `term a\n\nlemma aux: "True"\nproof\nqed\n\nterm b`) };
    expect(await found('unused-fact', files)).toEqual([
      { summary: 'A.thy: hint unused-fact at aux', fixed: theory('A', 'term a\n\nterm b') },
    ]);
  });

  test.each([
    'theorem t: "True" by (rule aux)',
    'theorem t: "True" using A.aux[simplified] .',
    'declare "aux" [simp]',
    'text ‹@{thm [source] aux}›',
    'term a \\<comment> ‹by @{thm aux}›',
    'ML ‹Proof_Context.get_thm ctxt "aux"›',
    'ML_file ‹b.ML›',
    'ML_file ‹absent.ML›',
    'theorem t: "True" by (my_method with_fact aux)',
    'theorem t: "True" proof - have aux: "True" by (rule aux) show ?thesis .. qed',
  ])('%s in an importer is a use', async (use) => {
    const files = {
      'A.thy': theory('A', AUX),
      'M.thy': 'imports A',
      'B.thy': theory('B', use, 'M'),
      'b.ML': '@{thm aux}',
    };
    expect(await places('unused-fact', files)).toEqual([]);
  });

  test.each([
    '(* by (rule aux) *)',
    'text ‹aux›',
    'theorem t: "aux = aux" ..',
    'theorem t: "True" proof - have aux: "True" .. show ?thesis by (rule aux) qed',
  ])('%s is none', async (mention) => {
    const files = { 'A.thy': theory('A', AUX), 'B.thy': theory('B', mention, 'A') };
    expect(await places('unused-fact', files)).toEqual(['A.thy: aux']);
  });

  test.each([
    'lemma a [simp]: "True" ..',
    'theorem a: "True" ..',
    'corollary a: "True" ..',
    'lemma "True" ..',
    'lemmas a = refl[simp]',
    'lemma shows a: "True" and b: "True" by simp_all thm b',
    'lemma a: "True" proof -',
  ])('spares %s', async (body) =>
    expect(await places('unused-fact', { 'A.thy': theory('A', body) })).toEqual([]),
  );

  test('is silent if part of the session lies outside the workspace', async () => {
    const files = { 'A.thy': theory('A', AUX), ROOT: 'session S = HOL + directories "../other" theories A' };
    expect(await places('unused-fact', { ...files, '/other/B.thy': 'imports A' })).toEqual([]);
  });
});

describe('unused-import', () => {
  const files = (brought: string, use = '', later = '') => ({
    'Base.thy': theory('Base', brought),
    'A.thy': 'imports Base',
    'Other.thy': theory('Other', 'definition other :: nat where "other = 0"'),
    'T.thy': theory('T', `lemmas o = other_def ${use}`, 'Other A'),
    'U.thy': theory('U', later, 'T'),
  });
  const DEFINITION =
    'definition twice (infixl "\\<oplus>" 65) where "a \\<oplus> b = a + b" lemma l: "True" ..';

  test('is one of which nothing is written', async () => {
    expect(await found('unused-import', files(DEFINITION))).toEqual([
      { summary: 'T.thy: hint unused-import at A', fixed: theory('T', 'lemmas o = other_def ', 'Other') },
    ]);
  });

  test.each([
    [DEFINITION, 'term twice', ''],
    [DEFINITION, 'term "a \\<oplus> b"', ''],
    [DEFINITION, '', 'thm twice_def'],
    ['lemma [simp]: "True" ..', '', ''],
    ['declare [[show_types]]', '', ''],
    ['default_sort ord', '', ''],
    ['instance unit :: finite ..', '', ''],
    ['no_notation Cons (infixr "#" 65)', '', ''],
    ['ML ‹val x = 1›', '', ''],
  ])('is not one with %s, given "%s" and later "%s"', async (brought, use, later) => {
    expect(await places('unused-import', files(brought, use, later))).toEqual([]);
  });

  test.each([
    ['Main A', 'Main', 'A'],
    ['A\n  "Main"\n', 'Main', 'A\n'],
    ['A A', 'A', 'A'],
    ['Main Complex_Main', 'Main', 'Complex_Main'],
  ])('of %j, %s is redundant', async (imports, redundant, left) => {
    expect(
      await found('unused-import', { 'A.thy': 'imports Main', 'T.thy': theory('T', '', imports) }),
    ).toEqual([{ summary: `T.thy: hint unused-import at ${redundant}`, fixed: theory('T', '', left) }]);
  });

  test('is none in a theory that only gathers others, or that a session needs to build its theory', async () => {
    const listing = (theories) => ({ ...files(DEFINITION), ROOT: `session S = HOL + theories ${theories}` });
    expect(await places('unused-import', { ...files(DEFINITION), 'T.thy': 'imports Other A' })).toEqual([]);
    expect(await places('unused-import', listing('U'))).toEqual([]);
    expect(await places('unused-import', listing('U A'))).toEqual(['T.thy: A']);
  });

  test('keeps one of two that bring what is used', async () => {
    const both = {
      ...files(DEFINITION),
      'B.thy': 'imports Base',
      'T.thy': theory('T', 'lemmas t = twice_def', 'A B'),
    };
    expect(await places('unused-import', both)).toEqual(['T.thy: A']);
  });
});

test('unbuilt-theory is one that no session reaches', async () => {
  const files = {
    's/ROOT': 'session S = HOL +\n  theories\n    Top (global)\n',
    's/Top.thy': 'imports Below',
    's/Below.thy': 'imports Main',
    's/Lent.thy': 'imports Main',
    's/Stray.thy': 'imports Below',
    't/ROOT': 'session T = S + theories T',
    't/T.thy': 'imports S.Lent',
    'Loose.thy': 'imports Main',
  };
  expect(await found('unbuilt-theory', files)).toEqual([
    {
      summary: 's/Stray.thy: hint unbuilt-theory at Stray',
      fixed: 'session S = HOL +\n  theories\n    Top (global)\n  theories Stray\n',
    },
  ]);
});
