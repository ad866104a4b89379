import { type Change, changeOf } from '../text/change';
import { CharClass, hasClass } from '../text/chars';
import { perObject } from '../text/memo';
import { difference } from '../text/ranges';
import { SourceText } from '../text/source-text';
import type { SymbolTable } from '../symbols/table';
import type { Command } from './command';
import { type Header, parseHeader } from './header';
import { type Passage, Spans } from './spans';
import { extendSyntax, mainSyntax, mlSyntax, type Syntax } from './syntax';
import { mayCloseVerbatim, mlFileTokens, tokenize } from './tokenizer';
import type { Tokens } from './tokens';

/** In UTF-16 units, and some fifteen times the largest real theories. Longer texts are only encoded. */
export const MAX_THEORY_LENGTH = 20_000_000;

export function isBinary(text: string | SourceText): boolean {
  return text.slice(0, 8000).includes('\0');
}

const NO_HEADER: Header = { imports: [], keywords: [], abbrevs: [], end: 0 };

/** One immutable version of a theory's text. Results derived from it are cached with `perTheory`. */
export class Theory {
  private constructor(
    readonly header: Header,
    readonly inherited: Syntax,
    readonly syntax: Syntax,
    readonly spans: Spans,
  ) {}

  /** `inherited` is what the imports bring, or `mlSyntax`. `known` is the text's header, if that is read already. */
  static parse(
    text: string | SourceText,
    symbols: SymbolTable,
    inherited: Syntax = mainSyntax,
    known?: Header,
  ): Theory {
    const source = typeof text === 'string' ? SourceText.of(text) : text;
    const isMl = inherited === mlSyntax;
    const header = isMl ? NO_HEADER : (known ?? parseHeader(source.toString(), symbols));
    const syntax = extendSyntax(inherited, header);
    const tokens = (isMl ? mlFileTokens : tokenize)(source.toString(), syntax.keywords, symbols);
    return new Theory(header, inherited, syntax, Spans.of(source, tokens));
  }

  /**
   * Equals `Theory.parse` of `source`, which `change` has made of this text (none if it is the same). Given the very
   * same symbols and syntax, it reads only the commands around the change and shares all others.
   */
  edit(source: SourceText, change: Change | undefined, symbols: SymbolTable, inherited: Syntax): Theory {
    if (symbols !== this.symbols || inherited !== this.inherited)
      return Theory.parse(source, symbols, inherited);
    if (!change) return this;
    if (inherited === mlSyntax) return Theory.parse(source, symbols, inherited);
    const header = this.keepsHeader(source, change) ? this.header : parseHeader(source.toString(), symbols);
    if (header !== this.header && declarations(header) !== declarations(this.header))
      return Theory.parse(source, symbols, inherited);
    return new Theory(header, inherited, this.syntax, this.spans.edit(source, change));
  }

  /** Like `edit`, for one who has only the new text. */
  update(text: string, symbols: SymbolTable, inherited: Syntax = mainSyntax): Theory {
    if (text === this.text) return this.edit(this.source, undefined, symbols, inherited);
    return this.edit(SourceText.of(text), changeOf(difference(this.text, text)), symbols, inherited);
  }

  get source(): SourceText {
    return this.spans.source;
  }

  get symbols(): SymbolTable {
    return this.spans.symbols;
  }

  /** The first use after an edit copies the whole text: what runs at every key uses `source`. */
  get text(): string {
    return this.source.toString();
  }

  /** The first use after an edit copies all tokens: what runs at every key uses `command`. */
  get tokens(): Tokens {
    return this.spans.tokens;
  }

  /** The command of a span. Its offsets count from `spans.start(span)`. */
  command(span: number): Command {
    return this.spans.commandAt(span);
  }

  /** The tokens around the character at `offset`, or around all up to `end`, with their whole commands. */
  passageAt(offset: number, end = offset + 1): Passage {
    return this.spans.passage({ start: offset, end });
  }

  /** A header without a mistake ends with `begin`, and a blank after that shields it from what follows. */
  private keepsHeader(source: SourceText, change: Change): boolean {
    const { error, end } = this.header;
    const shielded = change.start > end && hasClass(source.charCodeAt(end), CharClass.Blank);
    return !error && shielded && !mayCloseVerbatim(source, change);
  }
}

function declarations({ keywords, abbrevs }: Header): string {
  return JSON.stringify([keywords, abbrevs]);
}

/** Computes a result at most once for each version of a theory. */
export function perTheory<T>(compute: (theory: Theory) => T): (theory: Theory) => T {
  return perObject(compute);
}
