import { Char, CharClass, skipClass } from '../text/chars';
import { cartoucheEnd, openLength, reached, stringEnd } from '../symbols/delimited';
import { identEnd, maybeSymbol, qualifiersEnd } from '../symbols/identifiers';
import type { TextRange } from '../text/ranges';
import { isControl, nameOf, symbolEnd, symbolStart } from '../symbols/scan';
import type { SymbolTable } from '../symbols/table';

/** `@{name body}`, `\<^name>‹body›` (or `\<^name>` alone), or a bare `‹body›`, whose name is `cartouche`. */
export interface Antiquotation extends TextRange {
  readonly form: 'braces' | 'control' | 'cartouche';
  readonly name: string;
  /** The name after `@{`, or the control symbol; empty for a bare cartouche. */
  readonly nameRange: TextRange;
  /** Options and arguments, or the inside of the cartouche. */
  readonly body: TextRange;
  readonly closed: boolean;
}

/** The antiquotation that starts at `start`, cut off at `limit`. */
export function antiquotationAt(
  text: string,
  start: number,
  limit: number,
  symbols: SymbolTable,
): Antiquotation | undefined {
  const first = text.charCodeAt(start);
  if (first === Char.At)
    return text.charCodeAt(start + 1) === Char.OpenBrace ? braces(text, start, limit, symbols) : undefined;
  if (!maybeSymbol(first)) return undefined;
  const bare = openLength(text, start, symbols) > 0;
  const symbol = symbols.symbolAt(text, start);
  if (!bare && !isControl(symbol)) return undefined;
  const open = bare ? start : symbolEnd(text, start);
  const head = {
    start,
    form: bare ? 'cartouche' : 'control',
    name: bare ? 'cartouche' : nameOf(symbol),
    nameRange: { start, end: open },
  } as const;
  if (!openLength(text, open, symbols))
    return { ...head, end: open, body: { start: open, end: open }, closed: true };
  const end = cartoucheEnd(text.slice(0, limit), open, symbols);
  const body = { start: symbolEnd(text, open), end: end < 0 ? limit : symbolStart(text, end - 1) };
  return { ...head, end: reached(end), body, closed: end >= 0 };
}

function braces(whole: string, start: number, limit: number, symbols: SymbolTable): Antiquotation {
  const text = whole.slice(0, limit);
  const nameStart = skipClass(text, start + 2, CharClass.Blank);
  const nameEnd = qualifiersEnd(text, identEnd(text, nameStart, symbols), symbols);
  let offset = nameEnd;
  for (let code; offset < limit && (code = text.charCodeAt(offset)) !== Char.CloseBrace;) {
    if (code === Char.Quote || code === Char.Backquote) offset = reached(stringEnd(text, offset));
    else if (maybeSymbol(code) && openLength(text, offset, symbols))
      offset = reached(cartoucheEnd(text, offset, symbols));
    else offset++;
  }
  const closed = offset < limit;
  return {
    start,
    end: closed ? offset + 1 : limit,
    form: 'braces',
    name: text.slice(nameStart, nameEnd),
    nameRange: { start: nameStart, end: nameEnd },
    body: { start: nameEnd, end: offset },
    closed,
  };
}
