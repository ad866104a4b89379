import { Char, CharClass, codeAt, hasClass, skipClass, standsAt } from '../text/chars';

export function startsEscape(text: string, offset: number): boolean {
  return codeAt(text, offset) === Char.Backslash && codeAt(text, offset + 1) === Char.Less;
}

/** The end of the escape, well-formed or not, whose `\<` is at `start`. */
export function escapeEnd(text: string, start: number): number {
  let offset = start + 2;
  if (codeAt(text, offset) === Char.Caret) offset++;
  if (hasClass(codeAt(text, offset), CharClass.Letter)) offset = skipClass(text, offset, CharClass.LetDig);
  return codeAt(text, offset) === Char.Greater ? offset + 1 : offset;
}

/** The end of the symbol at `start`: an escape, CR LF or one code point. */
export function symbolEnd(text: string, start: number): number {
  if (startsEscape(text, start)) return escapeEnd(text, start);
  if (standsAt(text, start, '\r\n')) return start + 2;
  return start + (codeAt(text, start) >= Char.FirstNonAscii && text.codePointAt(start)! > 0xffff ? 2 : 1);
}

/** The start of the symbol that holds the character at `offset`. */
export function symbolStart(text: string, offset: number): number {
  if (offset > 0 && (text.startsWith('\r\n', offset - 1) || text.codePointAt(offset - 1)! > 0xffff))
    return offset - 1;
  let start = offset;
  if (text.charCodeAt(start) === Char.Greater) start--;
  while (start >= 0 && hasClass(text.charCodeAt(start), CharClass.LetDig)) start--;
  if (text.charCodeAt(start) === Char.Caret) start--;
  start--;
  return startsEscape(text, start) && escapeEnd(text, start) > offset ? start : offset;
}

export function isWellFormedEscape(symbol: string): boolean {
  return /^\\<\^?[A-Za-z][\w']*>$/.test(symbol);
}

export function isControl(symbol: string): boolean {
  return symbol.startsWith('\\<^') && isWellFormedEscape(symbol);
}

export function isMalformed(symbol: string): boolean {
  return symbol.startsWith('\\<') ? !isWellFormedEscape(symbol) : /^[\ud800-\udfff\ufffd]$/.test(symbol);
}

/** `and` for `\<and>`, `sub` for `\<^sub>`. */
export function nameOf(symbol: string): string {
  return symbol.slice(symbol[2] === '^' ? 3 : 2, -1);
}
