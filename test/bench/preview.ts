// From a key press in a real VS Code to the painted preview, in a theory of about 2,000 lines.
import { basename } from 'node:path';
import { test } from 'vitest';
import { previewFrame } from '../editor/preview-frame';
import { launchEditor } from '../editor/support';
import { corpusTheories } from '../support/corpus';
import { p50AndP95, print } from './measure';

const LINES = 2000;
const KEYS = 'abcdefghijklmno';
const KEY_INTERVAL_MS = 150;

const lineCount = (text: string) => text.split('\n').length;
const [{ path, text }] = corpusTheories()
  .filter(({ text }) => lineCount(text) >= LINES && text.includes('text \\<open>', text.length / 2))
  .sort((a, b) => lineCount(a.text) - lineCount(b.text));

/** Runs in the preview's page. A message posted from an animation frame arrives once that frame is painted. */
function notePaints(blocks: Element) {
  new MutationObserver(() =>
    requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => window.painted?.(Date.now());
      port2.postMessage(0);
    }),
  ).observe(blocks, { childList: true });
}

test('the preview follows an edit', async () => {
  const editor = await launchEditor({ files: { [basename(path)]: text } });
  try {
    await editor.open(basename(path));
    await editor.command('thy.showPreviewToSide');
    const blocks = previewFrame(editor).locator('#blocks');
    await blocks.locator('.line').last().waitFor({ state: 'attached', timeout: 60_000 });
    await blocks.evaluate(notePaints);
    await editor.page.evaluate(() =>
      addEventListener('keydown', () => (window.pressedAt = Date.now()), true),
    );
    const times: number[] = [];
    for (const before of ['text \\<open>', 'lemma ']) {
      await editor.select(text.indexOf(before, text.length / 2) + before.length);
      await editor.page.waitForTimeout(3000);
      for (const key of KEYS) {
        await blocks.evaluate(
          () => void (window.next = new Promise((resolve) => (window.painted = resolve))),
        );
        await editor.page.keyboard.press(key);
        const painted = await blocks.evaluate(() => window.next);
        times.push(painted - (await editor.page.evaluate(() => window.pressedAt)));
        await editor.page.waitForTimeout(KEY_INTERVAL_MS);
      }
    }
    print([
      {
        name: `Key press to painted preview, ${lineCount(text)} lines, p50 / p95 of ${times.length}`,
        value: p50AndP95(times),
        target: '150 ms',
      },
    ]);
  } finally {
    await editor.close();
  }
});
