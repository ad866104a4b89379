import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SimulatedEditor } from './simulated-editor';
import { SimulatedVim } from './simulated-vim';

test.each([
  ['⌶.', 'i--> x /\\ \\alpha y', '\\<longrightarrow> x \\<and> \\<alpha> y⌶.'],
  ['⌶\\<and>b', 'liZ', '\\<and>Z⌶b'],
  ['⌶\\<and>', 'aZ', '\\<and>Z⌶'],
  ['⌶\\<and>b', 'rX', '⌶Xb'],
  ['⌶\\<and>b', 'r∨', '⌶\\<or>b'],
  ['⌶a\\<and>', '$x', '⌶a'],
  ['⌶x\\<^sub>1y', 'lx', 'x⌶y'],
  ['a⌶\\<and>\\<or>b', 'vl', 'a⟪\\<and>\\<or>⟫b'],
  ['a\\<and>⌶\\<or>b', 'vhd', 'a⌶b'],
  ['a⌶\\<and>b', 'xu', 'a⌶\\<and>b'],
  ['a⌶\\<and>\\<or>b', 'xxu', 'a⌶\\<or>b'],
  ['a⌶\\<and>\\<or>b', 'xuxxuu', 'a⌶\\<and>\\<or>b'],
])('%s + %s', async (before, keys, after) => {
  expect(await new SimulatedVim(before).typeSlowly(keys), 'slowly').toBe(after);
  const fast = new SimulatedVim(before);
  for (const key of keys) fast.press(key);
  expect(await fast.settle(), 'at once').toBe(after);
});

describe('the outcome does not depend on timing', () => {
  const padding = 'x'.repeat(90);
  const before = `${padding}\\<or>y\\<^sub>1\\<le>⌶\\<and>\\<not>z${padding}`;
  const timing = fc.array(fc.array(fc.constantFrom('engine', 'editor'), { maxLength: 16 }), { minLength: 1 });

  async function check(
    vocabulary: string[],
    start: string,
    slowly: (keys: string) => Promise<string>,
  ): Promise<void> {
    const typed = fc
      .array(fc.constantFrom(...vocabulary), { maxLength: start === 'i' ? 8 : 3 })
      .map((words) => words.join(''));
    await fc.assert(
      fc.asyncProperty(typed, timing, async (keys, deliveries) => {
        const editor = new SimulatedVim(before);
        for (const [index, key] of [...start, ...keys].entries()) {
          editor.press(key);
          for (const side of deliveries[index % deliveries.length]) await editor.deliver(side);
        }
        expect(await editor.settle()).toBe(await slowly(keys));
      }),
      { seed: 1, numRuns: 100 },
    );
  }

  test('typing gives what it gives without Vim', () =>
    check([...'ab =>⌫∧', '==>', '/\\', '\\in', '\\and', '⌫⌫'], 'i', (keys) =>
      new SimulatedEditor(before).typeSlowly(keys),
    ));

  // Longer bursts can give the very events of other keys, such as those of an undo.
  test.each([
    ['up to three commands', [...'hlx', 'rX', 'iZ⎋', 'aZ⎋', 'a=>⎋', 'i\\in ⎋', 'a⌫⎋']],
    ['up to three in Visual mode', [...'hl', 'vd', 'vld', 'vhd', 'vllhd', 'vl⎋', 'vh⎋']],
  ])('%s', (_, vocabulary) => check(vocabulary, '', (keys) => new SimulatedVim(before).typeSlowly(keys)));
});
