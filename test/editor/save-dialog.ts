import { existsSync } from 'node:fs';
import { expect } from 'vitest';
import type { Editor } from './support';

export async function saveDialog(editor: Editor, file: string) {
  const input = editor.page.locator('.quick-input-widget:visible input[type=text]');
  await editor.page.locator('.quick-input-widget:visible .monaco-list-row').first().waitFor();
  // The dialog rewrites its field while it lists a folder.
  await expect
    .poll(
      async () => {
        if ((await input.inputValue()) === editor.path(file)) return true;
        await input.fill(editor.path(file));
      },
      { interval: 1000 },
    )
    .toBe(true);
  await editor.press('Enter');
  await expect.poll(() => existsSync(editor.path(file))).toBe(true);
}
