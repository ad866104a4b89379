import { expect, test } from 'vitest';
import { useEditor } from '.';

const editor = useEditor({
  files: { 'notes.txt': 'one\ntwo [x] three\n' },
});

test('starts with the packaged extension, its companion and an isolated home', async () => {
  const ids = await editor.evaluate(({ extensions }) => extensions.all.map(({ id }) => id));
  expect(ids).toEqual(expect.arrayContaining(['isabelle-thy.isabelle-thy', 'test.companion']));
  expect(await editor.evaluate(() => process.env.HOME)).toBe(editor.home);
});

test('reads decorations, and not hidden text, with their pixels and hover', async () => {
  await editor.open('notes.txt');
  await editor.evaluate(({ window, languages, Hover, Range }) => {
    const hidden = window.createTextEditorDecorationType({ textDecoration: '; font-size:0' });
    const drawn = window.createTextEditorDecorationType({
      textDecoration: '; font-size:0',
      before: { contentText: '∧' },
    });
    const editor = window.activeTextEditor!;
    editor.setDecorations(hidden, [new Range(1, 4, 1, 6)]);
    editor.setDecorations(drawn, [new Range(1, 6, 1, 7)]);
    languages.registerHoverProvider('plaintext', {
      provideHover: (_, at) => new Hover(`column ${at.character}`),
    });
  });
  await expect.poll(() => editor.line(2)).toBe('two ∧ three');
  expect(await editor.hover('∧')).toMatch(/^column [4-6]$/);
  await editor.click('three', { at: 0.02 });
  await expect.poll(() => editor.selections()).toEqual([[12, 12]]);
  expect(Math.abs((await editor.caret()).x - (await editor.box('three')).x)).toBeLessThan(2);
});

test('types, completes, pastes and saves', async () => {
  const file = await editor.openNew('conjunction\n', 'words.txt');
  await editor.type('conj');
  await editor.command('editor.action.triggerSuggest');
  await expect.poll(() => editor.suggestions()).toMatchObject([{ label: 'conjunction', focused: true }]);
  await editor.press('Tab');
  await editor.paste(' é');
  await expect.poll(() => editor.text()).toBe('conjunction\nconjunction é');
  await editor.type('!');
  await editor.save();
  expect(editor.disk(file)).toBe('conjunction\nconjunction é!');
});

test('switches themes, reads notifications and resets', async () => {
  const colours = new Set();
  for (const kind of ['dark', 'highContrast', 'light'] as const) {
    await editor.theme(kind);
    colours.add((await editor.cells('conjunction'))[0].color);
  }
  expect(colours.size).toBe(3);
  await editor.evaluate(({ window }) => void window.showWarningMessage('Look'));
  await expect.poll(() => editor.notifications()).toEqual(['Look']);
  await editor.type('unsaved');
  await editor.screenshot('driver');
  await editor.reset();
  await expect.poll(() => editor.text()).toBeUndefined();
});
