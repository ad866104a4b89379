// Typeset text before it is cut into paragraphs.

export const PARAGRAPH_BREAK = { block: '' } as const;

/** A string is inline HTML. */
export type Piece = string | { readonly block: string; readonly line?: number };
export type Flow = readonly Piece[];

export const block = (html: string): Flow => [{ block: html }];

export const lineAttribute = (line: number | undefined): string =>
  line === undefined ? '' : ` data-line="${line}"`;

/** One that says on which source line the text goes on. */
export const paragraphBreakTo = (line: number): Piece => ({ ...PARAGRAPH_BREAK, line });

function mapRuns(flow: Flow, inline: (html: string) => string, onBlock: (html: string) => string): Piece[] {
  const pieces: Piece[] = [];
  let run = '';
  for (const piece of [...flow, PARAGRAPH_BREAK]) {
    if (typeof piece === 'string') run += piece;
    else {
      pieces.push(run.trim() ? inline(run) : run, piece.block ? { block: onBlock(piece.block) } : piece);
      run = '';
    }
  }
  return pieces.slice(0, -1);
}

/** A style may reach across paragraphs and lists, which an inline element may not. */
export function styled(flow: Flow, tag: string, className?: string): Flow {
  const open = className ? `<${tag} class="${className}">` : `<${tag}>`;
  return mapRuns(
    flow,
    (html) => `${open}${html}</${tag}>`,
    (html) => `<div class="${className ?? tag}">${html}</div>`,
  );
}

const joined = (flow: Flow, paragraphBreak: (line?: number) => string): string =>
  flow
    .map((piece) => (typeof piece === 'string' ? piece : piece.block || paragraphBreak(piece.line)))
    .join('');

export function asBlocks(flow: Flow): string {
  const paragraph = (html: string): string => `<p>${html.replace(/^(\s|<br>)+/, '').trimEnd()}</p>`;
  return joined(
    mapRuns(flow, paragraph, (html) => html),
    (line) => (line === undefined ? '' : `<span${lineAttribute(line)}></span>`),
  ).trim();
}

/** Its blocks become spans, as HTML would end a paragraph or heading at them. */
export function asInline(flow: Flow): string {
  return joined(flow, () => ' ').replace(
    /<(\/?)(p|div|ul|ol|li|dl|dt|dd|pre|blockquote|figure|figcaption|table|tr|td|h\d)\b/g,
    (_, slash: string, tag: string) => (slash ? '</span' : `<span data-as="${tag}"`),
  );
}
