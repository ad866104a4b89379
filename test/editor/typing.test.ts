import { beforeEach, describe, expect, test } from 'vitest';
import { expectMarked, marked, openMarked, strike } from './marked';
import { withSignalledServer } from './server-process';
import { SMALL_VIEWPORT, useEditor } from './support';

const editor = useEditor({ settings: { 'thy.abbreviations': { '\\to': '→' } }, viewport: SMALL_VIEWPORT });
beforeEach(() => editor.reset());

const HEADER = 'theory A imports Main abbrevs "+++" = "\\<oplus>" begin\n';
const labels = async () => (await editor.currentSuggestions()).map(({ label }) => label);

/** As an input method does, letting the extension act on each stage. */
async function compose(stages: string[], final: string): Promise<void> {
  const devtools = await editor.page.context().newCDPSession(editor.page);
  for (const text of stages) {
    await devtools.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });
    await editor.settle();
  }
  await devtools.send('Input.insertText', { text: final });
  await editor.settle();
}

describe.each([0, 10, 80])('%i ms between keys', (delay) => {
  test.each([
    [
      '⌶',
      'lemma "[| P; Q |] ==> P /\\ (Q \\/ R)"',
      'lemma "\\<lbrakk> P; Q \\<rbrakk> \\<Longrightarrow> P \\<and> (Q \\<or> R)"⌶',
    ],
    [
      '⌶',
      'term "f (| a = 1 |) == \\<le>= ?<"',
      'term "f \\<lparr> a = 1 \\<rparr> == \\<le>= \\<exists>\\<^sub>\\<le>\\<^sub>1"⌶',
    ],
    [
      'term "⌶"',
      '\\forall x\\sub1 \\subset \\subseteq \\to \\<and>',
      'term "\\<forall> x\\<^sub>1 \\<subset> \\<subseteq> \\<rightarrow> \\<and>⌶"',
    ],
    ['ML \\<open>⌶\\<close>', 'fn x => "\\n" ', 'ML \\<open>fn x => "\\n" ⌶\\<close>'],
    ['text \\<open>⌶\\<close>', '$\\alpha$ --> b', 'text \\<open>$\\alpha$ --> b⌶\\<close>'],
    [`${HEADER}term "⌶"`, 'a +++ b', `${HEADER}term "a \\<oplus> b⌶"`],
    [
      'term "⌶"\r\nterm "a⌶"',
      ' => \\and b',
      'term " \\<Rightarrow> \\<and> b⌶"\r\nterm "a \\<Rightarrow> \\<and> b⌶"',
    ],
  ])('%s + %s', async (before, keys, after) => {
    await openMarked(editor, before);
    await strike(editor, keys, delay);
    await expectMarked(editor, after);
  });
});

test('one undo gives back what was typed, and redo survives', async () => {
  await openMarked(editor, 'term "⌶"');
  await strike(editor, 'a ==>', 30);
  await expectMarked(editor, 'term "a \\<Longrightarrow>⌶"');
  await editor.press('ControlOrMeta+Z');
  await expectMarked(editor, 'term "a ==>⌶"');
  await expect.poll(() => editor.line(1)).toBe('term "a ==>"');
  await editor.press('ControlOrMeta+Z', 'ControlOrMeta+Shift+Z');
  await expectMarked(editor, 'term "a ==>⌶"');
  await editor.press('ControlOrMeta+Shift+Z');
  await expect.poll(() => editor.line(1)).toBe('term "a ⟹"');
});

test("an import's abbreviations and ML commands count", async () => {
  editor.write(
    'Base.thy',
    'theory Base imports Main keywords "run" :: thy_decl % "ML" abbrevs "+o" = "\\<oplus>" begin end',
  );
  const header = 'theory Use imports Base begin\nlemma "x" by simp\n';
  await openMarked(editor, `${header}term "⌶" run \\<open>⌶\\<close> end`, 'Use.thy');
  const colour = async (word) => (await editor.cells(word))[0].color;
  await expect
    .poll(
      async () =>
        (await colour('run')) === (await colour('lemma')) && (await colour('run')) !== (await colour('simp')),
    )
    .toBe(true);
  await strike(editor, '+o =>');
  await expectMarked(editor, `${header}term "\\<oplus> \\<Rightarrow>⌶" run \\<open>+o =>⌶\\<close> end`);
});

test('with the file open in two editors', async () => {
  await openMarked(editor, 'term "⌶"');
  await editor.command('workbench.action.splitEditor');
  await editor.page.locator('.editor-group-container').nth(1).locator('.monaco-editor.focused').waitFor();
  await strike(editor, 'a => b /\\ c⌫⌫⌫');
  await expectMarked(editor, 'term "a \\<Rightarrow> b ⌶"');
  for (const group of [0, 1]) await expect.poll(() => editor.group(group).line(1)).toBe('term "a ⇒ b "');
});

test('each automatism can be turned off', async ({ onTestFinished }) => {
  const keys = ['replaceAbbreviations', 'replaceNames', 'encodeGlyphs', 'atomicSymbols'].map(
    (key) => `thy.typing.${key}`,
  );
  for (const key of keys) await editor.configure(key, false);
  onTestFinished(async () => {
    for (const key of keys) await editor.configure(key);
  });
  await openMarked(editor, '\\<or>⌶');
  await strike(editor, '⌫ => \\and ');
  await editor.type('∧');
  await expectMarked(editor, '\\<or => \\and ∧⌶');
});

describe('the popup', () => {
  test.each([
    ['term "⌶"', 'a ==', '\\<equiv>', '⇥', 'term "a \\<equiv>⌶"'],
    ['term "⌶"', '%', '\\<lambda>', '⇥', 'term "\\<lambda>⌶"'],
    ['term "⌶"', 'a (=', '\\<subseteq>', '⇥', 'term "a \\<subseteq>⌶"'],
    ['term "⌶"', 'a <->', '\\<longleftrightarrow>', '↓⏎', 'term "a \\<leftrightarrow>⌶"'],
    ['term "⌶"', 'ALL', '\\<forall>', '⇥', 'term "\\<forall>⌶"'],
    ['term "⌶"', '\\<an', '\\<and>', '⏎', 'term "\\<and>⌶"'],
    ['term "x⌶"', '\\<^su', '\\<^sub>', '⏎', 'term "x\\<^sub>⌶"'],
    ['term "⌶"', '\\lbrakk', '\\<lbrakk>', '↓⏎', 'term "\\<lbrakk>⌶\\<rbrakk>"'],
    ['text ⌶', '"', '\\<open>…\\<close>', '⇥', 'text \\<open>⌶\\<close>'],
    ['text \\<open>⌶\\<close>', '\\alpha', '\\<alpha>', '⇥', 'text \\<open>\\<alpha>⌶\\<close>'],
  ])('%s + %s offers %s', async (before, keys, first, accept, after) => {
    await openMarked(editor, before);
    await strike(editor, keys, 60);
    await expect.poll(async () => (await labels())[0]).toBe(first);
    await strike(editor, accept, 60);
    await expectMarked(editor, after);
  });

  test.each([
    ['term "⌶', 'a |'],
    ['term "⌶', 'x :'],
    ['term "⌶', 'f =='],
    ['⌶', 'lemm'],
    ['text \\<open>⌶', '\\item'],
  ])('Enter after %s%s ends the line, though the popup shows', async (before, keys) => {
    await openMarked(editor, before);
    await strike(editor, keys, 60);
    await expect.poll(labels).not.toEqual([]);
    await strike(editor, '⏎');
    await expect
      .poll(async () => (await marked(editor)).replace(/ *⌶$/, ''))
      .toBe(`${before.replace('⌶', keys)}\n`);
  });

  test('it comes for a word that was typed faster than the server answered', async () => {
    await openMarked(editor, 'term "⌶"');
    await withSignalledServer(editor, 'SIGSTOP', async () => {
      await strike(editor, 'ALL', 60);
      await editor.settle();
    });
    await expect.poll(labels).toContain('\\<forall>');
  });

  test('it comes for a word whose keys overtake an empty answer on its way to the window', async () => {
    for (let delay = 10; delay < 30; delay++) {
      await openMarked(editor, 'term "⌶"');
      await strike(editor, 'ALL', delay);
      await expect.poll(labels, { message: `${delay} ms between keys` }).toContain('\\<forall>');
      await editor.press('Escape');
    }
  });

  test('it outlasts the late replacement of an earlier abbreviation', async () => {
    await openMarked(editor, 'term "⌶"');
    await strike(editor, 'a => b \\an');
    await expectMarked(editor, 'term "a \\<Rightarrow> b \\an⌶"');
    await expect.poll(labels).toEqual(['\\<and>', '\\<angle>']);
  });
});

describe('glyphs that come from outside', () => {
  test('pasted', async () => {
    await openMarked(editor, '⌶');
    await editor.paste('∀x. é ==> 𝒜\nx⇩1');
    await expectMarked(editor, '\\<forall>x. é ==> \\<A>\nx\\<^sub>1⌶');
  });

  test('dropped', async () => {
    await openMarked(editor, 'term ⌶');
    const { x, y } = await editor.point('term ', { at: 3 });
    const devtools = await editor.page.context().newCDPSession(editor.page);
    const data = { items: [{ mimeType: 'text/plain', data: 'α ∧ β' }], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await devtools.send('Input.dispatchDragEvent', { type, x, y, data });
    await expect.poll(() => editor.text()).toBe('term \\<alpha> \\<and> \\<beta>');
  });

  test.each([
    [['´'], 'é', 'a é!⌶'],
    [['a', 'α'], 'α', 'a \\<alpha>!⌶'],
    [['α', 'αβ'], 'αβγ', 'a \\<alpha>\\<beta>\\<gamma>!⌶'],
    [['→', '←'], '矢', 'a 矢!⌶'],
  ])('composed as %j, then %s', async (stages, final, after) => {
    await openMarked(editor, 'a ⌶');
    await compose(stages, final);
    await editor.type('!');
    await expectMarked(editor, after);
  });
});

test.each([
  [['~'], '~=', 'a \\<noteq>!⌶'],
  [['˜'], '~>', 'a \\<leadsto>!⌶'],
  [[], '~:', 'a \\<notin>!⌶'],
  [['~'], 'ñ', 'a ñ!⌶'],
])('a dead key shown as %j and ended as %s', async (stages, final, after) => {
  await openMarked(editor, 'a ⌶');
  await compose(stages, final);
  await editor.type('!');
  await expectMarked(editor, after);
});
