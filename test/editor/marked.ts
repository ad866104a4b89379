import { expect } from 'vitest';
import type { Editor } from './support';

const KEYS = {
  '⌫': 'Backspace',
  '⌦': 'Delete',
  '←': 'ArrowLeft',
  '→': 'ArrowRight',
  '↑': 'ArrowUp',
  '↓': 'ArrowDown',
  '⇐': 'Shift+ArrowLeft',
  '⇒': 'Shift+ArrowRight',
  '⏎': 'Enter',
  '⇥': 'Tab',
  '⎋': 'Escape',
};

/** Opens a new theory with a caret at each ⌶. */
export async function openMarked(editor: Editor, marked: string, name?: string) {
  const pieces = marked.split('⌶');
  const file = await editor.openNew(pieces.join(''), name);
  if (pieces.length > 1)
    await editor.select(...pieces.slice(1).map((_, index) => pieces.slice(0, index + 1).join('').length));
  return file;
}

/** Presses real keys; see `KEYS` for the special ones. With no delay, a key does not even wait for the one before. */
export async function strike(editor: Editor, keys: string, delay = 0) {
  const pressed = [];
  for (const key of keys) {
    pressed.push(editor.page.keyboard.press(KEYS[key] ?? key));
    if (delay > 0 || /[⇐⇒]/.test(key)) await pressed.at(-1);
    if (delay > 0) await editor.page.waitForTimeout(delay);
  }
  await Promise.all(pressed);
}

/** The buffer with ⌶ at each caret and ⟪ ⟫ around each selection. */
export function marked(editor: Editor) {
  return editor.evaluate(({ window }) => {
    const { document, selections } = window.activeTextEditor;
    return selections
      .toSorted((a, b) => b.start.compareTo(a.start))
      .map(({ start, end }) => [document.offsetAt(start), document.offsetAt(end)])
      .reduce(
        (text, [start, end]) =>
          text.slice(0, start) + (start === end ? '⌶' : `⟪${text.slice(start, end)}⟫`) + text.slice(end),
        document.getText(),
      );
  });
}

/** Also makes sure that no correction follows. */
export async function expectMarked(editor: Editor, expected: string) {
  await expect.poll(() => marked(editor)).toBe(expected);
  await editor.settle();
  await expect.poll(() => marked(editor)).toBe(expected);
}
