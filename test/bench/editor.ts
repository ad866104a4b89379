// What the user waits for, in a real VS Code, in the corpus's largest theory.
import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { type Editor, launchEditor, waitFor } from '../editor/support';
import { corpusFolder } from '../support/corpus';
import { largestTheory, percentile, print } from './measure';

const text = readFileSync(largestTheory(corpusFolder), 'utf8');
const ordinary = `theory Ordinary imports Main begin\n${text.slice(text.indexOf('lemma'), 60_000)}`;
const KEYS = 'have "f x = g y" using assms by simp '.repeat(4);
const KEY_INTERVAL_MS = 110;
const ROUNDS = 1;
const GLYPH = '.view-line [class*="TextEditorDecorationType"][class*="-3"]';
const median = (values: number[]) => percentile(values, 0.5);

/** Runs in the page. A message posted from an animation frame arrives once that frame is painted. */
function instrument(glyph: string) {
  const afterPaint = (done: () => void) =>
    requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = done;
      port2.postMessage(0);
    });
  window.keyTimes = [];
  addEventListener(
    'keydown',
    ({ timeStamp }) => afterPaint(() => window.keyTimes.push(performance.now() - timeStamp)),
    true,
  );
  window.firstSeen = {};
  new MutationObserver(() => {
    if (!window.firstSeen.text && document.querySelectorAll('.view-line').length > 5)
      window.firstSeen.text = Date.now();
    if (!window.firstSeen.glyph && document.querySelector(glyph)) window.firstSeen.glyph = Date.now();
  }).observe(document, { subtree: true, childList: true });
}

async function withEditor<T>(withoutExtension: boolean, use: (editor: Editor) => Promise<T>) {
  const editor = await launchEditor({
    files: { 'Large.thy': text, 'Ordinary.thy': ordinary, 'other.txt': 'other' },
    withoutExtension,
  });
  try {
    await editor.page.evaluate(instrument, GLYPH);
    await editor.open('Large.thy');
    await editor.select(text.indexOf('\n', text.indexOf(' by ', text.length / 2)));
    return await use(editor);
  } finally {
    await editor.close();
  }
}

async function keyTimes(editor: Editor): Promise<number[]> {
  // VS Code colours a large file in the background for a while.
  await editor.page.waitForTimeout(20_000);
  await editor.type(` ${KEYS}`, KEY_INTERVAL_MS);
  return editor.page.evaluate(() => window.keyTimes);
}

test('key press to painted frame', async () => {
  const [enabled, disabled]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    enabled.push(...(await withEditor(false, keyTimes)));
    disabled.push(...(await withEditor(true, keyTimes)));
  }
  print(
    [0.5, 0.95].map((share) => {
      const [ours, baseline] = [enabled, disabled].map((times) => percentile(times, share));
      return {
        name: `Key press to painted frame, p${share * 100} of ${enabled.length}`,
        value: `${ours.toFixed(1)} ms against ${baseline.toFixed(1)} ms without the extension (${(ours / baseline).toFixed(2)}×)`,
        target: '1.10×',
      };
    }),
  );
});

const firstSeen = (editor: Editor, what: 'text' | 'glyph') =>
  waitFor(what, () => editor.page.evaluate((what) => window.firstSeen[what], what), 60_000);

/** The median time from the text's showing to the moment that `then` gives, when going back to an open tab. */
async function switchTo(editor: Editor, file: string, then: () => Promise<number>) {
  const times: number[] = [];
  await editor.open(file);
  await editor.page.waitForTimeout(5000);
  for (let round = 0; round < 7; round++) {
    await editor.open('other.txt');
    await editor.page.waitForTimeout(700);
    await editor.page.evaluate(() => (window.firstSeen = {}));
    await editor.open(file);
    times.push((await then()) - (await firstSeen(editor, 'text')));
  }
  return median(times);
}

test('raw escapes after a switch of tabs', async () => {
  const files = ['Ordinary.thy', 'Large.thy'];
  const measure = async (editor: Editor, then: () => Promise<number>) => {
    const times: number[] = [];
    for (const file of files) times.push(await switchTo(editor, file, then));
    return times;
  };
  // No extension can draw sooner than one that answers a new editor with an empty command.
  const baselines = await withEditor(true, async (editor) => {
    await editor.evaluate(({ commands, window }) => {
      window.onDidChangeVisibleTextEditors(() => {
        globalThis.answered = commands.executeCommand('noop').then(Date.now);
      });
    });
    return measure(editor, () => editor.evaluate(() => globalThis.answered));
  });
  // That leaves out the frame that any glyph needs. This is an extension that draws one glyph and does nothing else.
  const floors = await withEditor(true, async (editor) => {
    await editor.evaluate(({ window }) => {
      const type = window.createTextEditorDecorationType({ before: { contentText: '∧' } });
      const draw = (view) => view.document.lineCount > 1 && view.setDecorations(type, [view.selection]);
      window.onDidChangeVisibleTextEditors((views) => queueMicrotask(() => views.forEach(draw)));
    });
    return measure(editor, () => firstSeen(editor, 'glyph'));
  });
  const times = await withEditor(false, (editor) => measure(editor, () => firstSeen(editor, 'glyph')));
  print(
    files.map((file, index) => ({
      name: `Raw escapes after switching to ${file}, median of 7`,
      value: `${times[index]} ms against ${baselines[index]} ms for an empty command (${(times[index] / baselines[index]).toFixed(1)}×), and ${floors[index]} ms for one glyph`,
      target: '1.5×',
    })),
  );
});
