import { expect, test } from 'vitest';
import { useEditor } from './support';

const editor = useEditor({ settings: { 'thy.severities': { 'unused-fact': 'hint' } } });

const HEAD = 'theory Compiler imports Main begin\n\ndatatype expr = Num nat | Plus expr expr\n\n';

async function choose(title: string) {
  await editor.openQuickFixes();
  const rows = editor.page.locator('.action-widget .monaco-list-row');
  await expect.poll(() => rows.allInnerTexts()).toContainEqual(expect.stringContaining(title));
  const focused = editor.page.locator('.action-widget .monaco-list-row.focused');
  while (!(await focused.innerText()).includes(title)) await editor.press('ArrowDown');
  await editor.press('Enter');
}

test('equations and cases are written by an action, and undone in one step', async () => {
  const head = String.raw`fun eval :: "expr \<Rightarrow> nat"`;
  await editor.openNew(`${HEAD}${head}\n\nend\n`, 'Compiler.thy');
  await editor.select(HEAD.length + head.length);
  await choose('Write an equation');
  await expect.poll(() => editor.text()).toContain('| "eval (Plus e1 e2) = undefined"');

  await editor.select((await editor.text()).lastIndexOf('\nend'));
  await editor.press('Enter');
  await editor.type('lemma "eval e = eval e"\nproof (induction e)', 20);
  await editor.settle();
  const before = await editor.text();
  await choose('Write the cases');
  await expect.poll(() => editor.text()).toMatch(/case \(Plus e1 e2\)\n {2}then show \?case sorry\nqed\n/);
  await editor.screenshot('writing-cases');
  await editor.press('ControlOrMeta+z');
  await expect.poll(() => editor.text()).toBe(before);
});

test('a fact is found by the inside of its name, and the lemma is faded while nothing uses it', async () => {
  const lemma = 'lemma assoc3: "(xs @ ys) @ zs = xs @ ys @ zs"\n  by (simp add: ';
  await editor.openNew(`theory Facts imports Main begin\n${lemma})\nend\n`, 'Facts.thy');
  await expect
    .poll(() => editor.page.locator('.squiggly-inline-unnecessary').allInnerTexts())
    .toEqual(['assoc3']);
  await editor.select((await editor.text()).indexOf(lemma) + lemma.length);
  await editor.type('assoc', 50);
  await expect
    .poll(async () => (await editor.currentSuggestions()).slice(0, 5).map(({ label }) => label))
    .toContain('append_assoc');
  await editor.screenshot('writing-facts');
  await editor.page.locator('.suggest-widget .monaco-list-row', { hasText: /^append_assoc/ }).click();
  await expect.poll(() => editor.text()).toContain('(simp add: append_assoc)');
});
