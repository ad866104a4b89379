import { beforeEach, expect, test } from 'vitest';
import { session, theory } from '../support/documents';
import { previewFrame } from './preview-frame';
import { useEditor } from './support';

const LEMMAS = Array.from(
  { length: 60 },
  (_, n) => `lemma fact_${n}: "double ${n} = x"\n  unfolding double_def\n  by simp\n`,
);
const text = theory(
  [
    'section \\<open>Numbers\\<close>',
    'text \\<open>On $\\N$, see \\cite{k} and @{thm base}. <b>Plain.</b>\\<close>',
    '(* an aside *)',
    'definition double :: "nat \\<Rightarrow> nat" where "double n = n + seed"',
    ...LEMMAS,
    'text \\<open>Done.\\footnote{With @{const double}.}\\<close>',
  ].join('\n'),
  'T',
  'Base',
);
const lineOf = (piece: string) => text.slice(0, text.indexOf(piece)).split('\n').length - 1;

const editor = useEditor({
  files: {
    ...session('', {
      'root.tex': '\\newcommand{\\N}{\\mathbb{N}}\n\\begin{document}\n\\input{session}\n\\end{document}\n',
      'root.bib': '@book{k, author = {A. Author}, title = {Counting}, year = 1999}',
    }),
    'T.thy': text,
    'Maths.thy': theory(
      String.raw`text \<open>$\sqrt{x+1}$ and
\begin{equation}\label{e} \frac{a+b}{c} = \sum_{i=0}^n \left(\frac{1}{i}\right) \end{equation}
${'% A comment takes a line and no room.\n'.repeat(30)}
The second paragraph cites \eqref{e}.

${'The third is long. '.repeat(100)}
\<^item> An item.\<close>`,
      'Maths',
    ),
    'Base.thy': theory(
      'section \\<open>The base\\<close>\nconsts seed :: nat\nlemma base: "seed \\<ge> 0" by simp\ntext \\<open>a \\<myop> b\\<close>',
      'Base',
    ),
  },
  viewport: { width: 1400, height: 800 },
});

beforeEach(() => editor.reset());

async function openPreview() {
  await editor.open('T.thy');
  await editor.press('ControlOrMeta+k', 'v');
  const page = previewFrame(editor);
  await page.getByText('0 ≤ seed').waitFor();
  return page;
}

const place = () =>
  editor.evaluate(({ window }) => {
    const [{ document, selection, visibleRanges }] = window.visibleTextEditors;
    return {
      file: document.uri.path.split('/').at(-1),
      caret: selection.active.line,
      top: visibleRanges[0].start.line,
    };
  });

test('shows the theory as a paper, in the theme of the editor', async () => {
  const page = await openPreview();
  expect(await page.locator('h2').first().innerText()).toBe('1 Numbers');
  expect(await page.locator('.prose p').first().innerText()).toMatch(
    /^On\s+ℕ\s*, see \[1\] and 0 ≤ seed\. <b>Plain\.<\/b>$/,
  );
  expect(await page.locator('.bibliography li').innerText()).toBe('A. Author. Counting. 1999.');
  expect(await page.locator('.source').count()).toBe(0);
  expect(await page.getByText('an aside').isVisible()).toBe(false);
  await page.getByLabel('Hidden text').check();
  expect(await page.getByText('an aside').isVisible()).toBe(true);
  await page
    .locator('a', { hasText: /^double$/ })
    .nth(1)
    .hover();
  await expect.poll(() => page.locator('.tooltip').innerText()).toBe(':: nat ⇒ nat');

  const brightness = (selector: string, property: string) =>
    page
      .locator(selector)
      .first()
      .evaluate((element, property) => {
        const [red, green, blue] = getComputedStyle(element)
          .getPropertyValue(property)
          .match(/[\d.]+/g)
          .map(Number);
        return (red + green + blue) / 3;
      }, property);
  await page.locator('h2').first().scrollIntoViewIfNeeded();
  for (const kind of ['light', 'dark'] as const) {
    await editor.theme(kind);
    await expect
      .poll(async () => (await brightness('body', 'background-color')) > 128)
      .toBe(kind === 'light');
    expect((await brightness('.free', 'color')) < 128).toBe(kind === 'light');
    await editor.screenshot(`preview-${kind}`);
  }
});

test('draws formulas with its own font, and a double click in prose finds the paragraph', async () => {
  await editor.open('Maths.thy');
  await editor.press('ControlOrMeta+k', 'v');
  const page = previewFrame(editor);
  const loaded = () =>
    page
      .locator('html')
      .evaluate(() =>
        [...document.fonts].flatMap(({ family, status }) => (status === 'loaded' ? family : [])),
      );
  await expect.poll(loaded).toContain('Thy Math');
  await editor.screenshot('preview-maths');
  const box = async (selector: string) => (await page.locator(selector).first().boundingBox())!;
  // The bar of a fraction and that of a root come from the font's tables. They show as a long run of inked pixels.
  for (const selector of ['mfrac', 'msqrt']) {
    const picture = await page.locator(selector).first().screenshot();
    expect(await longestInkedRun(picture), selector).toBeGreaterThan(0.6 * (await box(selector)).width);
  }
  const [number, line] = [await box('.tml-tag'), await box('.reference')];
  expect(number.height).toBeLessThan(1.6 * line.height);
  expect(await page.locator('.tml-tag').textContent()).toBe('(1)');

  for (const [words, caret] of [
    ['second paragraph', 34],
    ['An item', 37],
  ] as const) {
    await page.getByText(words).dblclick({ position: { x: 20, y: 8 } });
    await expect.poll(place).toMatchObject({ caret });
  }
});

/** In a row of a PNG picture, of pixels that differ from its first. */
const longestInkedRun = (picture: Buffer) =>
  editor.page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      let [run, longest] = [0, 0];
      for (let pixel = 0; pixel < data.length / 4; pixel++) {
        run = pixel % image.width > 0 && Math.abs(data[4 * pixel] - data[0]) > 40 ? run + 1 : 0;
        longest = Math.max(longest, run);
      }
      return longest / devicePixelRatio;
    },
    [...picture],
  );

test('follows keys, and keeps the other blocks, the folds and its place', async () => {
  const page = await openPreview();
  await editor.select(text.indexOf(' = x"', text.indexOf('fact_30')));
  await expect.poll(() => page.locator('html').evaluate(() => scrollY)).toBeGreaterThan(1000);
  const [edited, next] = [30, 31].map((n) => page.locator('#blocks > div', { hasText: `fact_${n}:` }));
  await edited.locator('details').evaluate((proof) => (proof.open = false));
  await next.evaluate((block) => (block.id = 'kept'));
  const before = (await edited.boundingBox())!.y;
  await editor.type(' + 77', 50);
  await expect.poll(() => edited.innerText()).toContain('"double 30 + 77 = x"');
  expect(await next.getAttribute('id')).toBe('kept');
  expect(await edited.locator('details').getAttribute('open')).toBeNull();
  expect((await edited.boundingBox())!.y).toBe(before);
});

test('scrolls with the editor both ways, and goes to the source on a double click', async () => {
  const page = await openPreview();
  const fromTop = (name: string) =>
    page.getByText(name, { exact: true }).evaluate((element) => element.getBoundingClientRect().top);
  await editor.command('revealLine', { lineNumber: lineOf('fact_20:'), at: 'top' });
  // The editor keeps a few lines above the one that it reveals.
  await expect.poll(async () => Math.abs((await fromTop('fact_20')) - 80)).toBeLessThan(80);
  await page.getByText('fact_40', { exact: true }).evaluate((element) => element.scrollIntoView());
  await expect.poll(async () => Math.abs((await place()).top - lineOf('fact_40:'))).toBeLessThan(7);
  await page.getByText('fact_42', { exact: true }).dblclick();
  await expect.poll(place).toMatchObject({ caret: lineOf('fact_42:') });
});

test('links lead to declarations here and in other theories, which it then shows', async () => {
  const page = await openPreview();
  await page.locator('a', { hasText: 'double_def' }).last().click();
  await expect.poll(() => page.locator('.revealed').innerText()).toContain('definition double');
  await page.locator('.revealed a', { hasText: 'seed' }).click();
  await expect.poll(place).toMatchObject({ file: 'Base.thy', caret: 2 });
  await page.getByText('The base').waitFor();
});

test('a name in a footnote leads to its declaration', async () => {
  const page = await openPreview();
  await page.locator('.footnotes a', { hasText: 'double' }).click();
  await expect.poll(() => page.locator('.revealed').innerText()).toContain('definition double');
});

test('a quick fix defines the macro of a symbol, and saving root.tex ends the warning', async () => {
  const codes = () =>
    editor.evaluate(({ languages }) =>
      languages.getDiagnostics().flatMap(([, found]) => found.map(({ code }) => code)),
    );
  await editor.open('Base.thy');
  await expect.poll(codes).toContain('latex-symbol');
  await editor.select(editor.disk('Base.thy').indexOf('\\<myop>'));
  await editor.openQuickFixes();
  await editor.page.getByText('Define \\isasymmyop in root.tex').waitFor();
  await editor.press('Enter');
  await expect
    .poll(
      async () => (await editor.command('workbench.action.files.saveAll'), editor.disk('document/root.tex')),
    )
    .toContain('\\newcommand{\\isasymmyop}');
  await expect.poll(codes).not.toContain('latex-symbol');
});
