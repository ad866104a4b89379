import type { Abbrev } from '../../outer/syntax';
import { Abbreviations } from './abbreviations';
import { isControl, nameOf } from '../../symbols/scan';
import { type SymbolEntry, SymbolTable } from '../../symbols/table';

export function codePointLabel(glyph: string): string {
  return `U+${glyph.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

const DIGIT_NAMES = 'ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE'.split(' ');

/** The macro that Isabelle's document preparation writes. A TeX name holds only letters. */
export function latexMacro(symbol: string): string {
  const name = nameOf(symbol)
    .replaceAll('_', 'UNDERSCORE')
    .replaceAll("'", 'PRIME')
    .replace(/\d/g, (digit) => DIGIT_NAMES[Number(digit)]);
  return `\\isa${isControl(symbol) ? 'ctrl' : 'sym'}${name}`;
}

/** `\name`, then the symbol's own abbreviations as `abbrevs` extend or delete them. */
export function waysToType(entry: SymbolEntry, abbrevs: readonly Abbrev[]): string[] {
  return new Abbreviations(new SymbolTable([entry]), abbrevs).typedFor(entry.symbol);
}
