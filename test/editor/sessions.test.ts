import { expect, test } from 'vitest';
import { openMarked } from './marked';
import { useEditor } from './support';

const editor = useEditor({ files: { ROOT: 'session P = HOL +\n  theories A\n' } });

test('the quick fix at an import adds its session to the ROOT file', async () => {
  await openMarked(editor, 'theory A imports "HOL-⌶Library.Fib" begin end', 'A.thy');
  await editor.page.locator('.squiggly-error').waitFor();
  await editor.openQuickFixes();
  await editor.page.locator('.action-widget', { hasText: 'Add HOL-Library to the sessions' }).waitFor();
  await editor.screenshot('root-fix');
  await editor.press('Enter');
  await editor.page.locator('.squiggly-error').waitFor({ state: 'detached' });
  await editor.open('ROOT');
  await expect.poll(() => editor.text()).toBe('session P = HOL +\n  sessions "HOL-Library"\n  theories A\n');
});
