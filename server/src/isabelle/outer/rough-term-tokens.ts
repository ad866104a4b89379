// The tokens of terms and types, as far as they can be told without knowing the notation in scope.
import { Char, CharClass, hasClass, skipClass } from '../text/chars';
import { cartoucheEnd, openLength, reached } from '../symbols/delimited';
import { identEnd, maybeSymbol, qualifiersEnd, variableEnd, variableKind } from '../symbols/identifiers';
import type { TextRange } from '../text/ranges';
import { COMMENT, isSymbolicSymbol } from '../symbols/classes';
import { isStylable, STYLE_SYMBOLS } from '../symbols/display';
import { isControl, symbolEnd } from '../symbols/scan';
import type { SymbolTable } from '../symbols/table';

export enum InnerKind {
  /** Plain or qualified. Word delimiters such as `if` are among them. */
  Ident,
  Var,
  TypeIdent,
  TypeVar,
  Numeral,
  /** `''…''` or `"…"` */
  Literal,
  /** A run of symbolic characters or one symbol, with any sub- and superscripts. */
  Operator,
  /** One bracket, comma, wildcard or other character. */
  Punctuation,
  /** With its control symbol, if it has one. */
  Cartouche,
  Comment,
}

const FORMAL_COMMENT = /^\\<(comment|\^cancel|\^latex|\^marker)>$/;
const NUMERAL = /0x[\da-fA-F]+|0b[01]+|\d+(\.\d+)?/y;
const UNDERSCORE = 95;

/** A cursor over the tokens in a range, blanks left out: `while (scanner.next())` read its fields. */
export class InnerScanner {
  kind = InnerKind.Punctuation;
  start: number;
  end: number;
  private readonly text: string;
  /** No `''` or `"` before this offset is closed, so none is searched again. */
  private unclosedUntil = 0;

  constructor(
    text: string,
    range: TextRange,
    private readonly symbols: SymbolTable,
  ) {
    this.text = text.slice(0, range.end);
    this.start = this.end = range.start;
  }

  next(): boolean {
    this.start = skipClass(this.text, this.end, CharClass.Blank);
    if (this.start >= this.text.length) return false;
    this.end = this.scan(this.start);
    return true;
  }

  private scan(start: number): number {
    const { text, symbols } = this;
    const first = text.charCodeAt(start);
    const ident = identEnd(text, start, symbols);
    if (ident > start) return this.token(InnerKind.Ident, qualifiersEnd(text, ident, symbols));
    if (hasClass(first, CharClass.Digit)) {
      NUMERAL.lastIndex = start;
      NUMERAL.test(text);
      return this.token(InnerKind.Numeral, NUMERAL.lastIndex);
    }
    if (maybeSymbol(first)) return this.symbol(start);
    if (first === Char.Quote) return this.literal(start, '"');
    if (text.startsWith("''", start)) return this.literal(start, "''");
    const variable = variableEnd(text, start, symbols);
    if (variable > start)
      return this.token(
        variableKind(text, start, InnerKind.Var, InnerKind.TypeVar, InnerKind.TypeIdent),
        variable,
      );
    let end = start;
    while (this.continuesOperator(end)) end++;
    if (end > start) return this.token(InnerKind.Operator, this.scriptsEnd(end));
    return this.token(InnerKind.Punctuation, start + 1);
  }

  private continuesOperator(offset: number): boolean {
    const code = this.text.charCodeAt(offset);
    if (code === Char.Question) return variableEnd(this.text, offset, this.symbols) === offset;
    return code !== UNDERSCORE && hasClass(code, CharClass.Symbolic);
  }

  private literal(start: number, quote: string): number {
    const { text } = this;
    if (start >= this.unclosedUntil) {
      let offset = start + quote.length;
      for (; offset < text.length && text.charCodeAt(offset) !== Char.LineFeed; offset++) {
        if (text.startsWith(quote, offset)) return this.token(InnerKind.Literal, offset + quote.length);
        if (text.charCodeAt(offset) !== Char.Backslash) continue;
        // Within an outer string the backslash of `\'` is doubled.
        offset += text.startsWith("\\'", offset + 1) ? 2 : 1;
      }
      this.unclosedUntil = offset;
    }
    return this.token(InnerKind.Punctuation, start + quote.length);
  }

  private symbol(start: number): number {
    const { text, symbols } = this;
    const symbol = symbols.symbolAt(text, start);
    const after = symbolEnd(text, start);
    if (openLength(text, start, symbols))
      return this.token(InnerKind.Cartouche, reached(cartoucheEnd(text, start, symbols)));
    const control = isControl(symbol);
    const open = symbol === COMMENT ? skipClass(text, after, CharClass.Blank) : after;
    if ((control || symbol === COMMENT) && openLength(text, open, symbols)) {
      const kind = FORMAL_COMMENT.test(symbol) ? InnerKind.Comment : InnerKind.Cartouche;
      return this.token(kind, reached(cartoucheEnd(text, open, symbols)));
    }
    if (control) return this.token(InnerKind.Operator, Math.max(after, this.scriptsEnd(start)));
    if (isSymbolicSymbol(symbol)) return this.token(InnerKind.Operator, this.scriptsEnd(after));
    return this.token(InnerKind.Punctuation, after);
  }

  /** The `m` of `\<le>\<^sub>m` is no variable. */
  private scriptsEnd(start: number): number {
    const { text, symbols } = this;
    let end = start;
    while (maybeSymbol(text.charCodeAt(end))) {
      const style = STYLE_SYMBOLS.get(symbols.symbolAt(text, end));
      const styled = symbolEnd(text, end);
      if (!style || (style === 'bold' && end > this.start) || !isStylable(text, styled, symbols)) break;
      end = symbolEnd(text, styled);
    }
    return end;
  }

  private token(kind: InnerKind, end: number): number {
    this.kind = kind;
    return end;
  }
}
