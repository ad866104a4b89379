import type { TextRange } from '../../text/ranges';
import { readable } from '../../symbols/readable';
import { symbolStart } from '../../symbols/scan';
import type { SymbolTable } from '../../symbols/table';

const MAX_SOURCE = 400;
const MAX_TITLE = 100;

/** Source as one short line of glyphs, for places where an editor shows plain text. */
export function titleOf(source: string, symbols: SymbolTable): string {
  const cut = source.length > MAX_SOURCE ? symbolStart(source, MAX_SOURCE) : source.length;
  const title = readable(source.slice(0, cut), symbols).replace(/\s+/g, ' ').trim();
  if (title.length <= MAX_TITLE && cut === source.length) return title;
  return `${[...title].slice(0, MAX_TITLE).join('')}…`;
}

/** A heading's words, without LaTeX labels and the wrapping of antiquotations. */
export function headingOf(text: string, { start, end }: TextRange, symbols: SymbolTable): string {
  const words = text
    .slice(start, Math.min(end, start + 2 * MAX_SOURCE))
    .replace(/\\label\{[^}]*\}/g, '')
    .replace(/@\{\w+\s+(?:\[[^\]]*\]\s*)?"?([^"}]*)"?\s*\}/g, '$1')
    .replace(/\\<\^\w+>(?=\\<open>)|\\<(open|close)>/g, '');
  return titleOf(words, symbols);
}
