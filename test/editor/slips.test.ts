import { expect, test } from 'vitest';
import { openMarked } from './marked';
import { useEditor } from './support';

const editor = useEditor({});

test('a type that is typed without quotes gets one error, and its quick fix adds them', async () => {
  const theory = (type: string) =>
    `theory A imports Main begin\ndefinition f :: ${type} where "f = []"\nend\n`;
  await openMarked(editor, theory('nat⌶'), 'A.thy');
  await editor.type(' list');
  await editor.page.locator('.squiggly-error').waitFor();
  await editor.openQuickFixes();
  await editor.page.locator('.action-widget', { hasText: 'Add quotes' }).waitFor();
  await editor.screenshot('quote-fix');
  await editor.press('Enter');
  await editor.page.locator('.squiggly-error').waitFor({ state: 'detached' });
  expect(await editor.text()).toBe(theory('"nat list"'));
});

test('Auto Fix puts a dropped bracket where the term has a type', async () => {
  const theory = (term: string) => `theory B imports Main begin\nlemma "${term}" by simp\nend\n`;
  await openMarked(editor, theory('rev ⌶(rev xs = xs'), 'B.thy');
  await editor.page.locator('.squiggly-error').waitFor();
  await editor.screenshot('bracket-fix');
  await editor.press('Shift+Alt+Period');
  await expect.poll(() => editor.text()).toBe(theory('rev (rev xs) = xs'));
});
