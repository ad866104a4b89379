import { Char, CharClass, charClasses, codeAt, hasClass, hashStep, skipClass } from '../text/chars';
import { cartoucheEnd, commentEnd, openLength, reached, stringEnd } from '../symbols/delimited';
import {
  dotNatEnd,
  identEnd,
  maybeSymbol,
  qualifiersEnd,
  variableEnd,
  variableKind,
} from '../symbols/identifiers';
import type { Keywords } from './keywords';
import { COMMENT, isSymbolicSymbol } from '../symbols/classes';
import { isControl, symbolEnd } from '../symbols/scan';
import type { SymbolTable } from '../symbols/table';
import { type TokenArrays, TokenKind } from './tokens';

const FORMAL_COMMENTS = new Set([COMMENT, '\\<^cancel>', '\\<^latex>', '\\<^marker>']);

/** Reads outer-syntax tokens into growing arrays. */
export class Scanner implements TokenArrays {
  count = 0;
  kinds: Uint8Array;
  starts: Int32Array;
  keywordIds: Uint16Array;
  // The scanning methods return a token's end and leave the rest here, so that they allocate nothing.
  private kind = TokenKind.Error;
  private keywordId = 0;
  private lastVerbatimClose?: number;

  constructor(
    private readonly text: string,
    private readonly keywords: Keywords,
    private readonly symbols: SymbolTable,
    start = 0,
    capacity = 256,
    private readonly strict = false,
  ) {
    this.kinds = new Uint8Array(capacity);
    this.starts = new Int32Array(capacity + 1);
    this.keywordIds = new Uint16Array(capacity);
    this.starts[0] = start;
  }

  /** Where the next token starts. */
  get offset(): number {
    return this.starts[this.count];
  }

  /** Reads every token that starts before `limit`. */
  scanTo(limit: number): void {
    limit = Math.min(limit, this.text.length);
    while (this.offset < limit) {
      if (this.count === this.kinds.length) this.grow();
      this.fill(limit);
    }
  }

  // Blanks, plain words and lone punctuation are nine tokens in ten, so this loop reads them itself.
  private fill(limit: number): void {
    const { text, kinds, starts, keywordIds } = this;
    const { index, irregular, commandFlags } = this.keywords;
    const classes = charClasses;
    const length = text.length;
    let count = this.count;
    let offset = starts[count];
    while (offset < limit && count < kinds.length) {
      const start = offset;
      const first = text.charCodeAt(offset++);
      const firstClass = first < Char.FirstNonAscii ? classes[first] : 0;
      let code = 0;
      if (firstClass & CharClass.Blank) {
        while (
          offset < length &&
          ((code = text.charCodeAt(offset)) === Char.Space || hasClass(code, CharClass.Blank))
        )
          offset++;
        kinds[count] = TokenKind.Space;
        starts[++count] = offset;
        continue;
      }
      if (firstClass & CharClass.Letter) {
        let hash = first;
        while (
          offset < length &&
          (code = text.charCodeAt(offset)) < Char.FirstNonAscii &&
          classes[code] & CharClass.LetDig
        ) {
          hash = hashStep(hash, code);
          offset++;
        }
        if (code !== Char.Dot && !maybeSymbol(code) && irregular[first].length === 0) {
          const id = index.find(text, start, offset, hash);
          if (id < 0) kinds[count] = TokenKind.Ident;
          else {
            kinds[count] = commandFlags[id] ? TokenKind.Command : TokenKind.Keyword;
            keywordIds[count] = id;
          }
          starts[++count] = offset;
          continue;
        }
      }
      offset = this.anyToken(start, first);
      kinds[count] = this.kind;
      keywordIds[count] = this.keywordId;
      starts[++count] = offset;
    }
    this.count = count;
  }

  private anyToken(start: number, first: number): number {
    const { text } = this;
    switch (first) {
      case Char.Quote:
        return this.delimited(TokenKind.String, stringEnd(text, start, this.strict));
      case Char.Backquote:
        return this.delimited(TokenKind.AltString, stringEnd(text, start, this.strict));
      case Char.OpenParen:
        if (codeAt(text, start + 1) !== Char.Star) break;
        return this.delimited(TokenKind.InformalComment, commentEnd(text, start));
      case Char.OpenBrace:
        if (codeAt(text, start + 1) !== Char.Star || !this.startsVerbatim(start)) break;
        return this.token(TokenKind.Verbatim, text.indexOf('*}', start + 2) + 2);
      case Char.ByteOrderMark:
        if (start === 0) return this.token(TokenKind.Space, 1);
    }
    const cartouche = maybeSymbol(first) ? this.cartouche(start) : start;
    if (cartouche > start) return cartouche;
    const end = this.keywordOr(start, first, this.word(start, first));
    return end > start ? end : this.token(TokenKind.Error, symbolEnd(text, start));
  }

  /** `{*` is the old verbatim text only if something closes it. */
  private startsVerbatim(start: number): boolean {
    this.lastVerbatimClose ??= this.text.lastIndexOf('*}');
    return this.lastVerbatimClose >= start + 2;
  }

  private cartouche(start: number): number {
    const { text, symbols } = this;
    if (openLength(text, start, symbols))
      return this.delimited(TokenKind.Cartouche, cartoucheEnd(text, start, symbols));
    const symbol = symbols.symbolAt(text, start);
    if (symbol !== COMMENT && !isControl(symbol)) return start;
    const after = symbolEnd(text, start);
    const open = symbol === COMMENT ? skipClass(text, after, CharClass.Blank) : after;
    const end = openLength(text, open, symbols) ? cartoucheEnd(text, open, symbols) : -1;
    if (end < 0) return start;
    return this.token(FORMAL_COMMENTS.has(symbol) ? TokenKind.FormalComment : TokenKind.Control, end);
  }

  /** An identifier, variable or number; `start` if there is none. */
  private word(start: number, first: number): number {
    const { text, symbols } = this;
    if (hasClass(first, CharClass.Letter) || maybeSymbol(first)) {
      const end = identEnd(text, start, symbols);
      if (end > start) {
        const longEnd = qualifiersEnd(text, end, symbols);
        return this.token(longEnd > end ? TokenKind.LongIdent : TokenKind.Ident, longEnd);
      }
      const symbolic = isSymbolicSymbol(symbols.symbolAt(text, start));
      return symbolic ? this.token(TokenKind.SymIdent, symbolEnd(text, start)) : start;
    }
    const variable = variableEnd(text, start, symbols);
    if (variable > start)
      return this.token(
        variableKind(text, start, TokenKind.Var, TokenKind.TypeVar, TokenKind.TypeIdent),
        variable,
      );
    const digits = first === Char.Minus ? start + 1 : start;
    const natEnd = skipClass(text, digits, CharClass.Digit);
    if (natEnd > digits) {
      const floatEnd = dotNatEnd(text, natEnd);
      if (floatEnd > natEnd) return this.token(TokenKind.Float, floatEnd);
      if (digits === start) return this.token(TokenKind.Nat, natEnd);
    }
    return this.token(TokenKind.SymIdent, skipClass(text, start, CharClass.Symbolic));
  }

  /** The longest keyword at `start`, unless the word that ends at `wordEnd` is longer. */
  private keywordOr(start: number, first: number, wordEnd: number): number {
    const { all, index, irregular, commandFlags } = this.keywords;
    let id = -1;
    let end = wordEnd;
    for (const candidate of irregular[first < Char.FirstNonAscii ? first : Char.Backslash]) {
      const keywordEnd = this.keywordEnd(all[candidate].name, start);
      if (keywordEnd < wordEnd) continue;
      id = candidate;
      end = keywordEnd;
      break;
    }
    if (id < 0 && hasClass(first, CharClass.Letter)) id = index.find(this.text, start, wordEnd);
    if (id < 0) return wordEnd;
    this.keywordId = id;
    return this.token(commandFlags[id] ? TokenKind.Command : TokenKind.Keyword, end);
  }

  /** -1 unless the keyword, with any of its symbols as literal glyphs, stands at `start`. */
  private keywordEnd(name: string, start: number): number {
    const { text } = this;
    let offset = start;
    for (let matched = 0; matched < name.length;) {
      const code = codeAt(text, offset);
      if (code === name.charCodeAt(matched)) {
        matched++;
        offset++;
        continue;
      }
      const literal = code >= Char.FirstNonAscii && this.symbols.ofCodePoint(text.codePointAt(offset)!);
      if (!literal || !name.startsWith(literal.symbol, matched)) return -1;
      matched += literal.symbol.length;
      offset += literal.glyph!.length;
    }
    return offset;
  }

  private delimited(kind: TokenKind, end: number): number {
    return this.token(end < 0 ? TokenKind.Error : kind, reached(end));
  }

  private token(kind: TokenKind, end: number): number {
    this.kind = kind;
    return end;
  }

  private grow(): void {
    const { kinds, starts, keywordIds } = this;
    const capacity = kinds.length * 2;
    (this.kinds = new Uint8Array(capacity)).set(kinds);
    (this.starts = new Int32Array(capacity + 1)).set(starts);
    (this.keywordIds = new Uint16Array(capacity)).set(keywordIds);
  }
}
