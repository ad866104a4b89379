// What the user waits for, in a real VS Code, in the corpus's largest theory.
import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { type Editor, launchEditor, waitFor } from '../editor/support';
import { corpusFolder } from '../support/corpus';
import { largestTheory, percentile, print } from './measure';

const text = readFileSync(largestTheory(corpusFolder), 'utf8');
const KEYS = 'have "f x = g y" using assms by simp '.repeat(4);
const KEY_INTERVAL_MS = 110;
const ROUNDS = 2;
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
    if (!window.firstSeen.text && document.querySelector('.view-line')) window.firstSeen.text = Date.now();
    if (!window.firstSeen.glyph && document.querySelector(glyph)) window.firstSeen.glyph = Date.now();
  }).observe(document, { subtree: true, childList: true });
}

async function withEditor<T>(withoutExtension: boolean, use: (editor: Editor) => Promise<T>) {
  const editor = await launchEditor({ files: { 'Large.thy': text }, withoutExtension });
  try {
    await editor.page.addInitScript(instrument, GLYPH);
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

/** The time from the text's showing to the moment that `then` gives, for each of several openings. */
async function reopen(editor: Editor, then: () => Promise<number>) {
  const times: number[] = [];
  for (let round = 0; round < 9; round++) {
    await editor.reset();
    await editor.page.waitForTimeout(2000);
    await editor.page.evaluate(() => (window.firstSeen = {}));
    await editor.open('Large.thy');
    times.push((await then()) - (await firstSeen(editor, 'text')));
  }
  return median(times).toFixed(0);
}

/** No extension can draw sooner than one that answers a new editor with an empty command. */
async function emptyAnswer(editor: Editor) {
  await editor.evaluate(({ commands, window }) => {
    window.onDidChangeVisibleTextEditors(() => {
      globalThis.answered = commands.executeCommand('noop').then(Date.now);
    });
  });
  return reopen(editor, () => editor.evaluate(() => globalThis.answered));
}

test('first glyph', async () => {
  const baseline = await withEditor(true, emptyAnswer);
  await withEditor(false, async (editor) => {
    const cold: number[] = [];
    for (let round = 0; round < 5; round++) {
      await editor.page.waitForTimeout(3000);
      await editor.reload();
      const glyph = await firstSeen(editor, 'glyph');
      const marks = await editor.evaluate(() => globalThis.MonacoPerformanceMarks.getMarks());
      cold.push(
        glyph -
          marks.find(({ name }) => name.endsWith('willLoadExtensionCode/isabelle-thy.isabelle-thy'))
            .startTime,
      );
    }
    const warm = await reopen(editor, () => firstSeen(editor, 'glyph'));
    print([
      {
        name: 'First glyph after activation starts, median of 5',
        value: `${median(cold).toFixed(0)} ms`,
        target: '500 ms',
      },
      {
        name: 'First glyph after the text shows, warm, median of 9',
        value: `${warm} ms against ${baseline} ms for an empty command without the extension`,
        target: '50 ms',
      },
    ]);
  });
});
