import { beforeEach, expect, test } from 'vitest';
import { useEditor } from './support';

const SOURCE = 'val t = \\<^term>\\<open>a \\<and> b\\<close>;\n';
const editor = useEditor({
  files: { 'tool.ML': SOURCE, 'poly/basis.ML': SOURCE, 'A.thy': '', ROOT: '' },
  settings: { 'thy.typing.encodeGlyphs': false, 'files.associations': { '**/poly/*.ML': 'fsharp' } },
});
beforeEach(() => editor.reset());

const language = () => editor.evaluate(({ window }) => window.activeTextEditor.document.languageId);

test('a .ML file is drawn, and encoded on save', async () => {
  await editor.open('tool.ML');
  await expect.poll(() => editor.line(1)).toBe('val t = term‹a ∧ b›;');
  expect(await language()).toBe('isabelle-ml');
  await editor.select(SOURCE.length);
  await editor.type('(* ∀ *)');
  await editor.save();
  expect(editor.disk('tool.ML')).toContain('(* \\<forall> *)');
  await editor.screenshot('ml-file');
});

test('abbreviations are replaced in its terms and not in its code; symbols have hovers', async () => {
  await editor.openNew('', 'typed.ML');
  await editor.paste('val \\<^typ>\\<open>\\<close>');
  await editor.cells('‹›');
  await editor.press('ArrowLeft');
  await editor.type('a => b', 40);
  await editor.press('End');
  await editor.type(' = fn x => x', 40);
  await expect.poll(() => editor.text()).toBe('val \\<^typ>\\<open>a \\<Rightarrow> b\\<close> = fn x => x');
  expect(await editor.hover('⇒')).toContain('isasymRightarrow');
});

test('a language that the user chose stays', async () => {
  await editor.open('poly/basis.ML');
  await editor.cells('\\<and>');
  expect(await language()).toBe('fsharp');
  await editor.open('tool.ML');
  await editor.cells('∧');
  await editor.evaluate(async ({ languages, window }) => {
    await languages.setTextDocumentLanguage(window.activeTextEditor.document, 'plaintext');
  });
  await editor.cells('\\<and>');
  expect(await language()).toBe('plaintext');
});
