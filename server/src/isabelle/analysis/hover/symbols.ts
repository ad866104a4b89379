import { shifted } from '../../text/ranges';
import { isWellFormedEscape, symbolEnd, symbolStart } from '../../symbols/scan';
import { bullets, code, joined, line, paragraphs, strong } from '../markup';
import { abbreviationsFor } from '../typing/abbreviations';
import { codePointLabel, latexMacro } from '../typing/describe';
import type { HoverContext, HoverSection } from './section';

export function symbolHover({ theory, offset, abbreviations: own }: HoverContext): HoverSection | undefined {
  const passage = theory.passageAt(offset);
  const { text, symbols } = passage.tokens;
  const start = symbolStart(text, offset - passage.start);
  const symbol = symbols.symbolAt(text, start);
  if (!isWellFormedEscape(symbol)) return undefined;
  const entry = symbols.get(symbol);
  const glyph = entry?.glyph;
  const ways = [...abbreviationsFor(symbols, theory.syntax.abbrevs, own).typedFor(symbol), symbol];
  return {
    range: shifted({ start, end: symbolEnd(text, start) }, passage.start),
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
