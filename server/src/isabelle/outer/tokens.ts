import type { Keyword, Keywords } from './keywords';
import { detach } from '../text/detach';
import { firstIndex, type TextRange } from '../text/ranges';
import type { SymbolTable } from '../symbols/table';

export enum TokenKind {
  Command,
  Keyword,
  Ident,
  LongIdent,
  SymIdent,
  Var,
  TypeIdent,
  TypeVar,
  Nat,
  Float,
  Space,
  String,
  AltString,
  Cartouche,
  Control,
  InformalComment,
  FormalComment,
  Verbatim,
  Error,
  /** All of an Isabelle/ML file. */
  MlFile,
}

/** Isabelle's name of each `TokenKind`. */
export const tokenKindNames: readonly string[] = (
  'command keyword ident long_ident sym_ident var type_ident type_var nat float space string alt_string ' +
  'cartouche control informal_comment formal_comment verbatim error ml_file'
).split(' ');

/** What decides how a text falls into tokens. */
export interface Lexicon {
  readonly keywords: Keywords;
  readonly symbols: SymbolTable;
}

export interface TokenArrays {
  readonly count: number;
  readonly kinds: Uint8Array;
  /** One longer than `count`: a token ends where the next starts. */
  readonly starts: Int32Array;
  /** Meaningful for commands and keywords only. */
  readonly keywordIds: Uint16Array;
}

/** In bytes. Short runs of tokens lie side by side in one buffer, since a buffer costs more than they do. */
const SHARED_BUFFER = 1024;
let shared = new ArrayBuffer(0);
let sharedEnd = 0;

function arraysFor(count: number): TokenArrays {
  const size = 8 * count + 4;
  if (size > shared.byteLength - sharedEnd)
    [shared, sharedEnd] = [new ArrayBuffer(Math.max(size, SHARED_BUFFER)), 0];
  const offset = sharedEnd;
  sharedEnd += size;
  return {
    count,
    starts: new Int32Array(shared, offset, count + 1),
    keywordIds: new Uint16Array(shared, offset + 4 * (count + 1), count),
    kinds: new Uint8Array(shared, offset + 4 * (count + 1) + 2 * count, count),
  };
}

const BORROWED_TOKENS = 4096;
const borrowed = { ...arraysFor(BORROWED_TOKENS) };

function isIgnoredKind(kind: TokenKind | undefined): boolean {
  return kind === TokenKind.Space || kind === TokenKind.InformalComment || kind === TokenKind.FormalComment;
}

/** Tokens that tile a text, addressed by index. Immutable. */
export class Tokens implements TokenArrays {
  readonly count: number;
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly keywordIds: Uint16Array;

  constructor(
    readonly text: string,
    readonly keywords: Keywords,
    readonly symbols: SymbolTable,
    arrays: TokenArrays,
  ) {
    this.count = arrays.count;
    this.kinds = arrays.kinds;
    this.starts = arrays.starts;
    this.keywordIds = arrays.keywordIds;
  }

  /** The tokens from `first` up to `end` as a text of their own, which keeps none of this one alive. */
  copy(first: number, end: number): Tokens {
    const text = detach(this.text.slice(this.starts[first], this.starts[end]));
    return this.cut(first, text, arraysFor(end - first));
  }

  /** Like `copy`, but cheap: it keeps this text alive, and holds only until the next call. */
  borrow(first: number, end: number): Tokens {
    if (end - first > BORROWED_TOKENS) return this.copy(first, end);
    borrowed.count = end - first;
    return this.cut(first, this.text.slice(this.starts[first], this.starts[end]), borrowed);
  }

  private cut(first: number, text: string, arrays: TokenArrays): Tokens {
    const { kinds, starts, keywordIds } = this;
    for (let index = 0; index < arrays.count; index++) {
      arrays.kinds[index] = kinds[first + index];
      arrays.keywordIds[index] = keywordIds[first + index];
      arrays.starts[index + 1] = starts[first + index + 1] - starts[first];
    }
    return new Tokens(text, this.keywords, this.symbols, arrays);
  }

  /** Undefined outside the list, so that parsers can look ahead freely. */
  kind(index: number): TokenKind | undefined {
    return index >= 0 && index < this.count ? this.kinds[index] : undefined;
  }

  start(index: number): number {
    return this.starts[index];
  }

  end(index: number): number {
    return this.starts[index + 1];
  }

  range(index: number): TextRange {
    return { start: this.starts[index], end: this.starts[index + 1] };
  }

  source(index: number): string {
    return this.text.slice(this.starts[index], this.starts[index + 1]);
  }

  /** The declaration behind a command or keyword token. */
  keyword(index: number): Keyword | undefined {
    const kind = this.kind(index);
    return kind === TokenKind.Command || kind === TokenKind.Keyword
      ? this.keywords.all[this.keywordIds[index]]
      : undefined;
  }

  is(index: number, keyword: string): boolean {
    return this.keyword(index)?.name === keyword;
  }

  /** Blanks and comments of either kind. */
  isIgnored(index: number): boolean {
    return isIgnoredKind(this.kind(index));
  }

  /** The next token that is not ignored, or `count`. */
  next(index: number): number {
    const { kinds, count } = this;
    do index++;
    while (index >= 0 && index < count && isIgnoredKind(kinds[index]));
    return Math.min(index, count);
  }

  /** The previous token that is not ignored, or -1. */
  previous(index: number): number {
    do index--;
    while (this.isIgnored(index));
    return Math.max(index, -1);
  }

  /** The token that holds the character at `offset`; the last token at the end of the text; -1 if none. */
  indexAt(offset: number): number {
    return firstIndex(this.count, (index) => this.starts[index] > offset) - 1;
  }
}
