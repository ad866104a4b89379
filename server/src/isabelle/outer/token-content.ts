import { CharClass, skipClass } from '../text/chars';
import { openLength } from '../symbols/delimited';
import type { TextRange } from '../text/ranges';
import { encode } from '../symbols/codec';
import { symbolEnd, symbolStart } from '../symbols/scan';
import type { SymbolTable } from '../symbols/table';
import { TokenKind, type Tokens } from './tokens';

/** The kind of a string, cartouche or comment, also of an unclosed one, which is an error token. */
export function delimitedKind(tokens: Tokens, index: number): TokenKind | undefined {
  const kind = tokens.kind(index);
  if (kind !== TokenKind.Error) return kind !== undefined && kind >= TokenKind.String ? kind : undefined;
  const { text, symbols } = tokens;
  const start = tokens.start(index);
  if (text[start] === '"') return TokenKind.String;
  if (text[start] === '`') return TokenKind.AltString;
  if (text.startsWith('(*', start)) return TokenKind.InformalComment;
  return openLength(text, start, symbols) ? TokenKind.Cartouche : undefined;
}

/** What lies between a token's delimiters; the whole token if it has none. */
export function contentRange(tokens: Tokens, index: number): TextRange {
  const { text } = tokens;
  const { start, end } = tokens.range(index);
  const closed = tokens.kind(index) !== TokenKind.Error;
  const inside = (open: number): TextRange => ({
    start: symbolEnd(text, open),
    end: closed ? symbolStart(text, end - 1) : end,
  });
  switch (delimitedKind(tokens, index)) {
    case TokenKind.String:
    case TokenKind.AltString:
      return { start: start + 1, end: closed ? end - 1 : end };
    case TokenKind.InformalComment:
    case TokenKind.Verbatim:
      return { start: start + 2, end: closed ? end - 2 : end };
    case TokenKind.Cartouche:
      return inside(start);
    case TokenKind.Control:
    case TokenKind.FormalComment:
      return inside(skipClass(text, symbolEnd(text, start), CharClass.Blank));
    default:
      return { start, end };
  }
}

/** A token's value: without delimiters, with string escapes resolved and literal glyphs encoded. */
export function content(tokens: Tokens, index: number): string {
  const { start, end } = contentRange(tokens, index);
  return tokenValue(tokens.text.slice(start, end), tokens.kind(index), tokens.symbols);
}

/** The value of what is written between the delimiters of a token. */
export function tokenValue(written: string, kind: TokenKind | undefined, symbols: SymbolTable): string {
  const source = encode(written, symbols);
  if (kind !== TokenKind.String && kind !== TokenKind.AltString) return source;
  return source.replace(/\\(\d{3}|["`\\])/g, (_, escaped: string) =>
    escaped.length === 3 ? String.fromCharCode(Number(escaped)) : escaped,
  );
}

/** Isabelle's *name*: an identifier of any kind, a number or a string. */
export function isName(tokens: Tokens, index: number): boolean {
  const kind = tokens.kind(index);
  return (
    kind === TokenKind.Ident ||
    kind === TokenKind.LongIdent ||
    kind === TokenKind.SymIdent ||
    kind === TokenKind.Nat ||
    kind === TokenKind.String
  );
}

/** A name, a cartouche or old verbatim text. */
export function isText(tokens: Tokens, index: number): boolean {
  const kind = tokens.kind(index);
  return kind === TokenKind.Cartouche || kind === TokenKind.Verbatim || isName(tokens, index);
}
