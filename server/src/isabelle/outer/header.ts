import type { Keyword } from './keywords';
import type { TextRange } from '../text/ranges';
import { Scanner } from './scanner';
import type { SymbolTable } from '../symbols/table';
import { type Abbrev, bootstrapSyntax, mainSyntax, type SyntaxDeclarations } from './syntax';
import { content, contentRange, isName, isText } from './token-content';
import { TokenKind, Tokens } from './tokens';

/** A name with the range of its text, without quotes. */
export interface Named extends TextRange {
  readonly name: string;
}

/** A name or path that lacks the quotes which its `-` or `/` needs, taken whole as its author meant it. */
export function unquotedName(tokens: Tokens, index: number): Named | undefined {
  if (index >= tokens.count) return undefined;
  const pattern = /[\w.'~$]{1,100}(?:[-/][\w.'$]+){1,100}/y;
  const start = (pattern.lastIndex = tokens.start(index));
  const name = pattern.exec(tokens.text)?.[0];
  return name === undefined ? undefined : { name, start, end: start + name.length };
}

export interface HeaderError extends TextRange {
  readonly message: string;
  /** Where inserting `begin` would complete the header. */
  readonly beginAt?: number;
}

/** As much of a theory's header as could be read. */
export interface Header extends SyntaxDeclarations {
  readonly name?: Named;
  readonly imports: readonly Named[];
  /** After `begin`, or where reading gave up. */
  readonly end: number;
  /** The first mistake. */
  readonly error?: HeaderError;
}

export function parseHeader(text: string, symbols: SymbolTable): Header {
  // A header is a tiny part of a theory, so the text is tokenized only as far as needed.
  const scanner = new Scanner(text, bootstrapSyntax.keywords, symbols);
  for (let limit = 512; ; limit = scanner.offset * 2) {
    scanner.scanTo(limit);
    const parser = new HeaderParser(new Tokens(text, bootstrapSyntax.keywords, symbols, scanner));
    const header = parser.parse();
    if (!parser.atEnd || scanner.offset === text.length) return header;
  }
}

/** Whole families, since Isabelle's versions differ in their members. */
const KEYWORD_KIND = /^((thy|prf|document|qed)_\w+|qed|diag|next_block|(before|quasi)_command|)$/;

/** A declaration stands for all combinations of its parts. Real headers declare a few thousand characters. */
const MAX_DECLARED_LENGTH = 100_000;

class HeaderParser {
  private declared = 0;
  private index: number;
  private error?: HeaderError;
  private readonly keywords: Keyword[] = [];
  private readonly abbrevs: Abbrev[] = [];

  constructor(private readonly tokens: Tokens) {
    this.index = tokens.next(-1);
  }

  get atEnd(): boolean {
    return this.index >= this.tokens.count;
  }

  parse(): Header {
    const { tokens, keywords, abbrevs } = this;
    this.skipDocumentCommands();
    let name: Named | undefined;
    let imports: Named[] = [];
    if (this.expect('theory')) {
      this.tags();
      name = this.expectName('the name of the theory');
      if (name?.name !== 'Pure' || tokens.is(this.index, 'imports')) imports = this.imports();
      if (this.accept('keywords')) this.andList(() => this.keywordDeclaration());
      if (this.accept('abbrevs')) this.andList(() => this.abbrevDeclaration());
      if (!tokens.is(this.index, 'begin')) this.lacksBegin();
    }
    const end = tokens.is(this.index, 'begin') ? tokens.end(this.index) : tokens.start(this.index);
    return { name, imports, keywords, abbrevs, end, error: this.error };
  }

  private skipDocumentCommands(): void {
    const { tokens } = this;
    // `header` is the old spelling of `section`.
    while (tokens.keyword(this.index)?.kind.startsWith('document_') || this.atWord('header')) {
      this.advance();
      this.tags();
      if (isText(tokens, this.index)) this.advance();
      else this.fail('a text');
    }
  }

  private imports(): Named[] {
    const imports: Named[] = [];
    if (!this.expect('imports')) return imports;
    while (this.atImport()) imports.push(this.takeImport());
    if (imports.length === 0) this.fail('a theory to import');
    if (this.atOptions()) {
      while (!this.atEnd && !this.atWord(']') && !this.tokens.is(this.index, 'begin')) this.advance();
      if (this.atWord(']')) this.advance();
      else this.fail('"]"');
    }
    return imports;
  }

  private atImport(): boolean {
    const { tokens, index } = this;
    if (unquotedName(tokens, index)) return true;
    return isName(tokens, index) && !this.atOptions() && !this.atCommand();
  }

  private takeImport(): Named {
    const unquoted = unquotedName(this.tokens, this.index);
    if (!unquoted) return this.take();
    while (!this.atEnd && this.tokens.start(this.index) < unquoted.end) this.advance();
    return unquoted;
  }

  /** `options` is not a keyword in every Isabelle, so it may also be a theory's name. */
  private atOptions(): boolean {
    return this.atWord('options') && this.tokens.source(this.tokens.next(this.index)) === '[';
  }

  /** Without `begin`, the first `lemma` would pass for an import. */
  private atCommand(): boolean {
    const { tokens, index } = this;
    if (!mainSyntax.keywords.get(tokens.source(index))?.kind.startsWith('thy_')) return false;
    return /[\r\n]/.test(tokens.source(index - 1)) || !tokens.is(tokens.next(index), 'begin');
  }

  private lacksBegin(): void {
    if (this.error) return;
    const { tokens } = this;
    const complete = this.atEnd || tokens.kind(this.index) === TokenKind.Command || this.atCommand();
    this.fail('"begin"');
    if (complete) this.error = { ...this.error!, beginAt: tokens.end(tokens.previous(this.index)) };
  }

  private keywordDeclaration(): void {
    const names = this.many((index) => this.tokens.kind(index) === TokenKind.String, 'a keyword in quotes');
    const kind = this.accept('::') ? this.keywordKind() : undefined;
    if (kind && this.accept('(')) {
      do this.expectName('a load command');
      while (this.accept(','));
      this.expect(')');
    }
    const tags = this.tags();
    for (const name of names) {
      if (!this.affords([name, kind ?? '', ...tags])) return;
      this.keywords.push({ name, kind: kind || 'minor', ...(tags.length > 0 && { tags }) });
    }
  }

  private keywordKind(): string | undefined {
    const kind = this.expectName('a keyword kind');
    if (kind && !KEYWORD_KIND.test(kind.name))
      this.error ??= { start: kind.start, end: kind.end, message: 'Isabelle has no such kind of keyword.' };
    return kind?.name;
  }

  private abbrevDeclaration(): void {
    const atText = (index: number): boolean => isText(this.tokens, index);
    const typedTexts = this.many(atText, 'an abbreviation');
    const replacements = this.expect('=') ? this.many(atText, 'a replacement') : [];
    for (const typed of typedTexts) {
      for (const replacement of replacements) {
        if (!this.affords([typed, replacement])) return;
        this.abbrevs.push({ typed, replacement });
      }
    }
  }

  private affords(parts: readonly string[]): boolean {
    this.declared += parts.reduce((sum, part) => sum + part.length + 1, 0);
    if (this.declared <= MAX_DECLARED_LENGTH) return true;
    const message = `The header declares more than ${MAX_DECLARED_LENGTH} characters of keywords and abbreviations; the rest are ignored.`;
    this.error ??= { ...this.tokens.range(this.tokens.previous(this.index)), message };
    return false;
  }

  private tags(): string[] {
    const tags: string[] = [];
    while (this.accept('%')) tags.push(this.expectName('a tag')?.name ?? '');
    return tags;
  }

  private andList(item: () => void): void {
    do item();
    while (this.accept('and'));
  }

  private many(matches: (index: number) => boolean, expected: string): string[] {
    const values: string[] = [];
    while (matches(this.index)) values.push(this.take().name);
    if (values.length === 0) this.fail(expected);
    return values;
  }

  private expectName(expected: string): Named | undefined {
    if (isName(this.tokens, this.index)) return this.take();
    this.fail(expected);
    return undefined;
  }

  private expect(keyword: string): boolean {
    if (this.accept(keyword)) return true;
    this.fail(`"${keyword}"`);
    return false;
  }

  private accept(keyword: string): boolean {
    const found = this.tokens.is(this.index, keyword);
    if (found) this.advance();
    return found;
  }

  private atWord(word: string): boolean {
    return !this.atEnd && this.tokens.source(this.index) === word;
  }

  private take(): Named {
    const named = { name: content(this.tokens, this.index), ...contentRange(this.tokens, this.index) };
    this.advance();
    return named;
  }

  private advance(): void {
    const { tokens } = this;
    this.index = tokens.next(this.index);
    // The old form of a marginal comment.
    while (this.atWord('--') && isText(tokens, tokens.next(this.index)))
      this.index = tokens.next(tokens.next(this.index));
  }

  private fail(expected: string): void {
    const { tokens } = this;
    const culprit = this.atEnd ? tokens.previous(this.index) : this.index;
    const range = culprit < 0 ? { start: 0, end: 0 } : tokens.range(culprit);
    this.error ??= {
      ...range,
      message: `The theory header needs ${expected} ${this.atEnd ? 'after this' : 'here'}.`,
    };
  }
}
