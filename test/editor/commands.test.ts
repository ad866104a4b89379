import { beforeEach, describe, expect, test } from 'vitest';
import { expectMarked, openMarked } from './marked';
import { useEditor } from './support';

const editor = useEditor({ files: { 'Other.thy': 'term "p \\<And> q"\nterm "p \\<and> q"' } });
beforeEach(() => editor.reset());

async function openPicker(command: string, placeholder: RegExp) {
  void editor.command(command);
  await editor.page.getByPlaceholder(placeholder).waitFor();
}
const rows = async () => (await editor.quickPicks()).map((row) => row.replace(/\s+/g, ' ').trim());

test('styles are applied to a selection and removed', async () => {
  await editor.openNew('x1\\<alpha> y');
  await editor.select([1, 10]);
  await editor.command('thy.subscript');
  await expectMarked(editor, 'x⟪\\<^sub>1\\<^sub>\\<alpha>⟫ y');
  await editor.command('thy.superscript');
  await expectMarked(editor, 'x⟪\\<^sup>1\\<^sup>\\<alpha>⟫ y');
  await editor.command('thy.bold');
  await expectMarked(editor, 'x⟪\\<^bold>1\\<^bold>\\<alpha>⟫ y');
  await editor.command('thy.removeStyle');
  await expectMarked(editor, 'x⟪1\\<alpha>⟫ y');
});

test('each selection is wrapped in a cartouche', async () => {
  await editor.openNew('  a\n b c');
  await editor.select([2, 6], 8);
  await editor.command('thy.wrapInCartouche');
  await expectMarked(editor, '  \\<open>⟪a\n b⟫\\<close> c\\<open>⌶\\<close>');
});

test('Copy as Unicode copies glyphs, and Copy the stored text', async () => {
  await editor.openNew('\\<forall>x. \\<foo>');
  await editor.press('ControlOrMeta+A');
  await expectMarked(editor, '⟪\\<forall>x. \\<foo>⟫');
  await editor.command('thy.copyAsUnicode');
  await expect.poll(() => editor.clipboard()).toBe('∀x. \\<foo>');
  await editor.press('ControlOrMeta+C');
  await expect.poll(() => editor.clipboard()).toBe('\\<forall>x. \\<foo>');
});

test('Insert Symbol finds by name, abbreviation and glyph, and lists recent ones first', async () => {
  await openMarked(editor, '⌶');
  for (const [query, symbol] of [
    ['subseteq', '\\<subseteq>'],
    ['==>', '\\<Longrightarrow>'],
    ['∀', '\\<forall>'],
  ]) {
    await openPicker('thy.insertSymbol', /Name, glyph/);
    await editor.type(query);
    await expect.poll(async () => (await rows())[0]).toContain(symbol);
    await editor.press('Enter');
    await expect.poll(() => editor.text()).toContain(symbol);
  }
  await expectMarked(editor, '\\<subseteq>\\<Longrightarrow>\\<forall>⌶');
  await openPicker('thy.insertSymbol', /Name, glyph/);
  await expect
    .poll(async () => (await rows()).slice(0, 4))
    .toEqual([
      expect.stringMatching(/^∀.*recent/),
      expect.stringMatching(/^⟹/),
      expect.stringMatching(/^⊆/),
      expect.stringContaining('arrow'),
    ]);
  await editor.screenshot('insert-symbol');
});

describe('Find with Symbols', () => {
  test.each(['p /\\ q', 'p ∧ q', 'p \\and q'])('finds %s in the file', async (query) => {
    await editor.open('Other.thy');
    await editor.select(0);
    await openPicker('thy.findWithSymbols', /Text with glyphs/);
    await editor.type(query);
    await editor.press('Enter');
    await expectMarked(editor, 'term "p \\<And> q"\nterm "⟪p \\<and> q⟫"');
  });

  test('searches the workspace', async () => {
    await editor.openNew('');
    await openPicker('thy.findWithSymbolsInWorkspace', /Text with glyphs/);
    await editor.type('p !! q');
    await editor.press('Enter');
    await expect
      .poll(() => editor.page.locator('.search-view .findInFileMatch').allInnerTexts())
      .toEqual(['p \\<And> q']);
  });
});

test('the walkthrough opens the tour', async () => {
  await editor.command('workbench.action.openWalkthrough', 'isabelle-thy.isabelle-thy#thy.start');
  await editor.page.getByRole('button', { name: 'Open the Tour' }).click();
  await editor.screenshot('walkthrough');
  await editor.cells('A ∧ B ⟶ B ∧ A');
});
