// Keys taken over by another extension: by a small imitation always, and by VSCodeVim if THY_VIM names its .vsix.
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { expectMarked, strike } from './marked';
import { type Editor, SMALL_VIEWPORT, useEditor } from './support';

const { THY_VIM } = process.env;
const MODAL = join(import.meta.dirname, 'support/modal');
const DELAYS = [0, 15, 80];

const TYPING = [
  ['⌶', 'i--> x /\\ \\alpha y', '\\<longrightarrow> x \\<and> \\<alpha> y⌶'],
  ['⌶.', 'ia=>⌫b [| P |]⌫', 'ab \\<lbrakk> P ⌶.'],
];
const COMMANDS = [
  ['⌶\\<and>b', 'liZ', '\\<and>Z⌶b'],
  ['⌶\\<and>\\<or>b', 'llh', '\\<and>⌶\\<or>b'],
  ['\\<and>⌶\\<or>b', 'aZ⎋', '\\<and>\\<or>⌶Zb'],
  ['\\<and>\\<or>⌶Zb', 'hrX', '\\<and>⌶XZb'],
  ['a⌶\\<and>\\<or>\\<le>b', 'xx', 'a⌶\\<le>b'],
  ['a⌶\\<and>\\<or>', 'lllx', 'a⌶\\<and>'],
  ['a⌶\\<and>\\<or>bc', 'vld', 'a⌶bc'],
];

/** In these a key can overtake a correction and leave no trace (docs/typing.md), so each waits for the one before. */
const UNHURRIED = [['⌶a', 'a=>⎋x', '⌶a']];

/** Resolves when the extension has handled the keys so far. */
function idle(editor: Editor): Promise<void> {
  return editor.evaluate(async ({ commands }) => {
    await commands.executeCommand('noop');
    await new Promise((reached) => {
      const command = `test.idle${Math.random()}`;
      commands.registerCommand(command, reached);
      void commands.executeCommand('vim.remap', { commands: [{ command }] });
    });
  });
}

async function open(editor: Editor, marked: string): Promise<void> {
  await editor.openNew(marked.replace('⌶', ''));
  await strike(editor, '⎋');
  await idle(editor);
  await editor.select(marked.indexOf('⌶'));
  await idle(editor);
}

function check(editor: Editor, rows: string[][], delays = DELAYS): void {
  describe.each(delays)('%i ms between keys', (delay) => {
    test.each(rows)('%s + %s', async (before, keys, after) => {
      await open(editor, before);
      await strike(editor, keys, delay);
      await expectMarked(editor, after);
    });
  });
}

function checkUnhurried(editor: Editor, rows: string[][]): void {
  test.each(rows)('%s + %s, key by key', async (before, keys, after) => {
    await open(editor, before);
    for (const key of keys) {
      await strike(editor, key);
      await idle(editor);
      await editor.settle();
    }
    await expectMarked(editor, after);
  });
}

/** Each row is a text, followed by pairs of keys and the text that they give. */
function checkSteps(editor: Editor, rows: string[][]): void {
  test.each(
    rows.map(([before, ...steps]) => [before, steps.filter((_, index) => index % 2 === 0).join(' '), steps]),
  )('%s + %s', async (before, _, steps) => {
    await open(editor, before);
    for (let step = 0; step < steps.length; step += 2) {
      await (steps[step] === '^R' ? editor.press('Control+R') : strike(editor, steps[step], 40));
      await expectMarked(editor, steps[step + 1]);
    }
  });
}

describe('an imitation of VSCodeVim', () => {
  const editor = useEditor({ extensions: [MODAL], viewport: SMALL_VIEWPORT });
  beforeEach(() => editor.reset());
  check(editor, [...TYPING, ...COMMANDS], [0, 30]);
  checkUnhurried(editor, UNHURRIED);
  checkSteps(editor, [['a⌶\\<and>b', 'x', 'a⌶b', 'u', 'a⌶\\<and>b']]);

  describe('that offers no place in its queue', () => {
    beforeEach(async () => {
      await editor.configure('vim.disableExtension', true);
      return () => editor.configure('vim.disableExtension');
    });
    // Without a place in the queue, only a correction that ends before the next key is safe.
    checkUnhurried(editor, TYPING);
  });
});

describe.skipIf(!THY_VIM)(`VSCodeVim${THY_VIM ? '' : ' (skipped: THY_VIM does not name its .vsix)'}`, () => {
  const editor = useEditor({ packages: [THY_VIM!] });
  beforeEach(async () => {
    await editor.evaluate(({ extensions }) => extensions.getExtension('vscodevim.vim')!.activate());
    await editor.reset();
  });

  check(editor, [...TYPING, ...COMMANDS, ['⌶x\\<^sub>1 y', 'lx', 'x⌶ y']]);
  checkUnhurried(editor, [
    ...UNHURRIED,
    ['a\\<and>⌶b', 'i←←x→y⌦', 'xay⌶b'],
    ['⌶a\n\\<or>', 'A =>⏎b⎋jx', 'a \\<Rightarrow>\nb\n⌶'],
  ]);

  checkSteps(editor, [
    ['a⌶\\<and>b', 'x', 'a⌶b', 'u', 'a⌶\\<and>b', '^R', 'a⌶b', 'u', 'a⌶\\<and>b'],
    ['⌶\\<and>\\<or>b', 'rX', '⌶X\\<or>b', 'l.', 'X⌶Xb', 'u', 'X⌶\\<or>b', 'u', '⌶\\<and>\\<or>b'],
    ['⌶\\<and>\\<or>b', 'x', '⌶\\<or>b', '.', '⌶b'],
    ['⌶\\<and>\\<or>b', 'xp', '\\<or>⌶\\<and>b'],
    [
      '⌶a',
      'a =>',
      'a \\<Rightarrow>⌶',
      '⎋',
      'a ⌶\\<Rightarrow>',
      '.',
      'a \\<Rightarrow> ⌶\\<Rightarrow>',
      'uu',
      '⌶a',
    ],
    [
      '⌶\\<and> b \\<or>',
      'w',
      '\\<and> ⌶b \\<or>',
      '$',
      '\\<and> b ⌶\\<or>',
      'b',
      '\\<and> ⌶b \\<or>',
      'D',
      '\\<and>⌶ ',
    ],
    ['a⌶\\<and>b', 'v', 'a⟪\\<and>⟫b', 'y', 'a⌶\\<and>b', 'P', 'a⌶\\<and>\\<and>b'],
    [
      'a\\<and>⌶\\<or>b',
      'v',
      'a\\<and>⟪\\<or>⟫b',
      'h',
      'a⟪\\<and>\\<or>⟫b',
      'd',
      'a⌶b',
      'u',
      'a⌶\\<and>\\<or>b',
    ],
    ['⌶\\<and>\\<or>b', 'vl', '⟪\\<and>\\<or>⟫b', 'rX', '⌶XXb'],
    ['⌶\\<and>\\<or>\nb', 'V', '⟪\\<and>\\<or>⟫\nb', 'd', '⌶b', 'u', '⌶\\<and>\\<or>\nb'],
    ['⌶a\\<le>b', 'x', '⌶\\<le>b', '~', '\\<le>⌶b'],
    ['⌶\\<and> b', 'cwX', 'X⌶ b'],
    ['⌶\\<and>\\<or>b', 'RXY', 'XY⌶b'],
    ['⌶\\<and> b', ':s/and/or/⏎', '⌶\\<or> b', 'u', '⌶\\<and> b'],
    ['⌶n \\<in> \\<nu>', ':s/n/m/g⏎', '⌶m \\<in> \\<nu>', 'u', '⌶n \\<in> \\<nu>'],
    ['⌶a \\<and> b', 'gUU', '⌶A \\<and> B', 'u', '⌶a \\<and> b', '^R', '⌶A \\<and> B'],
    ['⌶P \\<Longrightarrow> Q', 'gu$', '⌶p \\<Longrightarrow> q'],
    ['⌶\\<Longrightarrow>b', 'v', '⟪\\<Longrightarrow>⟫b', 'u', '⌶\\<Longrightarrow>b'],
    ['a⌶\\<and>b', 'RZ', 'aZ⌶b', '⌫', 'a⌶\\<and>b'],
    ['a ⌶\\<and>', 'da<', 'a ⌶\\<and>'],
    ['⌶\\<and>b', '3~', '\\<and>⌶b'],
  ]);

  test("the editor's own undo takes a command together with its correction", async () => {
    await open(editor, 'a⌶\\<and>b');
    await strike(editor, 'x');
    await expectMarked(editor, 'a⌶b');
    for (const [command, text] of [
      ['undo', 'a\\<and>b'],
      ['redo', 'ab'],
    ]) {
      await editor.command(command);
      await idle(editor);
      await editor.settle();
      await expect.poll(() => editor.text()).toBe(text);
    }
  });

  test.each([
    ['a => \\an', '⏎', 'term "a \\<Rightarrow> \\<and>'],
    ['a ==', '⇥', 'term "a \\<equiv>'],
  ])('%s accepted by %s', async (keys, accept, line) => {
    await open(editor, 'term "⌶"');
    await strike(editor, `i${keys}`, 40);
    await expect.poll(async () => (await editor.currentSuggestions())[0]?.label).toBe(line.split(' ').at(-1));
    await strike(editor, accept);
    await expectMarked(editor, `${line}⌶"`);
    await strike(editor, ' b⌫⌫⎋', 40);
    await expectMarked(editor, `${line.replace(/\S+$/, '⌶$&')}"`);
    await expect.poll(() => editor.line(1)).not.toContain('\\');
    await editor.screenshot('vim');
  });
});
