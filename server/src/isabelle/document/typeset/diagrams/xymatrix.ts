// Reads XY-pic's `\xymatrix`: entries, arrows between them by hops such as `[dr]`, and 2-cells.
import type { NodeStream } from '../node-stream';
import { isBlank, isCommand, type TexNode, printed, splitAt } from '../nodes';
import { isRowEnd } from '../tables';
import type { Typesetting } from '../typesetting';
import { type Arrow, diagramSvg, type Label, type GridPosition, type TwoCell } from './diagram';

const PIXELS: Record<string, number> = { pt: 1.45, pc: 17.4, em: 16, ex: 7, mm: 4.1, cm: 41, in: 105 };
const LENGTH = /(-?\d*\.?\d+)\s*(pt|pc|em|ex|mm|cm|in)/;
const MAX_LENGTH = 400;
const MAX_ENTRIES = 2000;
const TWO_CELL = /^(x|[udlr]+?)(upper|lower)?twocell$/;
/** What a 2-cell's curvatures and nudges count in. */
const TWO_CELL_UNIT = 3.5;

function pixels(text: string, fallback: number): number {
  const length = LENGTH.exec(text);
  return length
    ? Math.max(-MAX_LENGTH, Math.min(MAX_LENGTH, Number(length[1]) * PIXELS[length[2]]))
    : fallback;
}

/** `input` is just after the command, whose name may have taken the first `@` option. Undefined if not understood. */
export function diagramHtml(
  name: string,
  input: NodeStream,
  typesetting: Typesetting,
  formula: (nodes: readonly TexNode[]) => string,
): string | undefined {
  const options = name + (input.match(/^[^]*/)?.[0] ?? '');
  const gap = (axis: string): number =>
    Math.abs(pixels(new RegExp(`@${axis}?=[^@]*`).exec(options)?.[0] ?? '', 36));
  const rows = splitAt(input.argument(), isRowEnd).map((row) => splitAt(row, '&'));
  if (rows.flat().length > MAX_ENTRIES) return undefined;
  const reader = new MatrixReader(typesetting, (nodes) => (isBlank(nodes) ? '' : formula(nodes)));
  const entries = rows.map((cells, row) =>
    cells.map((nodes, column) => reader.entry(nodes, { row, column })),
  );
  const { arrows, twoCells, understood } = reader;
  return understood && arrows.length + twoCells.length <= MAX_ENTRIES
    ? diagramSvg({ entries, arrows, twoCells, columnGap: gap('C'), rowGap: gap('R') })
    : undefined;
}

class MatrixReader {
  readonly arrows: Arrow[] = [];
  readonly twoCells: TwoCell[] = [];
  understood = true;

  constructor(
    private readonly typesetting: Typesetting,
    private readonly formula: (nodes: readonly TexNode[]) => string,
  ) {}

  entry(nodes: readonly TexNode[], place: GridPosition): string {
    const input = this.typesetting.stream(nodes);
    const content: TexNode[] = [];
    for (let node; (node = input.next()) !== undefined;) {
      const twoCell = isCommand(node) ? TWO_CELL.exec(node.name) : null;
      if (isCommand(node, 'ar')) this.arrow(input, place);
      else if (twoCell) this.twoCell(input, place, twoCell[1], twoCell[2]);
      else content.push(node);
    }
    // An `@` that is left over belongs to something that we have not read.
    this.understood &&= !content.some((node) => typeof node === 'string' && node.includes('@'));
    return this.formula(content);
  }

  private target({ row, column }: GridPosition, hops: string | undefined): GridPosition {
    this.understood &&= hops !== undefined && /^[udlr\s]{1,50}$/.test(hops);
    const count = (letter: string): number => (hops ?? '').split(letter).length - 1;
    return { row: row + count('d') - count('u'), column: column + count('r') - count('l') };
  }

  private arrow(input: NodeStream, from: GridPosition): void {
    const labels: Label[] = [];
    let [style, curve, shift] = ['->', '', 0];
    let hops: string | undefined;
    for (
      let found;
      input.skipSpaces(),
        (found = input.match(/^(?:\[([^\]]*)\]|@\s*\/([^/]*)\/|@\s*<([^>]*)>|@\s*([\^_23]?)|([\^_|]))/));
    ) {
      const [, hop, bent, shifted, variant, side] = found;
      if (hop !== undefined) hops = hop;
      else if (bent !== undefined) curve = bent;
      else if (shifted !== undefined) shift = pixels(shifted, 0);
      else if (side !== undefined) labels.push(this.label(input, side));
      else {
        const written = input.group();
        this.understood &&= written !== undefined;
        style = printed(written ?? []).replace(/\s/g, '');
        if (variant === '2') style = style.replace('-', '=');
      }
    }
    const to = this.target(from, hops);
    this.arrows.push({ from, to, style, bend: bendOf(curve, from, to), shift, labels });
  }

  private label(input: NodeStream, side: string): Label {
    const [, ends, fraction] = input.match(/^\s*([-<>]*)(?:\(([\d.]+)\))?/) ?? [];
    const nearEnd = !ends || ends.includes('-') || ends === '<>' ? 0.5 : ends.startsWith('<') ? 0.25 : 0.75;
    const along = Math.min(1, Number(fraction) || nearEnd);
    if (input.match(/^\s*@/)) return { side: 0, along, html: '', isHead: input.word() === '>' };
    return { side: '_|^'.indexOf(side) - 1, along, html: this.formula(input.argument()) };
  }

  private twoCell(input: NodeStream, from: GridPosition, hops: string, half: string | undefined): void {
    const to = this.target(from, hops === 'x' ? printed(input.optional() ?? []) : hops);
    if (hops === 'x') input.argument();
    const nudge = (from: NodeStream): number =>
      Math.max(-50, Math.min(50, Number(from.match(/^\s*<(-?[\d.]+)>/)?.[1]) || 0));
    const labels: Label[] = [];
    let [curvature, drawn] = [0, true];
    for (let side; ; input.skipSpaces()) {
      curvature = nudge(input) || curvature;
      if (isCommand(input.peek(), 'omit')) drawn = (input.next(), false);
      else if ((side = input.match(/^\s*([\^_])/)?.[1])) {
        const label = this.typesetting.stream(input.argument());
        nudge(label);
        labels.push({ side: side === '^' ? 1 : -1, along: 0.5, html: this.formula(label.rest()) });
      } else break;
    }
    const sides = !drawn ? [] : half === 'upper' ? [1] : half === 'lower' ? [-1] : [1, -1];
    const bendOn = (side: number): number =>
      TWO_CELL_UNIT * (half && curvature ? curvature : side * (curvature || (half ? 8 : 4)));
    for (const side of sides) {
      const own = labels
        .filter((label) => half !== undefined || label.side === side)
        .map((label) => ({ ...label, side }));
      this.arrows.push({ from, to, style: '->', bend: bendOn(side), shift: 0, labels: own });
    }
    const message = this.typesetting.stream(input.argument());
    const isSilent = isCommand(message.peek(), 'omit') && message.next() !== undefined;
    const direction = isSilent ? 0 : message.match(/^[\^_=]/)?.[0] === '^' ? 1 : -1;
    const inner = message.peek();
    if (typeof inner === 'object' && inner.kind === 'group') message.unread(message.argument());
    this.twoCells.push({
      from,
      to,
      direction,
      shift: -TWO_CELL_UNIT * nudge(message),
      html: this.formula(message.rest()),
    });
  }
}

/** `^` and `_` bend to a side of the arrow, `u`, `dl` and their kin to a side of the page. */
function bendOf(curve: string, from: GridPosition, to: GridPosition): number {
  if (curve === '') return 0;
  const [, side] = /^\s*([\^_]|[udlr]*)/.exec(curve)!;
  const sign = (positive: string, negative: string): number =>
    Number(side.includes(positive)) - Number(side.includes(negative));
  const towardsLeft = sign('r', 'l') * (to.row - from.row) - sign('d', 'u') * (to.column - from.column);
  return (sign('^', '_') || Math.sign(towardsLeft)) * pixels(curve, 9);
}
