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
  await editor.askForActions('Shift+Alt+Period', async () => !(await editor.text()).includes('xs = xs'));
  expect(await editor.text()).toBe(theory('rev (rev xs) = xs'));
});

test('wrong names, types and equations are told, and a misspelt fact is mended', async () => {
  const head = 'theory C imports Main begin\nlemma "rev (rev xs) = xs" by (rule ';
  await openMarked(editor, `${head}⌶)\n\nlemma later: "True" ..\nend\n`, 'C.thy');
  await editor.type('rev_rev_idnet');
  await editor.press('Escape', 'ArrowDown');
  await editor.paste('lemma "length xs = True" using later oops\nfun dec where "dec (n + 1) = (n :: nat)"');
  for (const [text, message] of [
    ['idnet', 'There is no fact rev_rev_idnet. Did you mean rev_rev_ident?'],
    ['later', 'it is declared later, at line 5'],
    ['True', '`True` has type `bool`, but `nat` is expected'],
    ['+', '`+` is no constructor'],
  ])
    await expect.poll(() => editor.hover(text)).toContain(message);
  await editor.screenshot('slips');
  await editor.select(head.length);
  await editor.openQuickFixes();
  await editor.page.locator('.action-widget', { hasText: 'Change to rev_rev_ident' }).waitFor();
  await editor.press('Enter');
  await expect.poll(() => editor.text()).toContain('(rule rev_rev_ident)');
});
