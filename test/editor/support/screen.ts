import type { Locator } from 'playwright-core';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** One visible character of the text, or the whole content of one decoration. */
export interface Cell extends Box {
  text: string;
  /** Drawn by a `::before` or `::after` decoration. */
  drawn: boolean;
  color: string;
  fontFamily: string;
  fontSize: number;
  fontStyle: string;
  fontWeight: string;
}

/** Runs in the page: what each element shows, top to bottom. As JSON, which travels far faster than Playwright's objects. */
function readRows(elements: Element[]): string {
  const isHidden = (style: CSSStyleDeclaration) =>
    style.display === 'none' || style.visibility === 'hidden' || parseFloat(style.fontSize) === 0;
  const cellsIn = ({ color, fontFamily, fontSize, fontStyle, fontWeight }: CSSStyleDeclaration) => {
    const look = { color, fontFamily, fontSize: parseFloat(fontSize), fontStyle, fontWeight };
    return (text: string, { x, y, width, height }: DOMRect, drawn: boolean): Cell => ({
      text: text.replaceAll('\u00a0', ' '),
      ...{ drawn, x, y, width, height },
      ...look,
    });
  };
  const decoration = (element: Element, pseudo: string): Cell[] => {
    const style = getComputedStyle(element, pseudo);
    const quoted = /^"(.+)"$/s.exec(style.content)?.[1];
    if (!quoted || isHidden(style)) return [];
    const text = quoted.replace(/\\(?:([\da-f]{1,6}) ?|(.))/gi, (_, hex, plain) =>
      hex ? String.fromCodePoint(parseInt(hex, 16)) : plain,
    );
    return [cellsIn(style)(text, element.getBoundingClientRect(), true)];
  };
  // The document updates every range that was ever made, until it is collected.
  const range = document.createRange();
  const characters = (node: Text, cell: ReturnType<typeof cellsIn>): Cell[] =>
    // VS Code pads rendered white space with zero-width non-joiners.
    [...node.data.matchAll(/[^\u200c]/gu)].map(({ 0: text, index }) => {
      range.setStart(node, index);
      range.setEnd(node, index + text.length);
      return cell(text, range.getBoundingClientRect(), false);
    });
  const cells = (element: Element): Cell[] => {
    const style = getComputedStyle(element);
    if (style.display === 'none') return [];
    const inner = [...element.childNodes].flatMap((child) => {
      if (child instanceof Element) return cells(child);
      return child instanceof Text && !isHidden(style) ? characters(child, cellsIn(style)) : [];
    });
    return [...decoration(element, '::before'), ...inner, ...decoration(element, '::after')];
  };
  elements.sort((a, b) => a.getBoundingClientRect().y - b.getBoundingClientRect().y);
  return JSON.stringify(elements.map(cells));
}

export const textOf = (cells: Cell[]) => cells.map((cell) => cell.text).join('');

/** What the matched elements show, top to bottom: hidden text left out, decorations included. */
export const rowsOf = async (elements: Locator): Promise<Cell[][]> =>
  JSON.parse(await elements.evaluateAll(readRows));

/** The cells of the `occurrence`th appearance of `text`; none if it is not shown. */
export function findCells(rows: Cell[][], text: string, occurrence = 0) {
  for (const row of rows) {
    const owners = row.flatMap((cell) => Array<Cell>(cell.text.length).fill(cell));
    const shown = textOf(row);
    for (let at = shown.indexOf(text); at >= 0; at = shown.indexOf(text, at + 1)) {
      if (occurrence-- === 0) return [...new Set(owners.slice(at, at + text.length))];
    }
  }
  return [];
}

export function boxAround(cells: Box[]): Box {
  const x = Math.min(...cells.map((cell) => cell.x));
  const y = Math.min(...cells.map((cell) => cell.y));
  const right = Math.max(...cells.map((cell) => cell.x + cell.width));
  const bottom = Math.max(...cells.map((cell) => cell.y + cell.height));
  return { x, y, width: right - x, height: bottom - y };
}
