// The identifier grammar that outer and inner syntax share. Each function returns `start` when nothing matches.
import { Char, CharClass, codeAt, hasClass, skipClass } from '../text/chars';
import { isLetterSymbol, SUB } from './classes';
import { symbolEnd } from './scan';
import type { SymbolTable } from './table';

export function maybeSymbol(code: number): boolean {
  return code === Char.Backslash || code >= Char.FirstNonAscii;
}

function letterEnd(text: string, start: number, symbols: SymbolTable, ascii: CharClass): number {
  const code = codeAt(text, start);
  if (hasClass(code, ascii)) return start + 1;
  return maybeSymbol(code) && isLetterSymbol(symbols.symbolAt(text, start)) ? symbolEnd(text, start) : start;
}

/** `letter (\<^sub>? letdig)*` */
export function identEnd(text: string, start: number, symbols: SymbolTable): number {
  let end = letterEnd(text, start, symbols, CharClass.Letter);
  if (end === start) return start;
  for (;;) {
    end = skipClass(text, end, CharClass.LetDig);
    if (!maybeSymbol(codeAt(text, end))) return end;
    const letter = symbols.symbolAt(text, end) === SUB ? symbolEnd(text, end) : end;
    const next = letterEnd(text, letter, symbols, CharClass.LetDig);
    if (next === letter) return end;
    end = next;
  }
}

/** `("." id)*`, from the end of an identifier. */
export function qualifiersEnd(text: string, start: number, symbols: SymbolTable): number {
  let end = start;
  while (codeAt(text, end) === Char.Dot) {
    const next = identEnd(text, end + 1, symbols);
    if (next === end + 1) break;
    end = next;
  }
  return end;
}

/** `'a`, or `?x` or `?'a` with an index such as `.1`. */
export function variableEnd(text: string, start: number, symbols: SymbolTable): number {
  const isSchematic = codeAt(text, start) === Char.Question;
  const prime = isSchematic ? start + 1 : start;
  const name = codeAt(text, prime) === Char.Prime ? prime + 1 : prime;
  const end = name > start ? identEnd(text, name, symbols) : name;
  if (end === name) return start;
  return isSchematic ? dotNatEnd(text, end) : end;
}

/** Chooses by the form of what `variableEnd` has found. */
export function variableKind<T>(text: string, start: number, ofTerm: T, ofType: T, fixedType: T): T {
  if (codeAt(text, start) === Char.Prime) return fixedType;
  return codeAt(text, start + 1) === Char.Prime ? ofType : ofTerm;
}

/** `("." nat)?` */
export function dotNatEnd(text: string, start: number): number {
  const dotted = codeAt(text, start) === Char.Dot && hasClass(codeAt(text, start + 1), CharClass.Digit);
  return dotted ? skipClass(text, start + 1, CharClass.Digit) : start;
}
