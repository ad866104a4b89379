import { expect, test } from 'vitest';
import { KEY, useEditor } from './support';

const SHOWN = String.raw`theory Shown
  imports Main
  keywords "claim" :: thy_goal_stmt
begin

section \<open>Trees\<close>

claim \<alpha>_rule: "\<forall>x::'a. size x = 42"
proof -
  fix x
  show ?thesis sorry
qed

lemma other: "True" ..

end
`;
const editor = useEditor({ files: { 'Shown.thy': SHOWN } });

const PROOF =
  'lemma a: "P"\nproof -\n  have "Q"\n    by simp\n  show ?thesis\n  proof cases\n    fix x\n  next\n  qed\nqed';
const keys = PROOF.replace(/^ +/gm, '');

test('Enter and closing keywords indent', async () => {
  await editor.openNew('lemma a: "P"\nproof -');
  await editor.press('Enter');
  await expect.poll(() => editor.text()).toBe('lemma a: "P"\nproof -\n  ');
  await editor.type('show ?thesis');
  await editor.press('Enter');
  await expect.poll(() => editor.text()).toMatch(/thesis\n {4}$/);
  await editor.type('sorry');
  await editor.press('Enter');
  await expect.poll(() => editor.text()).toMatch(/sorry\n {2}$/);
  await editor.type('qed');
  await expect.poll(() => editor.text()).toBe('lemma a: "P"\nproof -\n  show ?thesis\n    sorry\nqed');
});

test.each([0, 15, 60])(
  'a proof typed with %i ms between keys comes out whole and indented',
  async (delay) => {
    await editor.openNew('');
    await editor.type(keys, delay);
    await expect.poll(() => editor.text()).toBe(PROOF);
  },
);

test('a word that only starts like a keyword goes back to where it was', async () => {
  await editor.openNew('lemma a: "P"\n  using b\n        ');
  await editor.type('end');
  await expect.poll(() => editor.text()).toMatch(/\nend$/);
  await editor.type('o next_x');
  await expect.poll(() => editor.text()).toMatch(/\n {8}endo next_x$/);
});

test('breadcrumbs show the section and the lemma, with glyphs', async () => {
  await editor.open('Shown.thy');
  await editor.select(SHOWN.indexOf('fix x'));
  await expect.poll(() => editor.page.locator('.breadcrumbs-control').innerText()).toMatch(/Trees\s+α_rule/);
});

test.each(['light', 'dark'] as const)('a %s theme tells the classes apart', async (theme) => {
  await editor.theme(theme);
  await editor.open('Shown.thy');
  const colours = (...words: string[]) =>
    Promise.all(words.map(async (word) => (await editor.cells(word))[0].color));
  await expect
    .poll(async () => new Set(await colours('size', "'a", '42', 'x = ', 'proof', 'sorry', '"True')).size)
    .toBe(7);
  const [own, builtin] = await colours('claim α', 'lemma');
  expect(own).toBe(builtin);
});

test('a proof folds and unfolds by key', async () => {
  await editor.open('Shown.thy');
  await editor.select(SHOWN.indexOf('fix x'));
  await editor.press(KEY.fold);
  await expect.poll(async () => (await editor.lines()).join('\n')).toMatch(/proof -\W*\nqed/);
  await editor.press(KEY.unfold);
  await expect.poll(async () => (await editor.lines()).join('\n')).toContain('fix x');
});

test('a snippet lands at the depth of its goal', async () => {
  await editor.openNew('theory T imports Main begin\nlemma a: "P"\n  ', 'T.thy');
  await editor.type('pro', 50);
  await expect
    .poll(async () => (await editor.currentSuggestions()).map(({ label }) => label))
    .toContain('proof - … qed');
  await editor.page.locator('.suggest-widget .monaco-list-row', { hasText: 'proof - … qed' }).click();
  await expect.poll(() => editor.text()).toMatch(/"P"\nproof -\n {2}\n {2}show \?thesis\n {4}sorry\nqed$/);
});
