import type { Named } from '../../outer/header';
import type { Annotation, Mixfix } from '../../outer/mixfix';
import type { TextRange } from '../../text/ranges';
import { detach } from '../../text/detach';
import { encode } from '../../symbols/codec';
import type { Command } from '../../outer/command';
import { content, contentRange, isName, isText } from '../../outer/token-content';
import { TokenKind, type Tokens } from '../../outer/tokens';
import type { Equations, TypedName } from './definitions';
import {
  type Declaration,
  type DeclarationKind,
  type Mention,
  type Reading,
  type Space,
  SPACES,
} from './reading';

const MIXFIX_FORMS = ['infix', 'infixl', 'infixr', 'binder', 'structure'] as const;
/** Attributes before a colon are short; looking no further keeps unbalanced text linear. */
const MAX_LOOKAHEAD = 400;
/** Most names have no glyph to encode and no escape to resolve. */
const PLAIN = /^[\w'.]*$/;

const DUMMY_TYPE = /(?<![\w'>])_(?![\w'])/;

export type Details = Omit<Declaration, keyof Named | 'kind'>;

/** A cursor over one command's arguments that collects a `Reading`. What does not match is not consumed. */
export class Reader {
  readonly tokens: Tokens;
  readonly reading: Reading;
  /** The print mode for the annotations that follow. */
  mode = '';
  /** For `defineUntyped`. */
  readonly propositions: (TextRange | string)[] = [];
  readonly fixes: TypedName[] = [];
  private index: number;
  private readonly limit: number;

  constructor(
    { tokens, keywordToken, keyword }: Command,
    /** Leaves out what only the command's own text and proof need. */
    readonly brief: boolean,
  ) {
    this.tokens = tokens;
    this.limit = tokens.count;
    this.index = tokens.next(Math.max(0, keywordToken));
    this.reading = {
      command: keyword?.name ?? '',
      visibility: keywordToken === 0 ? undefined : tokens.is(0, 'private') ? 'private' : 'qualified',
      declarations: [],
      annotations: [],
      mentions: [],
      types: [],
      instances: [],
      notations: [],
      bundles: [],
      translations: [],
      effects: [],
    };
  }

  get done(): boolean {
    return this.index >= this.limit;
  }

  /** Where the next token starts. */
  get offset(): number {
    return this.tokens.start(Math.min(this.index, this.limit));
  }

  /** From `start` to the end of the last token read. */
  since(start: number): TextRange {
    return { start, end: this.tokens.end(this.tokens.previous(Math.min(this.index, this.limit))) };
  }

  advance(): void {
    this.index = this.tokens.next(this.index);
  }

  /** Whether the token so many places ahead is this word, be it a keyword here or not. */
  at(word: string, ahead = 0): boolean {
    return this.isWord(this.ahead(ahead), word);
  }

  atKind(kind: TokenKind): boolean {
    return !this.done && this.tokens.kind(this.index) === kind;
  }

  atName(ahead = 0): boolean {
    const index = this.ahead(ahead);
    return index < this.limit && isName(this.tokens, index);
  }

  accept(word: string): boolean {
    const found = this.at(word);
    if (found) this.advance();
    return found;
  }

  acceptAny(...words: string[]): boolean {
    return words.some((word) => this.accept(word));
  }

  name(): Named | undefined {
    return this.atName() ? this.take() : undefined;
  }

  /** A term, type or other text; its range is without quotes. */
  text(): TextRange | undefined {
    const { tokens, index } = this;
    const kind = tokens.kind(index);
    const variable = kind === TokenKind.Var || kind === TokenKind.TypeIdent || kind === TokenKind.TypeVar;
    if (this.done || !(variable || kind === TokenKind.Control || isText(tokens, index))) return undefined;
    this.advance();
    return contentRange(tokens, index);
  }

  /** A term or type as a summary keeps it: encoded, on one line, and apart from the theory's text. */
  source({ start, end }: TextRange): string {
    const { text, symbols } = this.tokens;
    const source = encode(text.slice(start, end), symbols).replace(/\s{2,}|[\t\n\r]/g, ' ');
    return detach((text[start - 1] === '"' ? source.replace(/\\(["\\])/g, '$1') : source).trim());
  }

  type(): string | undefined {
    const type = this.text();
    if (type) this.reading.types.push(type);
    return type && this.source(type);
  }

  /** A term; an unquoted one is noted as a mention. */
  term(): TextRange | undefined {
    const unquoted = this.atKind(TokenKind.Ident) || this.atKind(TokenKind.LongIdent);
    if (this.atKind(TokenKind.Var) && !this.brief) {
      const { name, start, end } = this.take();
      this.reading.mentions.push({ name, start, end, space: 'constant' });
      return { start, end };
    }
    return unquoted && !this.brief ? this.mention('constant') : this.text();
  }

  mention(space: Space): Mention | undefined {
    const named = this.name();
    const mention = named && { name: named.name, start: named.start, end: named.end, space };
    // In quotes, more than a name may stand for a constant: `"0 :: nat"`.
    if (mention && (space !== 'constant' || !/\s/.test(mention.name))) this.reading.mentions.push(mention);
    return mention;
  }

  declare({ name, start, end }: Named, kind: DeclarationKind, details: Details = {}): void {
    if (name === '' || name === '_' || (this.brief && details.inner)) return;
    const { part, inner, owner, derived, type, mixfix, definition } = details;
    const declaration = { name, start, end, kind, part, inner, owner, derived, type, mixfix, definition };
    this.reading.declarations.push(declaration);
  }

  /** Gives the propositions read so far to the constants and parameters whose types they determine. */
  defineUntyped(): void {
    const { declarations } = this.reading;
    let definition: Equations | undefined;
    declarations.forEach((declaration, index) => {
      const { kind, type, inner } = declaration;
      if (inner || SPACES[kind] !== 'constant' || (type && !DUMMY_TYPE.test(type))) return;
      definition ??= {
        form: 'equations',
        equations: this.propositions.map((each) => (typeof each === 'string' ? each : this.source(each))),
        fixes: this.fixes,
      };
      declarations[index] = { ...declaration, definition };
    });
  }

  /** Skips a bracketed group that opens here. */
  skipGroup(open: '(' | '['): boolean {
    if (!this.at(open)) return false;
    this.index = this.afterGroup(this.index, open, Infinity);
    return true;
  }

  /** `name [attributes] :`; the name is optional, and so is all of it. */
  label(): Named | undefined {
    const named = this.atName();
    let index = this.ahead(Number(named));
    if (this.isWord(index, '[')) index = this.afterGroup(index, '[', MAX_LOOKAHEAD);
    if (!this.isWord(index, ':')) return undefined;
    const name = named ? this.take() : undefined;
    this.index = this.tokens.next(index);
    return name;
  }

  atMixfix(): boolean {
    if (!this.at('(')) return false;
    const index = this.ahead(1);
    return this.isQuoted(index) || MIXFIX_FORMS.some((form) => this.isWord(index, form));
  }

  mixfix(): Annotation | undefined {
    if (!this.atMixfix()) return undefined;
    const start = this.offset;
    this.advance();
    const form: Mixfix['form'] = MIXFIX_FORMS.find((word) => this.accept(word)) ?? 'template';
    const quoted = this.isQuoted(this.index) ? this.take() : undefined;
    const priorities: number[] = [];
    if (this.accept('[')) {
      do if (this.atKind(TokenKind.Nat)) priorities.push(Number(this.take().name));
      while (this.accept(','));
      this.accept(']');
    }
    const priority = this.atKind(TokenKind.Nat) ? Number(this.take().name) : undefined;
    this.accept(')');
    if (!quoted && form !== 'structure') return undefined;
    const { end } = this.since(start);
    const templateRange = quoted ? { start: quoted.start, end: quoted.end } : { start: end, end };
    const template = quoted?.name ?? '';
    const annotation = { form, template, priorities, priority, start, end, templateRange, mode: this.mode };
    this.reading.annotations.push(annotation);
    return annotation;
  }

  private take(): Named {
    const { tokens, index } = this;
    const { start, end } = contentRange(tokens, index);
    this.advance();
    const source = tokens.text.slice(start, end);
    return { name: PLAIN.test(source) ? source : content(tokens, index), start, end };
  }

  private ahead(count: number): number {
    let { index } = this;
    while (count-- > 0) index = this.tokens.next(index);
    return index;
  }

  private isQuoted(index: number): boolean {
    const kind = this.tokens.kind(index);
    return index < this.limit && (kind === TokenKind.String || kind === TokenKind.Cartouche);
  }

  private isWord(index: number, word: string): boolean {
    const { tokens } = this;
    if (index >= this.limit) return false;
    if (tokens.kinds[index] === TokenKind.Keyword) return tokens.is(index, word);
    const start = tokens.start(index);
    return tokens.end(index) - start === word.length && tokens.text.startsWith(word, start);
  }

  private afterGroup(index: number, open: '(' | '[', budget: number): number {
    const close = open === '(' ? ')' : ']';
    let depth = 0;
    do {
      if (this.isWord(index, open)) depth++;
      else if (this.isWord(index, close)) depth--;
      index = this.tokens.next(index);
    } while (depth > 0 && index < this.limit && budget-- > 0);
    return index;
  }
}
