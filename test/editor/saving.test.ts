import { chmodSync, rmSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { expectMarked, openMarked, strike } from './marked';
import { saveDialog } from './save-dialog';
import { withSignalledServer } from './server-process';
import { useEditor } from './support';

// Glyphs would otherwise be encoded long before the save.
const editor = useEditor({ settings: { 'thy.typing.encodeGlyphs': false } });
beforeEach(() => editor.reset());

const isDirty = () => editor.evaluate(({ window }) => window.activeTextEditor.document.isDirty);

test('opening changes nothing; one save encodes, keeps every other byte and the carets, and can be undone', async () => {
  const original = '\ufeff∀é 漢\u00a0\u0007\r\n𝒜 ∧ b';
  const file = await editor.openNew(original);
  await editor.select(1, 10);
  await editor.cells('∧');
  expect(await isDirty()).toBe(false);
  await editor.type('x');
  await editor.save();
  expect(editor.disk(file)).toBe('\ufeff\\<forall>xé 漢\u00a0\u0007\r\n\\<A>x \\<and> b');
  await expectMarked(editor, '\\<forall>x⌶é 漢\u00a0\u0007\r\n\\<A>x⌶ \\<and> b');
  await editor.press('ControlOrMeta+Z');
  await expect.poll(() => editor.text()).toContain('∧');
});

test('a save right after a key waits for its correction', async () => {
  const file = await openMarked(editor, 'a \\<and>⌶');
  await Promise.all([strike(editor, '⌫=>'), editor.press('ControlOrMeta+S')]);
  await expect.poll(() => editor.disk(file)).toBe('a \\<Rightarrow>');
});

test('Save All covers files that are not active', async () => {
  const files = [];
  for (const glyph of '∧∨') {
    files.push(await editor.openNew('a '));
    await editor.type(glyph);
  }
  await editor.openNew('', 'other.txt');
  await editor.type('∧');
  await editor.command('workbench.action.files.saveAll');
  await expect
    .poll(() => [...files, 'other.txt'].map((file) => editor.disk(file)))
    .toEqual(['a \\<and>', 'a \\<or>', '∧']);
});

test('Save As', async () => {
  const file = await editor.openNew('a ∧');
  await editor.press('ControlOrMeta+Shift+S');
  await saveDialog(editor, 'Copy.thy');
  await expect.poll(() => editor.disk('Copy.thy')).toBe('a \\<and>');
  expect(editor.disk(file)).toBe('a ∧');
});

test.each(['isabelle', 'plaintext'])('an untitled file in the language %s', async (language) => {
  await editor.evaluate(async ({ window, workspace }, language) => {
    await window.showTextDocument(await workspace.openTextDocument({ language, content: 'a ∧' }));
  }, language);
  await editor.cells('∧');
  await editor.press('ControlOrMeta+S');
  await saveDialog(editor, `${language}.thy`);
  await expect.poll(() => editor.disk(`${language}.thy`)).toBe('a \\<and>');
});

test('auto-save encodes, but does not fight undo', async ({ onTestFinished }) => {
  await editor.configure('files.autoSaveDelay', 100);
  await editor.configure('files.autoSave', 'afterDelay');
  onTestFinished(() => editor.configure('files.autoSave', 'off'));
  const file = await editor.openNew('a ∧ ');
  await editor.type('b');
  // VS Code loses track of what is saved if an undo arrives while it is still writing.
  const saved = async (text) => {
    await expect.poll(() => editor.disk(file)).toBe(text);
    await expect.poll(isDirty).toBe(false);
  };
  await saved('a \\<and> b');
  for (const text of ['a ∧ b', 'a ∧ ']) {
    await editor.press('ControlOrMeta+Z');
    await saved(text);
  }
  await expect
    .poll(() => editor.notifications())
    .toEqual([expect.stringContaining('saved with a literal glyph')]);
  await editor.press('ControlOrMeta+Shift+Z', 'ControlOrMeta+Shift+Z');
  await expect.poll(() => editor.disk(file)).toBe('a \\<and> b');
});

test('a glyph that reaches the disk is reported, and can be repaired', async () => {
  const file = await editor.openNew('a ');
  await editor.type('∧');
  await editor.command('workbench.action.files.saveWithoutFormatting');
  await expect.poll(() => editor.disk(file)).toBe('a ∧');
  await editor.page.getByRole('button', { name: 'Encode and Save' }).click();
  await expect.poll(() => editor.disk(file)).toBe('a \\<and>');
});

test('the quick fix encodes', async () => {
  await openMarked(editor, 'theory Fix imports Main begin term "a ⌶∧ b" end', 'Fix.thy');
  await editor.page.locator('.squiggly-warning').waitFor();
  await editor.openQuickFixes();
  await editor.page.locator('.action-widget', { hasText: 'Replace ∧ by' }).waitFor();
  await editor.press('Enter');
  await expect.poll(() => editor.text()).toContain('"a \\<and> b"');
});

describe('faults', () => {
  test.each(['SIGSTOP', 'SIGKILL'])(
    'typing, drawing and saving go on after the server gets %s',
    async (signal) => {
      const file = await openMarked(editor, 'term "\\<or>⌶"');
      await editor.hover('∨');
      await withSignalledServer(editor, signal, async () => {
        await strike(editor, ' => ');
        await editor.type('∧');
        await editor.save();
        expect(editor.disk(file)).toBe('term "\\<or> \\<Rightarrow> \\<and>"');
        await expect.poll(() => editor.line(1)).toBe('term "∨ ⇒ ∧"');
      });
      expect(await editor.hover('⇒')).toContain('isasymRightarrow');
    },
  );

  test('a file deleted while open is still drawn, and saves encoded', async () => {
    const file = await editor.openNew('\\<or> ');
    await editor.type('∧');
    rmSync(editor.path(file));
    await editor.page.locator('.tab .monaco-icon-label.strikethrough').waitFor();
    expect(await editor.hover('∨')).toContain('isasymor');
    await editor.save();
    expect(editor.disk(file)).toBe('\\<or> \\<and>');
  });

  test('a read-only file is drawn and never changed', async ({ onTestFinished }) => {
    await editor.configure('files.readonlyFromPermissions', true);
    onTestFinished(() => editor.configure('files.readonlyFromPermissions'));
    editor.write('Locked.thy', '∧ \\<or>');
    chmodSync(editor.path('Locked.thy'), 0o444);
    await editor.open('Locked.thy');
    await editor.press('End');
    await strike(editor, '←⌦=>', 50);
    await editor.command('thy.encode');
    await editor.press('ControlOrMeta+S');
    await expectMarked(editor, '∧ ⌶\\<or>');
    expect([await editor.line(1), editor.disk('Locked.thy')]).toEqual(['∧ ∨', '∧ \\<or>']);
  });

  test('past the size limit analysis is declined, and saving still encodes', async () => {
    const filler = `(* ${'x'.repeat(1000)} *)\n`.repeat(20_100);
    editor.write('Huge.thy', `\\<or> ∧\n${filler}`);
    await editor.open('Huge.thy');
    await expect.poll(() => editor.line(1)).toBe('∨ ∧');
    const messages = () =>
      editor.evaluate(({ languages, window }) =>
        languages.getDiagnostics(window.activeTextEditor.document.uri).map(({ message }) => message),
      );
    await expect.poll(messages).toEqual([expect.stringContaining('not analysed')]);
    await editor.type('x');
    // VS Code gives extensions little time at a save, and the key would take some of it.
    await editor.settle();
    await editor.save();
    expect(editor.disk('Huge.thy') === `x\\<or> \\<and>\n${filler}`).toBe(true);
  });
});
