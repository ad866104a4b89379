// The blocks of the preview in the page, and where their source lines are.
import { firstIndex } from '../../../server/src/isabelle/text/ranges';

interface BlockHtml {
  readonly line: number;
  readonly html: string;
}

interface ShownBlock extends BlockHtml {
  readonly element: HTMLElement;
}

/** Source lines from `first` up to `end`, and the height on the screen that they take. */
interface Stretch {
  readonly first: number;
  readonly end: number;
  readonly top: number;
  readonly height: number;
}

export class Blocks {
  private shown: ShownBlock[] = [];

  constructor(
    private readonly container: HTMLElement,
    private readonly prepare: (element: HTMLElement) => void,
  ) {}

  /** Leaves the elements of unchanged blocks alone, so that nothing flickers and the browser keeps its place. */
  show(blocks: readonly BlockHtml[]): void {
    const spare = new Map<string, HTMLElement[]>();
    for (const { html, element } of this.shown.toReversed())
      if (spare.has(html)) spare.get(html)!.push(element);
      else spare.set(html, [element]);
    const kept = blocks.map(({ html }) => spare.get(html)?.pop());
    const gone = new Set<Element>([...spare.values()].flat());
    let next = this.container.firstElementChild;
    const removeNext = (): void => {
      const removed = next!;
      next = removed.nextElementSibling;
      removed.remove();
    };
    this.shown = blocks.map((block, index) => {
      const replaced = next && gone.has(next) ? next : undefined;
      const element = kept[index] ?? this.create(block.html, replaced);
      if (kept[index]) while (next && gone.has(next)) removeNext();
      else if (replaced) removeNext();
      if (element === next) next = element.nextElementSibling;
      else this.container.insertBefore(element, next);
      return { ...block, element };
    });
    while (next) removeNext();
  }

  /** The first line of the block around a node. */
  blockLineOf(node: Node): number | undefined {
    return this.shown.find(({ element }) => element.contains(node))?.line;
  }

  /** The element that shows a line, be it folded or left out. */
  elementOf(line: number): HTMLElement | undefined {
    const block = this.shown[this.indexOf(line)];
    return block && partsOf(block).findLast((part) => block.line + Number(part.dataset.line) <= line);
  }

  /** How far from the top of the window a line is. A line that is not in sight is where the next one is. */
  positionOf(line: number): number {
    for (let index = this.indexOf(line); index < this.shown.length; index++) {
      const found = stretchesOf(this.shown[index]).find(({ end }) => end > line);
      if (found)
        return found.top + (found.height * Math.max(0, line - found.first)) / (found.end - found.first);
    }
    return this.container.getBoundingClientRect().bottom;
  }

  /** The source line at this height in the window, with a fraction. */
  lineAt(position: number): number {
    const { shown } = this;
    const first = firstIndex(
      shown.length,
      (index) => shown[index].element.getBoundingClientRect().bottom > position,
    );
    for (const block of shown.slice(first)) {
      const found = stretchesOf(block).find(({ top, height }) => top + height > position);
      if (found)
        return found.first + ((found.end - found.first) * Math.max(0, position - found.top)) / found.height;
    }
    return shown.at(-1)?.line ?? 0;
  }

  private indexOf(line: number): number {
    return Math.max(0, firstIndex(this.shown.length, (index) => this.shown[index].line > line) - 1);
  }

  private create(html: string, replaced: Element | undefined): HTMLElement {
    const element = document.createElement('div');
    element.innerHTML = html;
    this.prepare(element);
    const [proof, before] = [element, replaced].map((block) => block?.querySelector('details'));
    if (proof && before) proof.open = before.open;
    return element;
  }
}

function partsOf({ element }: ShownBlock): HTMLElement[] {
  return [...element.querySelectorAll<HTMLElement>('[data-line]')];
}

/** Prose is cut at its paragraphs and items. */
function stretchesOf(block: ShownBlock): Stretch[] {
  return partsOf(block).flatMap((part) => {
    const { line, lastLine = line } = part.dataset;
    if (part.parentElement!.closest('[data-line]') || part.parentElement!.matches('details:not([open])'))
      return [];
    const { top, bottom } = part.getBoundingClientRect();
    const cuts = [{ line: Number(line), top }];
    for (const inner of part.querySelectorAll<HTMLElement>('[data-line]')) {
      const cut = { line: Number(inner.dataset.line), top: inner.getBoundingClientRect().top };
      if (cut.line > cuts.at(-1)!.line && cut.top >= cuts.at(-1)!.top) cuts.push(cut);
    }
    return cuts.flatMap((cut, at) => {
      const next = cuts[at + 1] ?? { line: Number(lastLine) + 1, top: bottom };
      const height = next.top - cut.top;
      return height > 0
        ? { first: block.line + cut.line, end: block.line + next.line, top: cut.top, height }
        : [];
    });
  });
}
