import type { Abbrev } from '../../outer/syntax';
import { symbolMacro } from '../../symbols/latex';
import { Abbreviations } from './abbreviations';
import { isControl, nameOf } from '../../symbols/scan';
import { type SymbolEntry, SymbolTable } from '../../symbols/table';

export function codePointLabel(glyph: string): string {
  return `U+${glyph.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

export function latexMacro(symbol: string): string {
  return `\\${symbolMacro(nameOf(symbol), isControl(symbol))}`;
}

/** `\name`, then the symbol's own abbreviations as `abbrevs` extend or delete them. */
export function waysToType(entry: SymbolEntry, abbrevs: readonly Abbrev[]): string[] {
  return new Abbreviations(new SymbolTable([entry]), abbrevs).typedFor(entry.symbol);
}
