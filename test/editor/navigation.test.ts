import { expect, test } from 'vitest';
import { useEditor } from './support';

const BASE = String.raw`theory Base
  imports Main
  keywords "claim" :: thy_goal_stmt
  abbrevs "<+>" = "\<oplus>"
begin

definition merge :: "nat \<Rightarrow> nat \<Rightarrow> nat" (infixl "\<oplus>" 65)
  where "a \<oplus> b = max a b"

lemma merge_commute: "a \<oplus> b = b \<oplus> a"
  by (simp add: merge_def)

end
`;
const USER = String.raw`theory User
  imports Lib.Base
begin

claim twice: "x \<oplus> y = y \<oplus> x \<and> True"
  using merge_commute by simp

end
`;
const editor = useEditor({
  files: {
    'lib/ROOT': 'session Lib = HOL +\n  theories Base\n',
    'lib/Base.thy': BASE,
    'app/ROOT': 'session App = Lib +\n  theories User\n',
    'app/User.thy': USER,
  },
});

/** The active file's name, and the text from the caret on. */
const atCaret = () =>
  editor.evaluate(({ window }) => {
    const { document, selection } = window.activeTextEditor!;
    const rest = document.lineAt(selection.start.line).text.slice(selection.start.character);
    return `${document.uri.path.split('/').pop()}: ${rest}`;
  });

async function follow(file: string, text: string) {
  await editor.open(file);
  await editor.hover(text);
  await editor.click(text, { modifier: 'ControlOrMeta' });
}

test('Ctrl+click leads from a fact to its lemma in another session', async () => {
  await follow('app/User.thy', 'merge_commute');
  await expect.poll(atCaret).toMatch(/^Base\.thy: merge_commute:/);
});

test('a drawn operator has a hover', async () => {
  await editor.open('app/User.thy');
  expect(await editor.hover('∧')).toMatch(/conj[^]*infixr 35/);
  expect(await editor.hover('⊕')).toMatch(/merge :: nat ⇒ nat ⇒ nat[^]*infixl 65/);
  await editor.screenshot('navigation-notation');
});

// The caret is put beside the glyph after, about when, or before the button comes up.
test.each([0, 15, 250])('Ctrl+click of %i ms on a drawn operator leads to its constant', async (delay) => {
  await editor.open('app/User.thy');
  await editor.select(0);
  const { x, y } = await editor.point('⊕');
  await editor.page.keyboard.down('ControlOrMeta');
  await editor.page.mouse.click(x, y, { delay });
  await editor.page.keyboard.up('ControlOrMeta');
  await expect.poll(atCaret).toMatch(/^Base\.thy: merge ::/);
});

test("a fact's hover shows its statement in Unicode", async () => {
  await editor.open('app/User.thy');
  expect(await editor.hover('merge_commute')).toMatch(/\?a ⊕ \?b = \?b ⊕ \?a[^]*from theory Base/);
  await editor.screenshot('navigation-fact');
});

test('imports and the theories of a ROOT file are links', async () => {
  await follow('app/User.thy', 'Lib.Base');
  await expect.poll(atCaret).toMatch(/^Base\.thy/);
  await follow('app/ROOT', 'User');
  await expect.poll(atCaret).toMatch(/^User\.thy/);
});

test("an import's abbreviations and facts are at hand while typing", async () => {
  await editor.openNew('theory Fresh imports Lib.Base begin\nlemma "a ', 'Fresh.thy');
  await editor.hover('Lib.Base');
  await editor.type('<+> b" using merge_c', 30);
  await expect.poll(() => editor.currentSuggestions()).toMatchObject([{ label: 'merge_commute' }]);
  await editor.screenshot('navigation-completion');
  await editor.press('Tab');
  await expect.poll(() => editor.text()).toContain('"a \\<oplus> b" using merge_commute');
});

test('a theory written by another program shows in the symbol search', async () => {
  editor.write('lib/Later.thy', 'theory Later imports Main begin lemma latecomer: "True" .. end');
  const found = async () =>
    (await editor.command('vscode.executeWorkspaceSymbolProvider', 'latecomer')).length;
  await expect.poll(found).toBe(1);
  await editor.command('workbench.action.showAllSymbols');
  await editor.type('Later.latec');
  await expect.poll(async () => JSON.stringify(await editor.quickPicks())).toContain('latecomer');
  await editor.press('Enter');
  await expect.poll(atCaret).toMatch(/^Later\.thy: latecomer/);
});
