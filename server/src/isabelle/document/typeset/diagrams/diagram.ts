// A commutative diagram on a grid, and its picture. Lengths are pixels at a font size of 16.
import { withoutTags } from '../../html';

export interface GridPosition {
  readonly row: number;
  readonly column: number;
}

export interface Label {
  readonly html: string;
  /** 1 for the left of the arrow's direction, -1 for the right, 0 for on it. */
  readonly side: number;
  /** From 0 at the start to 1 at the end. */
  readonly along: number;
  /** An arrowhead there, in place of text. */
  readonly isHead?: boolean;
}

export interface Arrow {
  readonly from: GridPosition;
  readonly to: GridPosition;
  /** In XY-pic's notation, such as `->`, `.>` or `=`. */
  readonly style: string;
  /** How far its middle, and all of it, is moved to the left. */
  readonly bend: number;
  readonly shift: number;
  readonly labels: readonly Label[];
}

/** A short double arrow across the middle of the way between two places. */
export interface TwoCell {
  readonly from: GridPosition;
  readonly to: GridPosition;
  readonly html: string;
  /** 1 to the left, -1 to the right, 0 for the label alone. */
  readonly direction: number;
  readonly shift: number;
}

export interface Diagram {
  /** HTML, by row and column. */
  readonly entries: readonly (readonly string[])[];
  readonly arrows: readonly Arrow[];
  readonly twoCells: readonly TwoCell[];
  readonly columnGap: number;
  readonly rowGap: number;
}

type Point = readonly [x: number, y: number];

const ENTRY_HEIGHT = 16;
const LABEL_SCALE = 0.8;
const MARGIN = 5;

const plus = ([x, y]: Point, [dx, dy]: Point, factor = 1): Point => [x + dx * factor, y + dy * factor];
const leftOf = ([x, y]: Point): Point => [y, -x];
const written = (...points: Point[]): string =>
  points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(' ');

function direction(from: Point, to: Point): Point {
  const [x, y] = plus(to, from, -1);
  const length = Math.hypot(x, y) || 1;
  return [x / length, y / length];
}

/** A page is written without a browser, so the width of a formula is estimated from its characters. */
function widthOf(html: string): number {
  const text = withoutTags(html).replace(/&\w+;/g, '&');
  const spaces = [...html.matchAll(/<mspace width="([\d.]+)em"/g)].reduce(
    (sum, [, width]) => sum + Number(width),
    0,
  );
  const relations = text.match(/[=×⊗→+]/g)?.length ?? 0;
  const scripts = html.match(/<msu[bp]/g)?.length ?? 0;
  const scale = html.includes('scriptlevel="1"') ? 0.75 : 1;
  return ([...text].length * 8.4 + relations * 10 - scripts * 3 + spaces * 16) * scale;
}

function centres(sizes: readonly number[], gap: number): number[] {
  let edge = 0;
  return sizes.map((size) => (edge += size + gap) - gap - size / 2);
}

export function diagramSvg(diagram: Diagram): string {
  return new Picture(diagram).svg();
}

class Picture {
  private readonly xs: number[];
  private readonly ys: number[];
  private readonly shapes: string[] = [];
  private readonly texts: string[] = [];
  private readonly extent: Point[] = [];

  constructor(private readonly diagram: Diagram) {
    const { entries, columnGap, rowGap } = diagram;
    const columns = Array.from({ length: Math.max(...entries.map((row) => row.length)) }, (_, column) =>
      Math.max(...entries.map((row) => widthOf(row[column] ?? ''))),
    );
    this.xs = centres(columns, columnGap);
    this.ys = centres(
      entries.map((row) => (row.some(Boolean) ? ENTRY_HEIGHT : 0)),
      rowGap,
    );
  }

  svg(): string {
    const { entries, arrows, twoCells } = this.diagram;
    entries.forEach((cells, row) =>
      cells.forEach((html, column) => this.text(html, this.centre({ row, column }), 'entry')),
    );
    arrows.forEach((arrow) => this.arrow(arrow));
    twoCells.forEach((cell) => this.twoCell(cell));
    const [xs, ys] = [0, 1].map((axis) => [0, ...this.extent.map((point) => point[axis])]);
    const corner: Point = [Math.min(...xs) - MARGIN, Math.min(...ys) - MARGIN];
    const size = plus([Math.max(...xs) + MARGIN, Math.max(...ys) + MARGIN], corner, -1);
    const [width, height] = size.map((length) => `${(length / 16).toFixed(2)}em`);
    const box = written(corner, size);
    return `<svg class="diagram" viewBox="${box}" width="${width}" height="${height}">${this.shapes.join('')}${this.texts.join('')}</svg>`;
  }

  /** An arrow may lead a little beyond the grid. */
  private centre({ row, column }: GridPosition): Point {
    const at = (centres: readonly number[], index: number, gap: number): number => {
      const nearest = Math.max(0, Math.min(centres.length - 1, index));
      return centres[nearest] + (index - nearest) * gap;
    };
    return [at(this.xs, column, this.diagram.columnGap), at(this.ys, row, this.diagram.rowGap)];
  }

  /** Where a line from a place's centre leaves its entry. */
  private edge(place: GridPosition, towards: Point): Point {
    const html = this.diagram.entries[place.row]?.[place.column];
    const centre = this.centre(place);
    const [x, y] = direction(centre, towards);
    const [width, height] = html ? [widthOf(html) / 2 + MARGIN, ENTRY_HEIGHT / 2 + MARGIN] : [MARGIN, MARGIN];
    return plus(centre, [x, y], Math.min(width / Math.abs(x), height / Math.abs(y), 1000));
  }

  private arrow({ from, to, style, bend, shift, labels }: Arrow): void {
    const [a, b] = [this.centre(from), this.centre(to)];
    const left = leftOf(direction(a, b));
    const pull = plus(plus([0, 0], plus(a, b), 0.5), left, 2 * bend);
    const [start, control, end] = [this.edge(from, pull), pull, this.edge(to, pull)].map((point) =>
      plus(point, left, shift),
    );
    const at = (t: number): Point => {
      const [first, last] = bend === 0 ? [plus(a, left, shift), plus(b, left, shift)] : [start, end];
      return plus(plus(plus([0, 0], first, (1 - t) ** 2), control, 2 * t * (1 - t)), last, t ** 2);
    };
    const through = bend === 0 ? plus([0, 0], plus(start, end), 0.5) : control;
    if (style !== '') this.stroke(start, through, end, style);
    this.extent.push(start, at(0.5), end);
    for (const { html, side, along, isHead } of labels) {
      if (isHead) this.head(at(along), direction(at(along - 0.01), at(along)));
      else this.label(html, at(along), plus([0, 0], left, side));
    }
  }

  private stroke(start: Point, control: Point, end: Point, style: string): void {
    const kind = /[.:]/.test(style) ? ' class="dotted"' : style.includes('--') ? ' class="dashed"' : '';
    const [leaving, arriving] = [direction(control, start), direction(control, end)];
    const isDouble = /[=:]/.test(style);
    for (const offset of isDouble ? [-1.5, 1.5] : [0]) {
      const last = plus(end, arriving, isDouble && style.endsWith('>') ? -3 : 0);
      const [first, ...rest] = [start, control, last].map((point) => plus(point, leftOf(arriving), offset));
      this.shapes.push(`<path${kind} d="M${written(first)}Q${written(...rest)}"/>`);
    }
    if (style.endsWith('>')) this.head(end, arriving);
    if (style.endsWith('>>')) this.head(plus(end, arriving, -4), arriving);
    if (style.startsWith('<')) this.head(start, leaving);
    const across = (length: number): Point => plus(start, leftOf(arriving), length);
    if (/^>./.test(style)) this.head(plus(start, leaving, -5), plus([0, 0], leaving, -1));
    else if (style.startsWith('|')) this.shapes.push(`<path d="M${written(across(3), across(-3))}"/>`);
    else if (/^[\^_]?[({]/.test(style))
      this.shapes.push(`<path d="M${written(start)}A3 3 0 0 1 ${written(across(6))}"/>`);
  }

  private head(tip: Point, heading: Point): void {
    const barb = (side: number): Point => plus(plus(tip, heading, -5.5), leftOf(heading), 3.8 * side);
    const waist = plus(tip, heading, -3.5);
    this.shapes.push(`<path d="M${written(barb(1))}Q${written(waist, tip)}Q${written(waist, barb(-1))}"/>`);
  }

  private twoCell({ from, to, html, direction: sign, shift }: TwoCell): void {
    const [a, b] = [this.centre(from), this.centre(to)];
    const forward = direction(a, b);
    const middle = plus(plus([0, 0], plus(a, b), 0.5), leftOf(forward), shift);
    const half = plus([0, 0], leftOf(forward), 7 * sign);
    if (sign !== 0) this.stroke(plus(middle, half, -1), middle, plus(middle, half), '=>');
    this.label(html, middle, sign === 0 ? [0, 0] : forward);
  }

  /** Beside a point, so far in a direction that it does not touch the line through the point. */
  private label(html: string, point: Point, [x, y]: Point): void {
    const clearance = (Math.abs(x) * widthOf(html) + Math.abs(y) * ENTRY_HEIGHT) * (LABEL_SCALE / 2) + 4;
    this.text(html, plus(point, [x, y], clearance), x === 0 && y === 0 ? 'label on-line' : 'label');
  }

  private text(html: string, centre: Point, kind: string): void {
    if (!html) return;
    const half: Point = [
      (widthOf(html) * (kind === 'entry' ? 1 : LABEL_SCALE)) / 2 + 2,
      ENTRY_HEIGHT / 2 + 2,
    ];
    const [x, y] = plus(centre, half, -1).map((length) => length.toFixed(1));
    const box = `x="${x}" y="${y}" width="${(2 * half[0]).toFixed(1)}" height="${2 * half[1]}"`;
    this.texts.push(`<foreignObject ${box}><span class="${kind}">${html}</span></foreignObject>`);
    this.extent.push(plus(centre, half, -1), plus(centre, half));
  }
}
