// The tokens of a term or type, by the lexicon of a grammar.
import { Char, CharClass, codeAt, hasClass, skipClass } from '../text/chars';
import type { TextRange } from '../text/ranges';
import { wordAt } from '../text/words';
import { COMMENT, OPEN } from '../symbols/classes';
import { cartoucheEnd, stringEnd } from '../symbols/delimited';
import { identEnd, qualifiersEnd, variableEnd, variableKind } from '../symbols/identifiers';
import { symbolEnd } from '../symbols/scan';
import type { SymbolTable } from '../symbols/table';
import type { Grammar } from './grammar';
import { Terminal } from './terminals';

/** A term's place in a text. */
export interface InnerSource extends TextRange {
  readonly text: string;
  readonly symbols: SymbolTable;
  /** The range is the inside of an outer string, so backslash escapes count. */
  readonly quoted?: boolean;
}

export interface InnerToken extends TextRange {
  readonly kind: 'token';
  readonly terminal: number;
  /** Encoded. Empty for the end, and for a name that error recovery inserted. */
  readonly text: string;
}

export function innerToken(terminal: number, text: string, start: number, end: number): InnerToken {
  return { kind: 'token', start, end, terminal, text };
}

const NON_ASCII = /[\x80-\uffff]/;
const NON_ASCII_OR_ESCAPE = /[\x80-\uffff]|\\[^<]/;
const STRING_ESCAPE = /\\(\d{3}|["`\\])/y;
const NUMERAL = /\d+\.\d+|0x[\da-fA-F]+|0b[01]+|\d+/y;
const STR = /''(?:[^\\']|\\[<']|'(?!'))*''/y;
const FORMAL_COMMENT = /(?:\\<comment>\s*|\\<\^cancel>|\\<\^latex>)(?=\\<open>)/y;
const UNDERSCORE = 95;

/** The text as Isabelle's lexer gets it, and for each of its offsets the one in the source. */
function decoded(raw: string, { symbols, quoted }: InnerSource): { text: string; offsets?: number[] } {
  if (!(quoted ? NON_ASCII_OR_ESCAPE : NON_ASCII).test(raw)) return { text: raw };
  let text = '';
  const offsets: number[] = [];
  for (let start = 0, end; start < raw.length; start = end) {
    STRING_ESCAPE.lastIndex = start;
    const escaped = quoted ? STRING_ESCAPE.exec(raw)?.[1] : undefined;
    end = escaped ? STRING_ESCAPE.lastIndex : symbolEnd(raw, start);
    if (!escaped) text += symbols.symbolAt(raw, start);
    else text += escaped.length === 3 ? String.fromCharCode(Number(escaped)) : escaped;
    while (offsets.length < text.length) offsets.push(start);
  }
  offsets.push(raw.length);
  return { text, offsets };
}

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** The last token is `Terminal.End`. In the patterns of `translations`, `_name` is an identifier too. */
export function lex(source: InnerSource, grammar: Grammar, isPattern = false): InnerToken[] {
  const { text, offsets } = decoded(source.text.slice(source.start, source.end), source);
  const scanner = new Scanner(text, source.symbols, grammar, isPattern);
  const tokens: InnerToken[] = [];
  for (let from = skipClass(text, 0, CharClass.Blank); from < text.length;) {
    const to = scanner.scan(from);
    const { terminal } = scanner;
    const start = source.start + (offsets ? offsets[from] : from);
    const end = source.start + (offsets ? offsets[to] : to);
    if (terminal !== undefined) {
      const isDelimiter = terminal >= Terminal.FirstDelimiter;
      const value = isDelimiter ? grammar.tables.terminals.texts[terminal] : wordAt(text, from, to);
      tokens.push(innerToken(terminal, value, start, end));
    }
    from = skipClass(text, to, CharClass.Blank);
  }
  tokens.push(innerToken(Terminal.End, '', source.end, source.end));
  // They are kept, and an array that is pushed to takes more room.
  return tokens.slice();
}

class Scanner {
  /** Of the last token; absent for a comment. */
  terminal?: number = Terminal.Bad;

  constructor(
    private readonly text: string,
    private readonly symbols: SymbolTable,
    private readonly grammar: Grammar,
    private readonly isPattern: boolean,
  ) {}

  /** Returns the token's end. */
  scan(start: number): number {
    const { text, grammar } = this;
    const code = codeAt(text, start);
    if (code === Char.Backslash) {
      const initial = codeAt(text, start + 2);
      if (initial === OPEN.charCodeAt(2) && text.startsWith(OPEN, start))
        return this.delimited(Terminal.Cartouche, cartoucheEnd(text, start, this.symbols));
      const mayComment = initial === Char.Caret || initial === COMMENT.charCodeAt(2);
      const open = mayComment ? matchEnd(FORMAL_COMMENT, text, start) : start;
      if (open > start) return this.delimited(undefined, cartoucheEnd(text, open, this.symbols));
    }
    const { terminals } = grammar.tables;
    const delimiter = terminals.longestAt(text, start, grammar);
    const end = delimiter < 0 || terminals.startsLikeValue[delimiter] ? this.value(start, code) : start;
    const delimiterEnd = delimiter < 0 ? start : start + terminals.texts[delimiter].length;
    if (delimiter >= 0 && delimiterEnd >= end) return this.token(delimiter, delimiterEnd);
    if (end > start) return end;
    if (code === Char.Quote) return this.delimited(Terminal.String, stringEnd(text, start));
    if (!text.startsWith("''", start)) return this.token(Terminal.Bad, symbolEnd(text, start));
    const closed = matchEnd(STR, text, start);
    return closed > start ? this.token(Terminal.Str, closed) : this.token(Terminal.Bad, text.length);
  }

  /** The end of a name, variable or number, or `start`. */
  private value(start: number, code: number): number {
    const { text, symbols } = this;
    if (hasClass(code, CharClass.Digit)) {
      const end = matchEnd(NUMERAL, text, start);
      return this.token(text.slice(start, end).includes('.') ? Terminal.Float : Terminal.Numeral, end);
    }
    if (code === Char.Question || code === Char.Prime) {
      return this.token(
        variableKind(text, start, Terminal.Var, Terminal.TypeVar, Terminal.TypeId),
        variableEnd(text, start, symbols),
      );
    }
    if (code === UNDERSCORE) {
      const end = this.isPattern ? identEnd(text, start + 1, symbols) : start;
      if (end > start + 1) return this.token(Terminal.Id, end);
      return codeAt(text, start + 1) === UNDERSCORE ? this.token(Terminal.Id, start + 2) : start;
    }
    const end = identEnd(text, start, symbols);
    if (end === start) return start;
    const qualified = qualifiersEnd(text, end, symbols);
    return this.token(qualified > end ? Terminal.LongId : Terminal.Id, qualified);
  }

  private delimited(terminal: number | undefined, end: number): number {
    return end < 0 ? this.token(Terminal.Bad, this.text.length) : this.token(terminal, end);
  }

  private token(terminal: number | undefined, end: number): number {
    this.terminal = terminal;
    return end;
  }
}
