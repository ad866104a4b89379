import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SimulatedEditor } from './simulated-editor';

/** Types the keys once waiting for every correction, and once waiting for none. */
async function check(before: string, keys: string, after: string, options = {}) {
  expect(await new SimulatedEditor(before, options).typeSlowly(keys), 'slowly').toBe(after);
  const fast = new SimulatedEditor(before, options);
  for (const key of keys) fast.press(key);
  expect(await fast.settle(), 'at once').toBe(after);
}

const cases = (rows: string[][]) =>
  test.each(rows)('%s + %s', (before, keys, after) => check(before, keys, after));

const timing = fc.array(fc.array(fc.constantFrom('engine', 'editor'), { maxLength: 5 }), { minLength: 1 });

async function rushed(editor, keys, deliveries) {
  for (const [index, key] of keys.entries()) {
    editor.press(key);
    for (const side of deliveries[index % deliveries.length]) await editor.deliver(side);
  }
  await editor.settle();
  return editor;
}

describe('abbreviations', () => {
  cases([
    ['term "⌶"', 'a ==> b /\\ c', 'term "a \\<Longrightarrow> b \\<and> c⌶"'],
    ['term "⌶"', 'a == b <-> c ===> d', 'term "a == b <-> c ===> d⌶"'],
    ['term "⌶"', '<=>=', 'term "\\<le>\\<ge>⌶"'],
    ['term "\\<le>⌶"', '=', 'term "\\<le>=⌶"'],
    ['term "⌶"', '\\<le>= \\<and>', 'term "\\<le>= \\<and>⌶"'],
    ['term "⌶"', '?<', 'term "\\<exists>\\<^sub>\\<le>\\<^sub>1⌶"'],
    ['term "⌶"', '[| P |]', 'term "\\<lbrakk> P \\<rbrakk>⌶"'],
    ['term "⌶"', 'f ((| a = 1 |))', 'term "f (\\<lparr> a = 1 \\<rparr>)⌶"'],
    ['term "⌶"', 'x=_(i=_)', 'term "x\\<^bsub>i\\<^esub>⌶"'],
    ['term "[a, ⌶]"', '[| P |]', 'term "[a, \\<lbrakk> P \\<rbrakk>⌶]"'],
    ['(* ⌶ *)', '=>', '(* \\<Rightarrow>⌶ *)'],
    ['ML \\<open>⌶\\<close>', 'fn x => x', 'ML \\<open>fn x => x⌶\\<close>'],
    ['ML \\<open>"⌶"\\<close>', '=> \\n ', 'ML \\<open>"\\<Rightarrow> \\n ⌶"\\<close>'],
    ['ML \\<open>@{term "⌶"}\\<close>', '=>', 'ML \\<open>@{term "\\<Rightarrow>⌶"}\\<close>'],
    ['text \\<open>⌶\\<close>', '--> $\\alpha$', 'text \\<open>--> $\\alpha$⌶\\<close>'],
    [
      'text \\<open>\\<^term>\\<open>⌶\\<close>\\<close>',
      '-->',
      'text \\<open>\\<^term>\\<open>\\<longrightarrow>⌶\\<close>\\<close>',
    ],
    ['ML_file "⌶"', '~>', 'ML_file "~>⌶"'],
    ['a⌶\nb⌶', '=>x', 'a\\<Rightarrow>x⌶\nb\\<Rightarrow>x⌶'],
    [
      'theory A imports B abbrevs "+++" = "f(\\007)" begin ⌶',
      '+++x',
      'theory A imports B abbrevs "+++" = "f(\\007)" begin f(x⌶)',
    ],
  ]);

  test('one that begins a longer one waits for the next key', () =>
    check('⌶', 'a <=> b <= c', 'a \\<longleftrightarrow> b \\<le> c⌶', { abbreviations: { '<=>': '⟷' } }));
  test('can be removed', () => check('⌶', '=>', '=>⌶', { abbreviations: { '=>': '' } }));
  test('can be turned off', () => check('⌶', '=> \\and', '=> \\<and>⌶', { expandSigns: false }));

  test('an accepted suggestion takes the auto-closed bracket with it', async () => {
    const editor = new SimulatedEditor('⌶');
    await editor.typeSlowly('(=');
    editor.replace(0, 2, '\\<subseteq>');
    expect(await editor.settle()).toBe('\\<subseteq>⌶');
  });

  test.each([
    ['composed', ['~', '~='], 'a \\<noteq>⌶'],
    ['composed, with a stand-in for the accent', ['˜', '~>'], 'a \\<leadsto>⌶'],
    ['sent with the next key', ['~:'], 'a \\<notin>⌶'],
    ['before a letter', ['~', '~P'], 'a ~P⌶'],
  ])('a dead key may be %s', async (_, stages, after) => {
    const editor = new SimulatedEditor('a ⌶');
    for (const stage of stages) {
      editor.replace(2, editor.text.length, stage);
      await editor.settle();
    }
    expect(editor.marked).toBe(after);
  });

  test('undo and redo replace nothing', async () => {
    const editor = new SimulatedEditor('=⌶');
    editor.replace(1, 1, '>', false);
    editor.replace(2, 2, '∧', false);
    expect(await editor.settle()).toBe('=>∧⌶');
  });
});

describe('names', () => {
  cases([
    ['term "⌶"', '\\forall', 'term "\\<forall>⌶"'],
    ['term "⌶"', '\\subset', 'term "\\subset⌶"'],
    ['term "⌶"', '\\subset \\subseteq', 'term "\\<subset> \\<subseteq>⌶"'],
    ['term "⌶"', 'x\\sub1 \\in(a)', 'term "x\\<^sub>1 \\<in>(a)⌶"'],
    ['term "⌶"', '\\in\\in ', 'term "\\<in>\\<in> ⌶"'],
    ['term "⌶"', '\\lbrakk', 'term "\\lbrakk⌶"'],
    ['⌶', '\\in\n', '\\<in>\n⌶'],
    ['(* ⌶ *)', '\\usepackage \\\\a \\nothing ', '(* \\usepackage \\\\a \\nothing ⌶ *)'],
  ]);

  test('can be added', () => check('⌶', '\\to ', '\\<rightarrow> ⌶', { abbreviations: { '\\to': '→' } }));
  test('can be turned off', () => check('⌶', '=> \\and', '\\<Rightarrow> \\and⌶', { expandNames: false }));
});

describe('literal glyphs', () => {
  cases([['⌶', '𝒜 ∧ é😀', '\\<A> \\<and> é😀⌶']]);

  test('are encoded when pasted, and abbreviations are not', async () => {
    const editor = new SimulatedEditor('∨ ⌶');
    editor.replace(2, 2, 'a ∧ b ==>\n∀');
    expect(await editor.settle()).toBe('∨ a \\<and> b ==>\n\\<forall>⌶');
  });

  test.each([
    [7, 'é'],
    [0, 'é<acute>'],
  ])('may still be rewritten by an input method, from offset %i', async (from, text) => {
    const editor = new SimulatedEditor('⌶');
    await editor.typeSlowly('´');
    editor.replace(from, editor.text.length, text);
    expect(await editor.settle()).toBe('é⌶');
  });
});

describe('the caret', () => {
  cases([
    ['a\\<and>⌶b', '←', 'a⌶\\<and>b'],
    ['a⌶\\<and>b', '→', 'a\\<and>⌶b'],
    ['a\\<and>⌶b', '←x', 'ax⌶\\<and>b'],
    ['a\\<and>\\<or>⌶b', '⇐⇐', 'a⟪\\<and>\\<or>⟫b'],
    ['a\\<and>\\<or>⌶b', '⇐⇐⇒x', 'a\\<and>x⌶b'],
    ['a\\<and>\\<or>⌶b', '⌫⌫⌫x', 'x⌶b'],
    ['a⌶\\<and>\\<or>b', '⌦⌦x', 'ax⌶b'],
    ['a\\<and>⌶ b⌶ \\<or>⌶.', '⌫', 'a⌶ ⌶ ⌶.'],
    ['a x\\<^sub>1⌶', '←', 'a x⌶\\<^sub>1'],
    ['x⌶\\<^sub>\\<alpha> ', '→', 'x\\<^sub>\\<alpha>⌶ '],
    ['x\\<^sub>1⌶', '⌫2', 'x\\<^sub>2⌶'],
    ['\\<unknown>⌶', '⌫', '\\<unknown⌶'],
    ['\\<an⌶d>', '←⌫', '\\<⌶nd>'],
  ]);

  test('goes by characters while glyphs are not drawn', () =>
    check('\\<and>⌶', '⌫', '\\<and⌶', { atomic: false }));

  test('deleting a word takes a whole escape', async () => {
    const editor = new SimulatedEditor('a \\<and>⌶');
    editor.replace(4, 8, '');
    expect(await editor.settle()).toBe('a ⌶');
  });
});

describe('commands', () => {
  cases([
    ['a \\<and>⌶ b', '⇤x', 'a x⌶ b'],
    ['a b \\<and>⌶', '⇤⇤x', 'a x⌶'],
    ['⌶n \\<in> n \\<and> n', '⇒⊕m', 'm⌶ \\<in> m⌶ \\<and> n'],
    ['⌶n \\<in> n \\<and> n', '⇒⊕⊕m=>', 'm\\<Rightarrow>⌶ \\<in> m\\<Rightarrow>⌶ \\<and> m\\<Rightarrow>⌶'],
    ['⌶n \\<in>', '⇒⊕mk', 'mk⌶ \\<in>'],
    ['⌶\\<nu> \\<nu>\\<^sub>1 \\<nu>', '⊛ab⌫', 'a⌶ \\<nu>\\<^sub>1 a⌶'],
  ]);

  test.each([
    ['↶', 'a \\<and> ⌶'],
    ['↶↶', 'a \\<and> \\<or>⌶'],
    ['↶↶↷', 'a \\<and> ⌶'],
    ['↶↷↶↶↷↷', 'a ⌶'],
    ['↶xy', 'a \\<and> xy⌶'],
    ['↶⌫⌫', 'a ⌶'],
    ['↶↶↷x', 'a \\<and> x⌶'],
  ])('an action and its correction are one step for %s, at any speed', (keys, after) =>
    fc.assert(
      fc.asyncProperty(timing, async (deliveries) => {
        const editor = new SimulatedEditor('a \\<and> \\<or>⌶');
        await editor.typeSlowly('⇤⇤');
        expect((await rushed(editor, [...keys], deliveries)).marked).toBe(after);
      }),
      { seed: 1, numRuns: 100 },
    ),
  );
});

test('no run of keys and commands, at any speed, leaves half an escape or a literal glyph', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom(...'n ∧⌫⌦←→⇐⇒⇤⇄↶↷'), { maxLength: 10, size: 'max' }),
      timing,
      async (keys, deliveries) => {
        const editor = new SimulatedEditor('n \\<in> a\\<and>\\<nu>⌶\\<not> n \\<or> b');
        const { marked } = await rushed(editor, keys, deliveries);
        expect(marked.replace(/\\<(in|and|nu|not|or)>/g, '')).not.toMatch(/[\\<>∧]/);
      },
    ),
    { seed: 1, numRuns: 1000 },
  ));

describe('the outcome does not depend on timing', () => {
  const words = [...'ab1 =<>-|/\\⌫←→∧𝒜', '==>', '/\\', '\\in', '\\and', '<=', '⌫⌫', '←←'];
  const padding = 'x'.repeat(120);

  test.each([
    ['one cursor', `${padding}\\<or>y\\<^sub>1\\<le>⌶\\<and>\\<not>z${padding}`, [...words, '⌦']],
    ['selections', `${padding}\\<or>y\\<le>⌶\\<and>\\<not>z${padding}`, [...words, '⇐', '⇒', '⇐⇐']],
    ['Ctrl+D', `⌶n \\<in> n \\<and>\\<not> n n${padding}`, [...'ab∧', '=>'], '⇒⊕⊕'],
    ['two cursors', `${padding}\\<or>⌶\\<le>${padding}a⌶b${padding}`, [...words, '⌦']],
    [
      'auto-closed brackets',
      'term "⌶"',
      [...'a ', '[| a |]', '(| a |)', '(a)', '[(| a |)]', '=>', '\\in(a)'],
    ],
  ])('%s', async (_, before, vocabulary, start = '') => {
    let rejected = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(...vocabulary), { maxLength: 12 }),
        timing,
        async (typed, deliveries) => {
          const keys = [...start, ...typed.join('')];
          const editor = await rushed(new SimulatedEditor(before), keys, deliveries);
          rejected += editor.rejectedEdits;
          expect(editor.marked).toBe(await new SimulatedEditor(before).typeSlowly(keys));
        },
      ),
      { seed: 1, numRuns: 400 },
    );
    expect(rejected).toBeGreaterThan(50);
  });
});
