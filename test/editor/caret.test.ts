import { beforeEach, describe, expect, test } from 'vitest';
import { expectMarked, openMarked, strike } from './marked';
import { KEY, SMALL_VIEWPORT, useEditor } from './support';

const editor = useEditor({ viewport: SMALL_VIEWPORT });
beforeEach(() => editor.reset());

describe.each([0, 10, 80])('%i ms between keys', (delay) => {
  test.each([
    ['a\\<and>\\<or>\\<le>⌶b', '←←x→y', 'a\\<and>x\\<or>y⌶\\<le>b'],
    ['a\\<and>\\<or>\\<le>⌶b', '⇐⇐⇐⇒', 'a\\<and>⟪\\<or>\\<le>⟫b'],
    ['ab\\<and>\\<or>⌶c', '⌫⌫⌫x', 'ax⌶c'],
    ['a⌶\\<and>\\<or>bc', '⌦⌦⌦x', 'ax⌶c'],
    ['a\\<and>⌶.\nb⌶.\nc\\<Longrightarrow>⌶.', '←x⌦', 'ax⌶.\nx⌶.\ncx⌶.'],
    ['. x\\<^sub>1\\<^sup>\\<alpha>⌶ .', '←←y', '. xy⌶\\<^sub>1\\<^sup>\\<alpha> .'],
    ['\\<or> ⌶', 'ax⌫b'.repeat(10), `\\<or> ${'ab'.repeat(10)}⌶`],
    ['⌶', 'a=>⌫b'.repeat(5), `${'ab'.repeat(5)}⌶`],
  ])('%s + %s', async (before, keys, after) => {
    await openMarked(editor, before);
    await strike(editor, keys, delay);
    await expectMarked(editor, after);
  });
});

test('one undo brings back a deleted symbol whole', async () => {
  await openMarked(editor, 'a \\<and>⌶ b');
  await strike(editor, '⌫');
  await expectMarked(editor, 'a ⌶ b');
  await editor.press('ControlOrMeta+Z');
  await expectMarked(editor, 'a \\<and>⌶ b');
  await expect.poll(() => editor.line(1)).toBe('a ∧ b');
});

test('word keys and Down never stop inside an escape', async () => {
  await openMarked(editor, 'abc⌶ \\<alpha>\n\\<Longrightarrow> b');
  await strike(editor, '↓');
  await expectMarked(editor, 'abc \\<alpha>\n⌶\\<Longrightarrow> b');
  await editor.press(KEY.wordRight);
  await expectMarked(editor, 'abc \\<alpha>\n\\<Longrightarrow>⌶ b');
  await editor.press(KEY.deleteWordLeft);
  await expectMarked(editor, 'abc \\<alpha>\n⌶ b');
});

test('holding Down loses no line', async () => {
  const line = '\\<Longrightarrow>\n';
  await openMarked(editor, `abc⌶\n${line.repeat(30)}`);
  await strike(editor, '↓'.repeat(25), 10);
  await expectMarked(editor, `abc\n${line.repeat(24)}⌶${line.repeat(6)}`);
});

test('a click lands on the nearer side of a glyph', async () => {
  await openMarked(editor, 'a \\<Longrightarrow> b⌶');
  await editor.click('⟹', { at: 0.15 });
  await expectMarked(editor, 'a ⌶\\<Longrightarrow> b');
  await editor.click('b');
  await editor.click('⟹', { at: 0.9 });
  await expectMarked(editor, 'a \\<Longrightarrow>⌶ b');
});

test('a drag selects whole symbols', async () => {
  await openMarked(editor, 'a \\<and> b \\<or> c⌶');
  const [from, to] = [await editor.point('∧', { at: 0.15 }), await editor.point('∨', { at: 0.9 })];
  const { mouse } = editor.page;
  await mouse.move(from.x, from.y);
  await mouse.down();
  await mouse.move(to.x, to.y, { steps: 8 });
  await mouse.up();
  await expectMarked(editor, 'a ⟪\\<and> b \\<or>⟫ c');
});

test.each([
  ['α', 0.2, 'f ⟪\\<alpha>\\<^sub>1⟫\\<and>xs\\<^sub>2 yy'],
  ['α', 0.9, 'f ⟪\\<alpha>\\<^sub>1⟫\\<and>xs\\<^sub>2 yy'],
  ['1', 0.4, 'f ⟪\\<alpha>\\<^sub>1⟫\\<and>xs\\<^sub>2 yy'],
  ['∧', 0.4, 'f \\<alpha>\\<^sub>1⟪\\<and>⟫xs\\<^sub>2 yy'],
  ['xs', 0.4, 'f \\<alpha>\\<^sub>1\\<and>⟪xs\\<^sub>2⟫ yy'],
  ['yy', 0.5, 'f \\<alpha>\\<^sub>1\\<and>xs\\<^sub>2 ⟪yy⟫'],
])('a double click on %s (at %d) selects its identifier', async (text, at, after) => {
  await openMarked(editor, '⌶f \\<alpha>\\<^sub>1\\<and>xs\\<^sub>2 yy');
  await editor.cells('∧');
  await editor.click(text, { at, clickCount: 2 });
  await expectMarked(editor, after);
});

test.each([
  ['a⌶\\<and>\\<or>b', '∧', 0],
  ['a\\<and>⌶\\<or>b', '∧', 1],
  ['a\\<and>\\<or>⌶b', '∨', 1],
  ['⌶\\<and>', '∧', 0],
  ['\\<Longrightarrow>⌶', '⟹', 1],
  ['x\\<^sub>1 y⌶z', 'y', 1],
])('in %s the caret is drawn at %s, side %i', async (text, glyph, at) => {
  await openMarked(editor, text);
  await expect.poll(() => editor.line(1)).not.toContain('\\');
  const { x } = await editor.point(glyph, { at });
  await expect.poll(async () => Math.abs((await editor.caret()).x - x)).toBeLessThanOrEqual(2);
});

test('an escape shows raw while something else has put the caret inside', async () => {
  await openMarked(editor, '\\<a⌶nd> \\<or>');
  await expect.poll(() => editor.line(1)).toBe('\\<and> ∨');
  await strike(editor, '→', 50);
  await expectMarked(editor, '\\<an⌶d> \\<or>');
  await editor.press('End');
  await expect.poll(() => editor.line(1)).toBe('∧ ∨');
});
