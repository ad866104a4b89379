import { expect, test } from 'vitest';
import { useEditor } from './support';

const editor = useEditor({
  files: {
    ROOT: 'session Mine = HOL + sessions "HOL-Library" Far theories A',
    'A.thy': 'theory A imports "HOL-Library.Near" "Far.Away" begin end',
  },
  homeFiles: {
    'prover/etc/ISABELLE_IDENTIFIER': 'Isabelle2025-2',
    'prover/etc/symbols': '',
    'prover/ROOTS': 'src',
    'prover/src/ROOT': 'session "HOL-Library" = HOL + theories Near',
    'prover/src/Near.thy': 'theory Near imports Main begin end',
    'afp/thys/ROOTS': 'Far',
    'afp/thys/Far/ROOT': 'session Far = HOL + theories Away',
    'afp/thys/Far/Away.thy': 'theory Away imports Main begin end',
  },
});

const ROW = '.hover-language-status';

async function rows() {
  if ((await editor.page.locator(ROW).count()) === 0)
    await editor.page.locator('[id="status.languageStatus"]').click();
  return (await editor.page.locator(ROW).allInnerTexts()).map((row) => row.replace(/\s+/g, ' ')).join('\n');
}

async function choose(action: string, folder: string) {
  await expect.poll(rows).toContain(action);
  await editor.page.locator(ROW).getByText(action).click();
  await editor.page.locator('.quick-input-widget:visible .monaco-list-row').first().waitFor();
  const input = editor.page.locator('.quick-input-widget:visible input[type=text]');
  await input.fill(`${editor.home}/${folder}/`);
  await expect.poll(() => editor.quickPicks()).toContain(folder === 'afp' ? 'thys' : 'etc');
  await editor.press('Enter');
  await input.waitFor({ state: 'hidden' });
}

test('the status tells what was found, and its actions find the rest', async () => {
  await editor.open('A.thy');
  await expect.poll(rows).toMatch(/Terms not checked.*no HOL-Library\.Near, Far\.Away/);
  expect(await rows()).toContain('No Isabelle found');
  expect(await rows()).toContain('Session Mine');
  await editor.screenshot('status');

  await choose('Choose Isabelle’s Folder…', 'afp');
  await expect.poll(() => editor.notifications()).toEqual([expect.stringContaining('no etc/symbols')]);
  await editor.command('notifications.clearAll');
  await choose('Choose Isabelle’s Folder…', 'prover');
  await expect.poll(rows).toMatch(/Terms not checked.*no Far\.Away/);
  expect(await rows()).toContain('Isabelle2025-2');

  await choose('Choose the AFP’s Folder…', 'afp');
  await expect.poll(rows).toMatch(/^Isabelle2025-2.*\nSession Mine.*$/);
});
