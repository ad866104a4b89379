import { expect, test } from 'vitest';
import { expectMarked, openMarked, strike } from './marked';
import { previewFrame } from './preview-frame';
import { useEditor } from './support';

const editor = useEditor({
  ownWindow: true,
  files: {
    'lib/Base.thy': 'theory Base imports Main begin\nlemma shared_fact: "\\<xX> \\<or> True" by simp\nend\n',
    'Use.thy': 'theory Use imports "lib/Base" begin\nlemma "A \\<and> \\<xX>" using shared_fact oops\nend\n',
    symbols: '\\<xX> code: 0x2603',
  },
  settings: {
    'remote.extensionKind': { 'isabelle-thy.isabelle-thy': ['web'] },
    'thy.symbolFiles': ['symbols'],
  },
});

test('the extension runs in the web worker, draws, hovers and reads files', async () => {
  await editor.open('Use.thy');
  await expect.poll(() => editor.line(2), { timeout: 60_000 }).toBe('lemma "A ∧ ☃" using shared_fact oops');
  expect(await editor.hover('∧')).toContain('isasymand');
  // An extension host lists only the extensions that run in it, and `evaluate` runs in Node's.
  expect(await editor.evaluate(({ extensions }) => extensions.all.map(({ id }) => id))).not.toContain(
    'isabelle-thy.isabelle-thy',
  );
});

test('it goes to a definition in another file', async () => {
  await editor.open('Use.thy');
  await editor.click('shared_fact', { modifier: 'ControlOrMeta' });
  await expect.poll(() => editor.line(2)).toBe('lemma shared_fact: "☃ ∨ True" by simp');
});

test("it reads the library's statements", async () => {
  await editor.openNew('theory Scratch imports Main begin thm conjunct1 end');
  expect(await editor.hover('conjunct1')).toContain('?P ∧ ?Q ⟹ ?P');
});

test('it replaces abbreviations and encodes on save', async () => {
  const file = await openMarked(editor, 'term "∀⌶"');
  await strike(editor, 'x => y');
  await expectMarked(editor, 'term "∀x \\<Rightarrow> y⌶"');
  await editor.save();
  expect(editor.disk(file)).toBe('term "\\<forall>x \\<Rightarrow> y"');
});

test('it shows the preview, and follows an edit there', async () => {
  await openMarked(editor, 'text \\<open>Half of $x^2$⌶\\<close>');
  await editor.press('ControlOrMeta+k', 'v');
  const prose = previewFrame(editor).locator('.prose');
  await prose.locator('msup').waitFor();
  await editor.type(' is less');
  await expect.poll(() => prose.innerText()).toContain('is less');
});
