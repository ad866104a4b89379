import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { useEditor, waitFor } from './support';

const BASE =
  'theory Base imports Main begin\ndefinition "double x = x + x"\nlemma gap: "double 0 = 0" sorry\nend\n';
const USER =
  'theory User imports Base begin\ntheorem main: "double 0 = 0" using gap Base.double_def by simp\nend\n';
const ROOT = 'session S = HOL + theories Base User\n';

// VS Code never closes a file that the explorer has moved.
const editor = useEditor({
  ownWindow: true,
  files: { 'S/Base.thy': BASE, 'S/User.thy': USER, 'S/ROOT': ROOT },
});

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

/** As the editor has them, saved or not. */
const texts = (...files: string[]) =>
  editor.evaluate(
    ({ workspace, Uri }, paths) =>
      Promise.all(paths.map(async (path) => (await workspace.openTextDocument(Uri.file(path))).getText())),
    files.map((file) => editor.path(`S/${file}`)),
  );

/** VS Code ends a refactoring by saving its files, and loses an undo that arrives meanwhile. */
const saved = () =>
  waitFor('the files to be saved', () =>
    editor.evaluate(({ workspace }) =>
      workspace.textDocuments.every(({ uri, isDirty }) => !isDirty || !uri.path.includes('/S/')),
    ),
  );

async function openUser(at: string): Promise<void> {
  await editor.open('S/User.thy');
  expect(await editor.hover('gap')).toContain('double 0 = 0');
  await editor.select(USER.indexOf(at) + 1);
}

test('a rename across theories is one undo step', async () => {
  await openUser('double');
  await renameTo('twice', 'double');
  await expect
    .poll(() => texts('Base.thy', 'User.thy'))
    .toEqual([BASE, USER].map((text) => text.replaceAll('double', 'twice')));
  await saved();
  await editor.press('ControlOrMeta+z');
  await expect.poll(() => texts('Base.thy', 'User.thy')).toEqual([BASE, USER]);
});

test('the call hierarchy shows what rests on a lemma', async () => {
  await openUser('gap');
  await editor.press('Shift+Alt+h');
  const rows = editor.page.locator('.sidebar .monaco-list-row');
  await expect
    .poll(() => rows.allInnerTexts())
    .toEqual([expect.stringContaining('has a sorry'), expect.stringContaining('main')]);
  await editor.screenshot('call-hierarchy');
});

test('an uncertain place waits for confirmation', async () => {
  const text =
    'theory Unsure imports Main begin\ndefinition "half = 0"\nML \\<open>"Unsure.half"\\<close>\nend\n';
  await editor.openNew(text, 'Unsure.thy');
  expect(await editor.hover('half')).toContain('half');
  await editor.select(text.indexOf('half'));
  await renameTo('part', 'half');
  await editor.page.locator('.bulk-edit-panel', { hasText: 'Unsure.half' }).waitFor();
  await editor.screenshot('rename-uncertain');
  expect(await editor.text()).toBe(text);
  await editor.page.locator('.bulk-edit-panel').getByRole('button', { name: 'Apply' }).click();
  await expect.poll(() => editor.text()).toBe(text.replace('half', 'part'));
});

test('Expand Selection goes by subterms', async () => {
  await open('Expand', 'prime a + bb * cc = d', 'b *');
  for (const expected of ['bb', 'bb * cc', 'prime a + bb * cc', 'prime a + bb * cc = d']) {
    await editor.press(process.platform === 'darwin' ? 'Control+Shift+ArrowRight' : 'Shift+Alt+ArrowRight');
    await expect.poll(selected).toBe(expected);
  }
});

// Last, since the explorer takes the focus back once a move has ended.
test('a theory is renamed at an import, which one undo takes back, and in the explorer', async () => {
  await openUser('Base');
  await renameTo('Core', 'Base');
  const renamed = [BASE, USER, ROOT].map((text) => text.replaceAll('Base', 'Core'));
  const onDisk = () =>
    Promise.all(['Core.thy', 'User.thy', 'ROOT'].map((file) => readFile(editor.path(`S/${file}`), 'utf8')));
  await expect.poll(() => onDisk().catch(String)).toEqual(renamed);
  await saved();
  await editor.press('ControlOrMeta+z');
  await expect.poll(() => texts('Base.thy', 'User.thy', 'ROOT').catch(String)).toEqual([BASE, USER, ROOT]);

  await renameInExplorer('Base.thy', 'Core.thy');
  await expect.poll(() => texts('Core.thy', 'User.thy', 'ROOT').catch(String)).toEqual(renamed);
  await renameInExplorer('Core.thy', 'lib/Core.thy');
  await expect
    .poll(() => texts('ROOT'))
    .toEqual([renamed[2].replace('theories', 'directories lib theories')]);
});

/** The explorer takes no F2 until it has finished the last rename, and gives no sign of that. */
async function renameInExplorer(file: string, typed: string): Promise<void> {
  const explorer = editor.page.locator('.explorer-folders-view');
  const type = async () => {
    await editor.evaluate(
      ({ commands, Uri }, path) => commands.executeCommand('revealInExplorer', Uri.file(path)),
      editor.path(`S/${file}`),
    );
    await explorer.locator('.monaco-list-row.focused', { hasText: file }).waitFor({ timeout: 3000 });
    await editor.page.keyboard.press('F2');
    await explorer.locator('input').fill(typed, { timeout: 3000 });
    return typed;
  };
  await expect.poll(() => type().catch(String)).toBe(typed);
  await editor.page.keyboard.press('Enter');
  await editor.page.getByRole('button', { name: 'OK' }).click();
}
