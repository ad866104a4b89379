import { expect, test } from 'vitest';
import { useEditor } from './support';

const text = `theory A imports Main begin
lemma "rev (rev (xs @ ys)) = xs @ ys"
  using append_assoc
  sorry
end
`;
const AFTER_FACT = text.indexOf('\n  sorry');
const DEFINING = 'theory C imports Main begin\ndefinition "twin n = (n, Suc n)"\nterm "';
const editor = useEditor({
  files: {
    'A.thy': text,
    'C.thy': `${DEFINING}"\nend\n`,
    'B.thy': 'theory B imports Main begin\nlemma aside: "rev (rev xs) \\<noteq> x # xs" sorry\nend\n',
  },
});
const inPicker = (selector: string) => editor.page.locator(`.quick-input-widget:visible ${selector}`);
const rows = async () => (await editor.quickPicks()).map((row) => row.replace(/\s+/g, ' '));

async function findTheorems(typed: string) {
  void editor.command('thy.findTheorems');
  await inPicker('input[type=text]').waitFor();
  await editor.type(typed);
}

test('a hover and the details of a completion show the statement of a fact', async () => {
  await editor.open('A.thy');
  expect(await editor.hover('append_assoc')).toContain('(?xs @ ?ys) @ ?zs = ?xs @ ?ys @ ?zs');
  const documentation = await editor.evaluate(async ({ commands, window }, offset) => {
    const { document } = window.activeTextEditor!;
    const position = document.positionAt(offset);
    const list = await commands.executeCommand<{ items: { documentation?: { value: string } }[] }>(
      'vscode.executeCompletionItemProvider',
      document.uri,
      position,
      undefined,
      3,
    );
    return list.items.map((item) => item.documentation?.value).join();
  }, AFTER_FACT);
  expect(documentation).toContain('(?xs @ ?ys) @ ?zs');
});

test('the completion that has the focus shows the type of its constant', async () => {
  await editor.open('C.thy');
  await editor.select(DEFINING.length);
  await editor.type('twi');
  await editor.press('Control+Space');
  await expect
    .poll(async () => (await editor.suggestions()).at(0))
    .toMatchObject({ label: 'twin', description: 'nat ⇒ nat × nat (C)' });
});

test('Find Theorems takes abbreviations, and inserts a name with the import that it needs', async () => {
  await editor.open('A.thy');
  await editor.select(AFTER_FACT);
  await editor.type(' ');
  await findTheorems('rev (rev _) ~= _');
  await expect
    .poll(rows)
    .toEqual([expect.stringMatching(/aside.*adds the import B.*rev \(rev \?xs\) ≠ \?x # \?xs/)]);
  await editor.press('Enter');
  await expect.poll(() => editor.text()).toBe(text.replace('Main', 'Main B').replace('assoc', 'assoc aside'));
});

test('it starts from a selected term, and goes to the source of a hit', async () => {
  await editor.open('A.thy');
  const start = (await editor.text()).indexOf('rev (rev');
  await editor.select([start, start + 'rev (rev (xs @ ys))'.length]);
  await findTheorems('');
  await expect.poll(() => inPicker('input[type=text]').inputValue()).toBe('"rev (rev (xs @ ys))"');
  await editor.press('ControlOrMeta+a');
  await editor.type('rev (rev _)');
  await expect.poll(async () => (await rows()).join()).toMatch(/rev_rev_ident.*rev \(rev \?xs\) = \?xs/);
  await editor.screenshot('find-theorems');
  const row = inPicker('.monaco-list-row').filter({ hasText: 'aside' });
  await row.hover();
  await row.locator('.codicon-go-to-file').click();
  await expect.poll(() => editor.line(2)).toContain('lemma aside');
});
