// Line breaking with blocks and breaks, by Oppen's method and with the same choices as Isabelle makes.

export type Pretty = Text | Break | Block;

interface Text {
  readonly kind: 'text';
  readonly text: string;
  readonly width: number;
}

export interface Break {
  readonly kind: 'break';
  /** The blanks that it gives if the line goes on. */
  readonly width: number;
  readonly forced: boolean;
  /** Added to that of its block, if it is taken. */
  readonly indent?: number;
}

export interface BlockStyle {
  readonly indent: number;
  /** Either all its breaks are taken or none. */
  readonly consistent?: boolean;
  readonly unbreakable?: boolean;
}

interface Block extends BlockStyle {
  readonly kind: 'block';
  readonly parts: readonly Pretty[];
  /** Of its longest line, if only forced breaks are taken. */
  readonly width: number;
}

/** The margin of Isabelle's messages. */
export const MARGIN = 76;

/** A symbol takes one column. */
export function text(encoded: string): Pretty {
  const shown = encoded.includes('\\') ? encoded.replace(/\\<\^?\w+>/g, '.') : encoded;
  return { kind: 'text', text: encoded, width: shown.length };
}

export function block(style: BlockStyle, all: readonly Pretty[]): Pretty {
  const parts = style.unbreakable ? all.map(unbroken) : all;
  let [width, line] = [0, 0];
  for (const part of parts) {
    line = part.kind === 'break' && part.forced ? style.indent : line + part.width;
    width = Math.max(width, line);
  }
  return { kind: 'block', indent: style.indent, consistent: style.consistent, parts, width };
}

function unbroken(part: Pretty): Pretty {
  if (part.kind === 'break') return text(' '.repeat(part.width));
  return part.kind === 'text' ? part : block({ ...part, unbreakable: true }, part.parts);
}

/** With an infinite margin, the result is one line. `onText` is told where each text starts in it. */
export function layOut(
  root: Pretty,
  margin: number,
  onText?: (part: Pretty, offset: number) => void,
): string {
  const leastGain = Math.floor(margin / 20);
  const farthestIndent = Math.floor(margin / 2);
  let [output, column, lines] = ['', 0, 0];

  /** `after` is the width of what follows the block, up to the next break. */
  function format(parts: readonly Pretty[], indent: number, after: number, breaksAll: boolean): void {
    const toNextBreak = new Array<number>(parts.length);
    for (let at = parts.length - 1, distance = after; at >= 0; at--) {
      toNextBreak[at] = distance;
      distance = parts[at].kind === 'break' ? 0 : distance + parts[at].width;
    }
    let breaksNext = false;
    parts.forEach((part, at) => {
      const room = margin - toNextBreak[at];
      if (part.kind === 'text') {
        onText?.(part, output.length);
        output += part.text;
        column += part.width;
      } else if (part.kind === 'block') {
        const before = lines;
        const inner = (column + part.indent) % farthestIndent;
        format(part.parts, inner, toNextBreak[at], !!part.consistent && column + part.width > room);
        breaksNext ||= lines > before;
      } else {
        const isForced = (part.forced && margin < Infinity) || breaksAll || breaksNext;
        const goesOn = !isForced && column + part.width <= Math.max(room, indent + leastGain);
        column = goesOn ? column + part.width : Math.max(0, indent + (part.indent ?? 0));
        output += goesOn ? ' '.repeat(part.width) : `\n${' '.repeat(column)}`;
        if (!goesOn) lines++;
        breaksNext = false;
      }
    });
  }

  format([root], 0, 0, false);
  return output;
}
