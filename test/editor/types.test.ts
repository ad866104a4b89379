import { expect, test } from 'vitest';
import { useEditor } from './support';

const editor = useEditor();

async function quickFix(title: string): Promise<void> {
  await editor.openQuickFixes();
  await expect.poll(() => editor.page.locator('.action-widget').first().innerText()).toContain(title);
  await editor.screenshot('types-fix');
  await editor.press('Enter');
}

test('a typed statement has types on hover, and its clash is mended with brackets', async () => {
  const [head, tail] = ['theory Clash imports Main begin\n\n\nlemma "', '"\n  oops\nend\n'];
  await editor.openNew(head + tail, 'Clash.thy');
  await editor.select(head.length);
  await editor.type('length rev items + 1 = count ');
  await expect.poll(() => editor.hover('rev')).toContain("`rev` has type `'a list ⇒ 'a list`");
  await editor.screenshot('types-error');

  await editor.select(head.length + 'length r'.length);
  await quickFix('Put brackets around rev items');
  await expect.poll(() => editor.text()).toContain('"length (rev items) + 1 = count ');
  await expect.poll(() => editor.hover('count')).toContain('count :: nat');
  expect(await editor.hover('+')).toMatch(/plus :: nat ⇒ nat ⇒ nat\s*In general: 'a::plus ⇒ 'a ⇒ 'a/);
  await editor.screenshot('types-hover');
});

test('a code action writes the inferred type into a definition', async () => {
  const text = 'theory Infer imports Main begin\n\n\ndefinition "twice xs = xs @ xs"\nend\n';
  await editor.openNew(text, 'Infer.thy');
  await expect.poll(() => editor.hover('twice')).toContain("'a list ⇒ 'a list");
  await editor.select(text.indexOf('ice'));
  await quickFix('Declare the type');
  await expect
    .poll(() => editor.text())
    .toContain(String.raw`definition twice :: "'a list \<Rightarrow> 'a list" where "twice xs`);
});
