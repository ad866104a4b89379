import { openLength } from './delimited';
import { BOLD } from './classes';
import { isStylable, STYLE_BLOCKS, STYLE_SYMBOLS } from './display';
import { symbolEnd } from './scan';
import type { SymbolTable } from './table';

const STYLING = new Set([
  ...STYLE_SYMBOLS.keys(),
  ...[...STYLE_BLOCKS].flatMap(([open, { close }]) => [open, close]),
]);

/** Removes the text's styles and, if a control symbol is given, puts it before each symbol that can take it. */
export function restyle(text: string, control: string | undefined, symbols: SymbolTable): string {
  let result = '';
  for (let start = 0; start < text.length; start = symbolEnd(text, start)) {
    const symbol = symbols.symbolAt(text, start);
    // `\<^bold>‹…›` is markup in prose, not a style.
    if (STYLING.has(symbol) && !(symbol === BOLD && openLength(text, symbolEnd(text, start), symbols)))
      continue;
    result +=
      (control && isStylable(text, start, symbols) ? control : '') +
      text.slice(start, symbolEnd(text, start));
  }
  return result;
}

/** The length of the `\<^sub>`, `\<^sup>` or `\<^bold>` that ends the text, or 0. */
export function trailingStyleLength(text: string): number {
  return [...STYLE_SYMBOLS.keys()].find((control) => text.endsWith(control))?.length ?? 0;
}
