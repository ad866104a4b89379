import type { Locator } from 'playwright-core';
import { boxAround, findCells, rowsOf, textOf } from './screen';
import { waitFor } from './wait';

/** Which appearance of a text on screen is meant, and where in it: `at` runs from 0 (left) to 1 (right). */
export interface Target {
  occurrence?: number;
  at?: number;
}

/** What one text editor shows: the active one, a side of a diff, a peek view. */
export class View {
  constructor(private readonly find: () => Locator) {}

  private get body() {
    return this.find().locator('> .overflow-guard > .editor-scrollable > .lines-content');
  }

  /** The rendered rows, character by character. */
  rows() {
    return rowsOf(this.body.locator('> .view-lines > .view-line'));
  }

  /** The rendered rows, as the user reads them. */
  async lines() {
    return (await this.rows()).map(textOf);
  }

  /** What the line with this number in the gutter (from 1) shows; undefined while it is off screen. */
  async line(number: number) {
    const index = await this.find().evaluate((editor, label) => {
      const gutter = [...editor.querySelectorAll(':scope > .overflow-guard > .margin .line-numbers')];
      const top = gutter.find((element) => element.textContent === label)?.getBoundingClientRect().y;
      if (top === undefined) return -1;
      const rows = editor.querySelectorAll(
        ':scope > .overflow-guard > .editor-scrollable > .lines-content > .view-lines > .view-line',
      );
      return [...rows].filter((row) => row.getBoundingClientRect().y < top - 2).length;
    }, String(number));
    return (await this.lines())[index];
  }

  async stickyLines() {
    return (await rowsOf(this.find().locator('.sticky-line-content'))).map(textOf);
  }

  /** Waits until `text` shows, and gives its characters with their boxes, colours and fonts. */
  cells(text: string, occurrence = 0) {
    return waitFor(`"${text}" to show`, async () => {
      const cells = findCells(await this.rows(), text, occurrence);
      return cells.length > 0 ? cells : undefined;
    });
  }

  async box(text: string, occurrence = 0) {
    return boxAround(await this.cells(text, occurrence));
  }

  async point(text: string, { occurrence = 0, at = 0.5 }: Target = {}) {
    const { x, y, width, height } = await this.box(text, occurrence);
    return { x: x + width * at, y: y + height / 2 };
  }

  async click(text: string, { clickCount = 1, modifier = '', ...target }: Target & Click = {}) {
    const { x, y } = await this.point(text, target);
    const { mouse, keyboard } = this.find().page();
    if (modifier) await keyboard.down(modifier);
    await mouse.click(x, y, { clickCount });
    if (modifier) await keyboard.up(modifier);
  }

  /** The boxes of the carets, the primary one first. */
  carets() {
    return this.body.locator('> .cursors-layer > .cursor').evaluateAll((carets) =>
      carets.map((caret) => {
        const { x, y, width, height } = caret.getBoundingClientRect();
        return { x, y, width, height };
      }),
    );
  }

  async caret() {
    return (await this.carets())[0];
  }
}

interface Click {
  clickCount?: number;
  modifier?: string;
}
