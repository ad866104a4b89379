// Formal text as HTML: glyphs, scripts, colours and links.
import { type Drawing, drawingsOf } from '../symbols/display';
import { readable } from '../symbols/readable';
import type { SymbolTable } from '../symbols/table';
import { perObject } from '../text/memo';
import { firstIndex } from '../text/ranges';
import { escapeHtml } from './html';
import type { Excerpt, Mark } from './semantics';

const STYLE_TAGS = { sub: 'sub', sup: 'sup', bold: 'b', control: 'i' } as const;
const SCRIPT_BRACKET = /^\\<\^[be]su[bp]>$/;

/** A symbol with no glyph. The typesetter fills it in from the session's `\isasym…` macro. */
export const GLYPHLESS_SYMBOLS = /<span class="symbol">\\&lt;([A-Za-z][\w']*)&gt;<\/span>/g;

export class FormalHtml {
  private readonly drawings: readonly Drawing[];

  constructor(
    private readonly excerpt: Excerpt,
    private readonly symbols: SymbolTable,
  ) {
    this.drawings = drawingsOf(excerpt.text.slice(excerpt.start, excerpt.end), symbols, excerpt.start);
  }

  /** Any part of the excerpt. */
  of(start: number, end: number): string {
    const { marks } = this.excerpt;
    // Joined at once: a string that grew by `+` keeps all its pieces alive for as long as the page.
    const pieces: string[] = [];
    let done = start;
    for (let at = firstIndex(marks.length, (index) => marks[index].end > start); at < marks.length; at++) {
      const mark = marks[at];
      if (mark.start >= end) break;
      const from = Math.max(mark.start, done);
      const to = Math.min(mark.end, end);
      pieces.push(this.drawn(done, from), this.marked(mark, this.drawn(from, to)));
      done = to;
    }
    pieces.push(this.drawn(done, end));
    return pieces.join('');
  }

  private marked({ colour, href, type }: Mark, html: string): string {
    const attributes = (colour ? ` class="${colour}"` : '') + (type ? typeAttribute(type, this.symbols) : '');
    if (html === '') return html;
    if (href) return `<a${attributes} href="${escapeHtml(href)}">${html}</a>`;
    return attributes ? `<span${attributes}>${html}</span>` : html;
  }

  private drawn(start: number, end: number): string {
    if (start >= end) return '';
    const { drawings } = this;
    const { text } = this.excerpt;
    let html = '';
    let done = start;
    for (let at = firstIndex(drawings.length, (index) => drawings[index].end > start); ; at++) {
      const drawing = drawings[at];
      if (!drawing || drawing.start >= end) break;
      const from = Math.max(drawing.start, done);
      html += undrawn(text.slice(done, from));
      done = Math.min(drawing.end, end);
      const source = text.slice(from, done);
      if (drawing.glyph !== undefined && (from > drawing.start || SCRIPT_BRACKET.test(source))) continue;
      const shown = drawing.glyph === undefined ? undrawn(source) : escapeHtml(drawing.glyph);
      const tag = drawing.style && STYLE_TAGS[drawing.style];
      html += tag ? `<${tag}>${shown}</${tag}>` : shown;
    }
    return html + undrawn(text.slice(done, end));
  }
}

const MAX_REMEMBERED_TYPES = 2000;
const typeAttributes = perObject<SymbolTable, Map<string, string>>(() => new Map());

/** A page shows the same few types over and over. */
function typeAttribute(type: string, symbols: SymbolTable): string {
  const known = typeAttributes(symbols);
  let attribute = known.get(type);
  if (attribute === undefined) {
    if (known.size === MAX_REMEMBERED_TYPES) known.clear();
    known.set(type, (attribute = ` data-type="${escapeHtml(readable(type, symbols))}"`));
  }
  return attribute;
}

function undrawn(text: string): string {
  const html = escapeHtml(text);
  return text.includes('\\<')
    ? html.replace(/\\&lt;[A-Za-z][\w']*&gt;/g, '<span class="symbol">$&</span>')
    : html;
}

export function excerptHtml(excerpt: Excerpt, symbols: SymbolTable): string {
  return new FormalHtml(excerpt, symbols).of(excerpt.start, excerpt.end);
}

export function glyphHtml(text: string, symbols: SymbolTable): string {
  return excerptHtml({ text, start: 0, end: text.length, marks: [] }, symbols);
}
