// Each test is the first thing to happen in its window.
import { expect, test } from 'vitest';
import { saveDialog } from './save-dialog';
import { useEditor, waitFor } from './support';

const editor = useEditor({
  files: { 'A.thy': 'theory A imports Main begin lemma sleeper: "True" by simp end' },
});

async function freshWindow() {
  await editor.reset();
  await editor.reload();
  await waitFor('activation', () =>
    editor.evaluate(({ extensions }) => extensions.getExtension('isabelle-thy.isabelle-thy').isActive),
  );
}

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
