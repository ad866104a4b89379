import { beforeEach, expect, test } from 'vitest';
import { useEditor } from './support';

const theory = (name, body) => `theory ${name} imports Main begin\n${body}\nend\n`;
const editor = useEditor({ files: { 'A.thy': theory('A', 'lemma "P \\<and> Q" oops\nterm ""') } });
beforeEach(() => editor.reset());

test('open, read, complete, hover, insert glyphs, save once', async () => {
  await editor.open('A.thy');
  await expect.poll(() => editor.line(2)).toBe('lemma "P ∧ Q" oops');
  expect(await editor.hover('∧')).toContain('\\isasymand');
  await editor.screenshot('hover');

  await editor.select((await editor.text()).indexOf('""') + 1);
  await editor.type('\\an', 30);
  await expect
    .poll(async () => (await editor.currentSuggestions())[0])
    .toMatchObject({ label: '\\<and>', focused: true });
  await editor.screenshot('completion');
  await editor.press('Enter');
  await expect.poll(() => editor.line(3)).toBe('term "∧"');

  await editor.type(' 𝒜 ∧ é');
  await editor.save();
  expect(editor.disk('A.thy')).toBe(theory('A', 'lemma "P \\<and> Q" oops\nterm "\\<and> \\<A> \\<and> é"'));
});
