import { describe, expect, test } from 'vitest';
import { expectMarked, openMarked, strike } from './marked';
import { useEditor } from './support';

describe('in a repository with own symbols', () => {
  const editor = useEditor({
    git: true,
    files: {
      'Changed.thy': 'term "a \\<and> b"\n',
      'etc/symbols': '\ufeff\\<xX> code: 0x2603 abbrev: *o*\r\n',
    },
    homeFiles: { '.isabelle/Isabelle2025-2/etc/symbols': '\\<mine> code: 0x2605' },
    settings: { 'thy.symbolFiles': ['etc/symbols'], 'thy.typing.encodeGlyphs': false },
  });

  test('they are drawn, typed, completed, described and saved', async () => {
    const file = await openMarked(editor, 'term "\\<mine>\\<xX> ⌶"');
    await expect.poll(() => editor.line(1)).toBe('term "★☃ "');
    expect(await editor.hover('☃')).toContain('*o*');
    await strike(editor, '*o* \\min', 40);
    await expect
      .poll(async () => (await editor.currentSuggestions()).map(({ label }) => label))
      .toEqual(['\\<mine>', '\\<minusplus>']);
    await editor.press('Enter');
    await editor.type('☃');
    await editor.save();
    expect(editor.disk(file)).toBe('term "\\<mine>\\<xX> \\<xX> \\<mine>\\<xX>"');
  });

  test('they reload on change, and a bad line spoils no other', async () => {
    await editor.openNew('\\<xX> \\<yY> \\<and>');
    editor.write('etc/symbols', '\\<yY> code: 0x2227\n\\<xX> code: 0x2602\n[x](command:y)');
    await expect.poll(() => editor.line(1)).toBe('☂ \\<yY> ∧');
    await expect.poll(async () => (await editor.notifications()).join()).toContain('symbols:3');
    expect(await editor.page.locator('.notification-list-item-message a').count()).toBe(0);
  });

  test('both sides of a git diff show glyphs', async () => {
    editor.write('Changed.thy', 'term "a \\<or> b"\n');
    await editor.configure('diffEditor.useInlineViewWhenSpaceIsLimited', false);
    await editor.open('Changed.thy');
    await expect
      .poll(
        async () => (
          await editor.command('git.openChange').catch(() => undefined),
          editor.page.locator('.editor.original').count()
        ),
      )
      .toBe(1);
    await expect.poll(() => editor.view('.editor.original .monaco-editor').line(1)).toBe('term "a ∧ b"');
    await expect.poll(() => editor.view('.editor.modified .monaco-editor').line(1)).toBe('term "a ∨ b"');
    await editor.screenshot('diff');
  });
});

describe('beside an extension that draws glyphs', () => {
  const properties = { 'isabelle.renderSymbols': { type: 'boolean', default: true } };
  const manifest = {
    publisher: 'yfprojects',
    name: 'vscode-isabelle',
    contributes: { configuration: { properties } },
  };
  const editor = useEditor({ extensions: [{ manifest }] });

  test('we say so once, leave drawing to it and keep the rest', async () => {
    await openMarked(editor, '\\<and> ⌶');
    await expect.poll(() => editor.notifications()).toEqual([expect.stringContaining('already draws')]);
    await editor.command('notifications.clearAll');
    await openMarked(editor, '\\<and> ⌶');
    await strike(editor, '=>');
    await expectMarked(editor, '\\<and> \\<Rightarrow>⌶');
    expect([await editor.line(1), await editor.notifications()]).toEqual(['\\<and> \\<Rightarrow>', []]);
    await editor.configure('isabelle.renderSymbols', false);
    await expect.poll(() => editor.line(1)).toBe('∧ ⇒');
  });
});

describe('in an untrusted workspace', () => {
  const editor = useEditor({
    untrusted: true,
    files: {
      '.vscode/settings.json': '{ "thy.symbolFiles": ["~/secret"] }',
      symbols: '\\<inside> code: 0x2605',
    },
    homeFiles: { secret: '\\<outside> code: 0x2603' },
    settings: { 'thy.symbolFiles': ['symbols'] },
  });

  test('we work, but its settings lead to no file', async () => {
    await editor.openNew('\\<and> \\<inside> \\<outside>');
    await expect.poll(() => editor.line(1)).toBe('∧ ★ \\<outside>');
  });
});
