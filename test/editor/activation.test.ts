// Each test meets a window in which the extension has not started.
import { expect, test } from 'vitest';
import { previewFrame } from './preview-frame';
import { saveDialog } from './save-dialog';
import { useEditor, waitFor } from './support';

const FORMULA = 'f n \\<in> S \\<and> n > 0 \\<longrightarrow> \\<nu>';
const RENAMED = 'f m \\<in> S \\<and> m > 0 \\<longrightarrow> \\<nu>';
const CLOSED = ['B', 'C', 'D'].map((name) => `closed/${name}.thy`);

const editor = useEditor({
  ownWindow: true,
  files: {
    'A.thy': 'theory A imports Main begin section "Numbers" lemma sleeper: "True" by simp end',
    ROOT: '',
    'caml.ml': FORMULA,
    ...Object.fromEntries(CLOSED.map((file) => [file, FORMULA])),
  },
});

const activation = () =>
  waitFor('activation', () =>
    editor.evaluate(({ extensions }) => extensions.getExtension('isabelle-thy.isabelle-thy').isActive),
  );

async function freshWindow() {
  await editor.reset();
  await editor.reload();
  await activation();
}

const loaded = () =>
  editor.evaluate(() =>
    Object.keys(process.getBuiltinModule('module')._cache)
      .filter((path) => path.includes('isabelle-thy.'))
      .map((path) => path.split('/').at(-1)),
  );

test('with no Isabelle source open, only the stand-in is loaded, and OCaml is left alone', async () => {
  await editor.open('caml.ml');
  await expect.poll(loaded).toEqual(['extension.js']);
  await editor.type('∧');
  await editor.save();
  const language = await editor.evaluate(({ window }) => window.activeTextEditor.document.languageId);
  expect([language, editor.disk('caml.ml')]).toEqual(['plaintext', `∧${FORMULA}`]);
  expect(await loaded()).toEqual(['extension.js']);
});

test('Replace in Files keeps symbols whole, and can be undone', async () => {
  await activation();
  await editor.command('workbench.action.findInFiles', {
    query: 'n',
    replace: 'm',
    filesToInclude: 'closed',
    triggerSearch: true,
  });
  await editor.page.locator('.search-view .message', { hasText: '18 results' }).waitFor();
  await editor.page.locator('.search-view .codicon-search-replace-all').first().click();
  await editor.page.locator('.monaco-dialog-box').getByRole('button', { name: 'Replace' }).click();
  await expect.poll(() => CLOSED.map((file) => editor.disk(file))).toEqual(CLOSED.map(() => RENAMED));
  await editor.open(CLOSED[0]);
  await editor.press('ControlOrMeta+Z');
  await expect.poll(() => editor.text()).toBe(FORMULA);
  await editor.settle();
  expect(await editor.text()).toBe(FORMULA);
});

test.each(['New.thy', 'new.ML'])('Save As to %s encodes', async (file) => {
  await freshWindow();
  await editor.evaluate(async ({ window, workspace }) => {
    await window.showTextDocument(await workspace.openTextDocument({ content: 'a ∧' }));
  });
  await editor.cells('∧');
  await editor.press('ControlOrMeta+S');
  await saveDialog(editor, file);
  await expect.poll(() => editor.disk(file)).toBe('a \\<and>');
});

test('a command works', async () => {
  await freshWindow();
  await editor.command('thy.openTour');
  await editor.cells('theory Tour');
});

test('workspace symbols start the server, and are listed once', async () => {
  await freshWindow();
  const found = async () => (await editor.command('vscode.executeWorkspaceSymbolProvider', 'sleeper')).length;
  await expect.poll(found).toBe(1);
});

test('the title button opens the preview, and it comes back after a reload', async () => {
  await editor.open('A.thy');
  await editor.page.getByRole('button', { name: /Open Preview to the Side/ }).click();
  await previewFrame(editor).getByText('Numbers').waitFor();
  // Unlike the browser's reload, this first stores which editors are open.
  await editor.reload(() =>
    editor.evaluate(
      ({ commands }) => void setTimeout(() => commands.executeCommand('workbench.action.reloadWindow'), 200),
    ),
  );
  await previewFrame(editor).getByText('Numbers').waitFor({ timeout: 60_000 });
});
