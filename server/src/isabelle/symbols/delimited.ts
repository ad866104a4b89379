// Where strings, comments and cartouches end. Each function takes the offset of the opening delimiter and
// returns the end or, when the closing delimiter is missing, `~offset` of the place where reading stopped.
import { Char, standsAt } from '../text/chars';
import { CLOSE, OPEN } from './classes';
import type { SymbolTable } from './table';

/** Isabelle stops at a bad escape, and so does `strict`. */
export function stringEnd(text: string, start: number, strict = false): number {
  const end = closingQuote(text, start);
  const quote = text.charCodeAt(start);
  for (let offset = start + 1; strict && offset < reached(end); offset++) {
    if (text.charCodeAt(offset) !== Char.Backslash) continue;
    if (!isStringEscape(text, offset, quote)) return ~offset;
    offset++;
  }
  return end;
}

function closingQuote(text: string, start: number): number {
  const quote = text[start];
  for (let end = text.indexOf(quote, start + 1); end >= 0; end = text.indexOf(quote, end + 1)) {
    let escapes = 0;
    while (text.charCodeAt(end - escapes - 1) === Char.Backslash) escapes++;
    if (escapes % 2 === 0) return end + 1;
  }
  return ~text.length;
}

/** Whether the backslash at `offset` is legal in a string delimited by `quote`. */
export function isStringEscape(text: string, offset: number, quote: number): boolean {
  const next = text.charCodeAt(offset + 1);
  if (next === Char.Less || next === quote || next === Char.Backslash) return true;
  return /^([01]\d\d|2[0-4]\d|25[0-5])$/.test(text.slice(offset + 1, offset + 4));
}

export function commentEnd(text: string, start: number): number {
  let depth = 1;
  // Stars before `free` are used up, and so is a parenthesis there.
  let free = start + 2;
  for (let star = text.indexOf('*', free); star >= 0; star = text.indexOf('*', star + 1)) {
    if (star > free && text.charCodeAt(star - 1) === Char.OpenParen) {
      depth++;
      free = star + 1;
    } else if (text.charCodeAt(star + 1) === Char.CloseParen) {
      free = star + 2;
      if (--depth === 0) return free;
    }
  }
  return ~text.length;
}

/** The length of the `\<open>` or `‹` at `offset`, or 0. */
export function openLength(text: string, offset: number, symbols: SymbolTable): number {
  return delimiterLength(text, offset, OPEN, symbols.openCode);
}

export function closeLength(text: string, offset: number, symbols: SymbolTable): number {
  return delimiterLength(text, offset, CLOSE, symbols.closeCode);
}

function delimiterLength(text: string, offset: number, escape: string, literal: number): number {
  if (text.codePointAt(offset) === literal) return literal > 0xffff ? 2 : 1;
  return standsAt(text, offset, escape) ? escape.length : 0;
}

const MAY_DELIMIT = /\\<(?:open|close)>|[\x80-\uffff]/g;

export function cartoucheEnd(text: string, start: number, symbols: SymbolTable): number {
  let depth = 0;
  for (MAY_DELIMIT.lastIndex = start; MAY_DELIMIT.test(text);) {
    const end = MAY_DELIMIT.lastIndex;
    if (text.charCodeAt(end - 1) === Char.Greater) {
      if (text.charCodeAt(end - OPEN.length) === Char.Backslash) depth++;
      else if (--depth === 0) return end;
    } else if (openLength(text, end - 1, symbols) > 0) depth++;
    else {
      const close = closeLength(text, end - 1, symbols);
      if (close > 0 && --depth === 0) return end - 1 + close;
    }
  }
  return ~text.length;
}

/** The end that the functions above report, closed or not. */
export function reached(end: number): number {
  return end < 0 ? ~end : end;
}
