import { expect, test } from 'vitest';
import { useEditor } from './support';

const editor = useEditor();

const theory = (name: string, statement: string): string =>
  `theory ${name} imports Main begin\nlemma "${statement}"\n  oops\nend\n`;

/** Opens a statement with the caret before `at`, once the server answers there. */
async function open(name: string, statement: string, at: string): Promise<void> {
  const text = theory(name, statement);
  await editor.openNew(text, `${name}.thy`);
  expect(await editor.hover('prime')).toContain('free variable');
  await editor.select(text.indexOf(at));
}

async function renameTo(name: string, shown: string): Promise<void> {
  await editor.press('F2');
  const input = editor.page.locator('.rename-box input');
  await expect
    .poll(() => input.evaluate((box: HTMLInputElement) => box === document.activeElement && box.value))
    .toBe(shown);
  await editor.page.keyboard.type(name);
  await editor.screenshot('rename');
  await editor.page.keyboard.press('Enter');
}

const selected = () =>
  editor.evaluate(({ window }) =>
    window.activeTextEditor!.document.getText(window.activeTextEditor!.selection),
  );

test('F2 renames a bound variable within its scope, and a glyph is stored as its escape', async () => {
  await open(
    'Bound',
    String.raw`\<forall>\<alpha>. prime \<alpha> \<Longrightarrow> Q \<alpha>`,
    String.raw`\<alpha> \<Long`,
  );
  await renameTo('β', 'α');
  await expect
    .poll(() => editor.text())
    .toBe(theory('Bound', String.raw`\<forall>\<beta>. prime \<beta> \<Longrightarrow> Q \<alpha>`));
  await expect.poll(() => editor.line(2)).toBe('lemma "∀β. prime β ⟹ Q α"');
});

test('a name that would capture is refused, with the reason', async () => {
  const statement = String.raw`\<forall>x. prime (x + y)`;
  await open('Capture', statement, 'x + y');
  await renameTo('y', 'x');
  await expect
    .poll(() => editor.page.locator('body').innerText())
    .toContain('That would capture the y in line 2.');
  await editor.screenshot('rename-refused');
  expect(await editor.text()).toBe(theory('Capture', statement));
});

test('Expand Selection goes by subterms', async () => {
  await open('Expand', 'prime a + bb * cc = d', 'b *');
  for (const expected of ['bb', 'bb * cc', 'prime a + bb * cc', 'prime a + bb * cc = d']) {
    await editor.press(process.platform === 'darwin' ? 'Control+Shift+ArrowRight' : 'Shift+Alt+ArrowRight');
    await expect.poll(selected).toBe(expected);
  }
});
