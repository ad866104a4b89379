// The site of `isabelle-thy html` in a real browser.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../scripts/lib/browser.mjs';
import { project } from '../cli/support/run';
import { session, theory } from '../support/documents';

const files = {
  ...session(''),
  'Base.thy': theory(
    'section ‹Base›\n(*<*)\nconsts seed :: "nat \\<Rightarrow> nat"\n(*>*)\nlemma \\<alpha>_rule: "True" by simp',
    'Base',
  ),
  'T.thy': theory(
    `section ‹Numbers›
text ‹<script>document.title = 'run'</script> \\href{javascript:document.title='run'}{click}
  \\begin{align} a &= ${'b + '.repeat(40)} c \\end{align}
  So $\\left(${'b + '.repeat(40)} c\\right)$, $f(${'b, '.repeat(40)} c)$ and $${'b + '.repeat(40)} c$.›
lemma long: "${'seed x + '.repeat(40)} 0 = y"
proof -
  have inner: "True" by simp
  show ?thesis using inner sorry
qed`,
    'T',
    'Base',
  ),
};

let browser: Browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser.close());

function writeSite() {
  const { cli, path } = project(files);
  expect(cli(['html', '.', '--out', 'site', '--hidden-text'])).toMatchObject({ status: 0, stderr: '' });
  return (name: string) => path(`site/${name}`);
}

/** Fails the test if the page reports an error or asks for anything outside its folder. */
async function open(url: string, options: BrowserContextOptions = {}) {
  const page = await browser.newPage(options);
  const complaints: string[] = [];
  page.on('console', (message) => complaints.push(message.text()));
  page.on('pageerror', ({ message }) => complaints.push(message));
  page.on(
    'request',
    (request) => request.url().startsWith(new URL('.', url).href) || complaints.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(complaints).toEqual([]);
  });
  await page.goto(url);
  return page;
}

test('from files: contents, maths, folds, types, links and the search', async () => {
  const page = await open(pathToFileURL(writeSite()('index.html')).href);
  await page.locator('.contents').getByText('Numbers').click();
  await expect.poll(() => page.locator('mtd').first().getAttribute('style')).toMatch(/width/);
  await page.getByText('click').click();
  expect(await page.title()).toBe('T – S');
  const fonts = () =>
    page.evaluate(() =>
      [...document.fonts].filter(({ status }) => status === 'loaded').map(({ family }) => family),
    );
  await expect.poll(fonts).toEqual(expect.arrayContaining(['Thy Text', 'Thy Math']));

  await page.locator('summary').click();
  expect(await page.getByText('sorry').isVisible()).toBe(false);
  await page.locator('summary').click();
  await page.locator('.bar').getByLabel('Proofs').uncheck();
  expect(await page.getByText('sorry').isVisible()).toBe(false);

  await page.getByText('seed').first().hover();
  await expect.poll(() => page.locator('.tooltip').innerText()).toBe(':: nat ⇒ nat');
  await page.getByText('seed').first().click();
  // The declaration is in text that Isabelle leaves out.
  await expect.poll(() => page.locator(':target').innerText()).toBe('consts seed :: "nat ⇒ nat"');
  await page.locator(':target').waitFor();
  await page.locator('.bar').getByLabel('Hidden text').uncheck();
  expect(await page.locator(':target').isVisible()).toBe(false);

  await page.keyboard.type('/alpha');
  await expect.poll(() => page.locator('#results code').allInnerTexts()).toEqual(['α_rule']);
  await page.locator('#search').fill('T.lo');
  await page.keyboard.press('Enter');
  await page.waitForURL(/T\.html#L6$/);
});

test('from a folder of a web server, on a phone, in the dark and in print', async () => {
  const fileOf = writeSite();
  const types = {
    '.html': 'text/html',
    '.css': 'text/css',
    '.js': 'text/javascript',
    '.woff2': 'font/woff2',
  };
  const server = createServer(({ url }, response) =>
    response.setHeader('Content-Type', types[extname(url!)]).end(readFileSync(fileOf(posix.basename(url!)))),
  );
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const { port } = server.address() as AddressInfo;
  const page = await open(`http://127.0.0.1:${port}/project/T.html`, {
    viewport: { width: 360, height: 700 },
    colorScheme: 'dark',
  });
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await paper()).toBe('rgb(23, 25, 29)');
  expect(await page.locator('.sidebar').isVisible()).toBe(false);
  await page.getByRole('button', { name: 'Contents' }).click();
  await page.locator('.sidebar').getByText('Base').click();
  await page.waitForURL(/Base\.html$/);
  await page.emulateMedia({ media: 'print' });
  expect([await paper(), await page.locator('.bar').isVisible()]).toEqual(['rgb(255, 255, 255)', false]);
});
