import { codePointLabel, latexMacro } from '../typing/describe';
import { isWellFormedEscape, symbolEnd, symbolStart } from '../../symbols/scan';
import { abbreviationsFor } from '../typing/abbreviations';
import { bullets, code, joined, line, paragraphs, strong } from '../markup';
import type { HoverContext, HoverSection } from './section';

export function symbolHover({
  theory: { text, symbols, syntax },
  offset,
  abbreviations: own,
}: HoverContext): HoverSection | undefined {
  const start = symbolStart(text, offset);
  const symbol = symbols.symbolAt(text, start);
  if (!isWellFormedEscape(symbol)) return undefined;
  const entry = symbols.get(symbol);
  const glyph = entry?.glyph;
  const abbreviations = abbreviationsFor(symbols, syntax.abbrevs, own);
  const ways = [...abbreviations.typedFor(symbol), symbol];
  return {
    range: { start, end: symbolEnd(text, start) },
    content: paragraphs(
      glyph ? joined([strong(glyph), code(symbol), code(codePointLabel(glyph))], ' ') : code(symbol),
      bullets([
        entry
          ? line('To type it: ', joined(ways.map(code), ' or '))
          : 'Not in the symbol table, which Isabelle allows.',
        ...(entry ? [`${entry.groups.length > 1 ? 'Groups' : 'Group'}: ${entry.groups.join(', ')}`] : []),
        line('LaTeX: ', code(latexMacro(symbol))),
      ]),
    ),
  };
}
