// What an installed user reads about the extension.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { previewFrame } from './preview-frame';
import { useEditor } from './support';

const ID = 'isabelle-thy.isabelle-thy';
const editor = useEditor({ files: {}, viewport: { width: 1200, height: 900 } });

test("the extension's page is whole without pictures or links into the sources", async () => {
  await editor.command('extension.open', ID);
  const page = previewFrame(editor);
  await page.getByText('Isabelle: Open the Manual').waitFor();
  await editor.screenshot('extension-page');
  expect(await page.locator('img, a:not([href^="https:"], [href^="#"])').count()).toBe(0);
  expect(await page.locator('body').innerText()).not.toMatch(/npm (start|run|test)|\]\(/);
});

test('the manual opens, and its links lead to pages that are shipped', async () => {
  await editor.reset();
  await editor.command('thy.openManual');
  await previewFrame(editor).getByRole('link', { name: 'Documents' }).click();
  await previewFrame(editor).getByRole('heading', { name: 'What is left out' }).waitFor();
  await editor.screenshot('manual');

  const folder = await editor.evaluate(
    ({ extensions }, id) => extensions.getExtension(id)!.extensionPath,
    ID,
  );
  const pages = ['dist/manual.md', ...readdirSync(join(folder, 'docs')).map((name) => `docs/${name}`)];
  const dead = pages.flatMap((page) =>
    [
      ...readFileSync(join(folder, page), 'utf8')
        .replace(/`+[^`]*`+/g, '')
        .matchAll(/\]\((?!https?:|#)([^)#]*)/g),
    ]
      .filter(([, link]) => !existsSync(join(folder, dirname(page), link)))
      .map(([, link]) => `${page}: ${link}`),
  );
  expect(dead).toEqual([]);
});
