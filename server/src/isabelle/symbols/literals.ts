import type { Problem } from '../text/problem';
import { encodingReplacements } from './codec';
import type { SymbolTable } from './table';

export const LITERAL_GLYPH = 'literal-glyph';
export const ENCODE_ALL = 'Replace all literal glyphs by their escapes';

export function literalGlyphProblems(text: string, symbols: SymbolTable): Problem[] {
  return encodingReplacements(text, symbols).map((edit) => {
    const glyph = text.slice(edit.start, edit.end);
    return {
      start: edit.start,
      end: edit.end,
      severity: 'warning',
      code: LITERAL_GLYPH,
      message: `Isabelle does not read a literal ${glyph} as the symbol ${edit.text}.`,
      fixes: [
        { title: `Replace ${glyph} by ${edit.text}`, edits: [edit], sure: true, wholeFileTitle: ENCODE_ALL },
      ],
    };
  });
}
