// Enter accepts a suggestion after each of VS Code's default keys for the list, on either kind of keyboard.
import { beforeEach, describe, expect, test } from 'vitest';
import { expectMarked, openMarked, strike } from './marked';
import { withSignalledServer } from './server-process';
import { SMALL_VIEWPORT, useEditor } from './support';

describe.each([
  ['X11; Linux x86_64', ['Control+Space', 'Control+I'], ['Control+ArrowDown', 'ArrowUp', 'PageDown']],
  [
    'Macintosh; Intel Mac OS X 10_15_7',
    ['Control+Space', 'Meta+I', 'Alt+Escape'],
    ['Control+N', 'Control+P', 'Meta+ArrowUp'],
  ],
])('%s', (system, opening, moving) => {
  const userAgent = `Mozilla/5.0 (${system}) AppleWebKit/537.36 Chrome/130.0.0.0 Safari/537.36`;
  const isThisSystem = system.startsWith('Macintosh') === (process.platform === 'darwin');
  const editor = useEditor({ viewport: SMALL_VIEWPORT, ...(!isThisSystem && { userAgent }) });
  const rows = () => editor.currentSuggestions();
  beforeEach(() => editor.reset());

  test.each(opening)('%s opens a list', async (key) => {
    await openMarked(editor, 'term "a ==⌶"');
    await editor.press(key);
    await expect.poll(rows).toContainEqual(expect.objectContaining({ label: '\\<equiv>', focused: true }));
    await editor.press('Enter');
    await expectMarked(editor, 'term "a \\<equiv>⌶"');
  });

  async function openByTyping() {
    await openMarked(editor, 'term "a <-⌶"');
    await strike(editor, '>');
    await expect.poll(async () => (await rows()).length).toBeGreaterThan(1);
  }

  test.each(['asked for', 'moved in'])(
    'a list stays %s when VS Code fetches it again for a new provider',
    async (how) => {
      if (how === 'moved in') {
        await openByTyping();
        await editor.press('ArrowDown');
        await editor.settle();
      } else {
        await openMarked(editor, 'term "a ==⌶"');
        await editor.press(opening[0]);
        await expect.poll(rows).toContainEqual(expect.objectContaining({ label: '\\<equiv>' }));
      }
      await editor.evaluate(({ CompletionItem, languages }) => {
        const late = Object.assign(new CompletionItem('late'), { sortText: '~' });
        globalThis.late = languages.registerCompletionItemProvider('isabelle', {
          provideCompletionItems: () => [late],
        });
      });
      try {
        await expect.poll(rows).toContainEqual(expect.objectContaining({ label: 'late' }));
        const { label } = (await rows()).find(({ focused }) => focused)!;
        await editor.press('Enter');
        await expect.poll(() => editor.text()).toContain(label);
      } finally {
        await editor.evaluate(() => globalThis.late.dispose());
      }
    },
  );

  test('a request that VS Code cancels does not take Enter from the list that stays open', async () => {
    await openMarked(editor, 'term "⌶"');
    await strike(editor, '\\an');
    await expect.poll(rows).toContainEqual(expect.objectContaining({ label: '\\<and>', focused: true }));
    await withSignalledServer(editor, 'SIGSTOP', async (pid) => {
      try {
        // Each new provider cancels the request under way, and is asked first in the next.
        await editor.evaluate(({ languages }) => {
          globalThis.added = [
            languages.registerCompletionItemProvider('isabelle', { provideCompletionItems: () => [] }),
          ];
        });
        await editor.settle();
        await editor.evaluate(({ languages }, pid) => {
          const answerOnlyTheCancelled = () => {
            process.kill(pid, 'SIGCONT');
            Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
            process.kill(pid, 'SIGSTOP');
            return [];
          };
          globalThis.added.push(
            languages.registerCompletionItemProvider('isabelle', {
              provideCompletionItems: answerOnlyTheCancelled,
            }),
          );
        }, pid);
        await editor.settle();
        await editor.press('Enter');
        await expectMarked(editor, 'term "\\<and>⌶"');
      } finally {
        await editor.evaluate(() => globalThis.added.reverse().forEach((provider) => provider.dispose()));
      }
    });
  });

  test.each([...moving, opening[0]])('%s in a list that came by itself', async (key) => {
    await openByTyping();
    await editor.press(key);
    await editor.settle();
    const { label } = (await rows()).find(({ focused }) => focused)!;
    await editor.press('Enter');
    await expectMarked(editor, `term "a ${label}⌶"`);
  });
});
