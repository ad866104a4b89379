import { codePointLabel, latexMacro } from '../../isabelle/analysis/typing/describe';
import { isWellFormedEscape, symbolEnd, symbolStart } from '../../isabelle/symbols/scan';
import { abbreviationsFor } from '../../isabelle/analysis/typing/abbreviations';
import type { Feature, FeatureContext } from '../feature';
import { bullets, code, joined, line, paragraphs, strong } from '../../isabelle/analysis/markup';

export function symbolHover({ workspace }: FeatureContext): Feature {
  return {
    hover({ theory: { text, symbols, syntax }, offset }) {
      const start = symbolStart(text, offset);
      const symbol = symbols.symbolAt(text, start);
      if (!isWellFormedEscape(symbol)) return undefined;
      const entry = symbols.get(symbol);
      const glyph = entry?.glyph;
      const abbreviations = abbreviationsFor(
        symbols,
        syntax.abbrevs,
        workspace.configuration.settings.abbreviations,
      );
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
    },
  };
}
