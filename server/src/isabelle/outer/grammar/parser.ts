import { standsAt } from '../../text/chars';
import { wordAt } from '../../text/words';
import { contentRange, delimitedKind } from '../token-content';
import { tokenize } from '../tokenizer';
import { TokenKind, type Tokens } from '../tokens';
import type { BranchKind, Expectation, LeafKind, ParseError, SyntaxNode } from './tree';

/** Tells whether it matched. If not, it has read nothing, unless the parser is speculating. */
export type Rule = (parser: Parser) => boolean;

/** Brackets nest this deep at most; the rest of such a command is left unexplained. */
export const MAX_BRACKET_DEPTH = 300;
/** Text in a cartouche is scanned anew at each level, so a level counts as this many brackets. */
export const CARTOUCHE_DEPTH = 32;

/** Keywords that came after Isabelle2021. Theories for older releases use them as names. */
const RECENT_KEYWORDS = new Set(
  'passive identifier congproc weak_congproc export_classpath options'.split(' '),
);

/** A cursor over the tokens of one command, and the nodes built so far. */
export class Parser {
  /** The kind of the current token; undefined at the end. */
  kind: TokenKind | undefined;
  error: ParseError | undefined;
  /** Gave up at `MAX_BRACKET_DEPTH`. */
  tooDeep = false;
  /** Within `attempt`, where a mismatch fails the rule instead of being an error. */
  speculating = false;
  index = -1;
  readonly nodes: SyntaxNode[] = [];
  private keyword: string | undefined;
  private lastEnd = 0;
  /** What was tried in vain at the current token. */
  private misses: Expectation[] | undefined;

  constructor(
    readonly tokens: Tokens,
    /** The index of the first token not to read. */
    private readonly limit = tokens.count,
    /** Tries every alternative in order to know what is `expected`, which is slower. */
    private readonly explains = false,
    /** Where `tokens` start in the command. */
    private readonly base = 0,
    private depth = 0,
  ) {
    this.moveTo(tokens.next(-1));
  }

  /** What could stand at the current token, as far as it has been tried. */
  get expected(): Expectation[] {
    return this.misses ? [...new Set(this.misses)] : [];
  }

  /** Nothing is left, so optional parts need not be tried. */
  get isSpent(): boolean {
    return this.kind === undefined && !this.explains;
  }

  /** Whether a rule is worth trying that starts with one of these words, if they are known. */
  mayStart(words: readonly string[] | undefined): boolean {
    if (words === undefined || this.explains) return true;
    for (let index = 0; index < words.length; index++) if (this.at(words[index])) return true;
    return false;
  }

  /** Whether the current token is this word, be it a keyword in this theory or not. */
  at(word: string): boolean {
    if (this.keyword !== undefined) return this.keyword === word;
    return (
      (this.kind === TokenKind.Ident || this.kind === TokenKind.SymIdent) && this.spells(this.index, word)
    );
  }

  /** Whether the token so many places ahead is this word. */
  sees(ahead: number, word: string): boolean {
    const index = this.indexAhead(ahead);
    if (index >= this.limit) return false;
    return this.tokens.kinds[index] <= TokenKind.Keyword
      ? this.tokens.is(index, word)
      : this.spells(index, word);
  }

  kindAhead(ahead: number): TokenKind | undefined {
    return this.kindOf(this.indexAhead(ahead));
  }

  /** The current token as written. */
  get source(): string {
    const { text, starts } = this.tokens;
    return this.keyword ?? wordAt(text, starts[this.index], starts[this.index + 1]);
  }

  /** Makes the current token a leaf. */
  take(kind: LeafKind, word?: string): true {
    this.shift(kind, word);
    // `-- "text"` could stand anywhere before Isabelle2018.
    while (
      this.kind === TokenKind.SymIdent &&
      this.at('--') &&
      (this.kindAhead(1) ?? 0) >= TokenKind.String
    ) {
      this.shift('keyword', '--');
      this.shift('prose', undefined);
    }
    return true;
  }

  /** Takes the current token without knowing what it is. */
  skip(): true {
    return this.kind! <= TokenKind.Keyword ? this.take('keyword', this.source) : this.take('unknown');
  }

  miss(expectation: Expectation): false {
    if (this.explains) (this.misses ??= []).push(expectation);
    return false;
  }

  /** Notes that the command is malformed at the current token. */
  fail(complete = false): void {
    this.error ??= { token: Math.min(this.index, this.limit), expected: this.expected, complete };
  }

  /** Gathers the nodes that a rule makes under a branch. */
  branch(kind: BranchKind, rule: Rule): boolean {
    const { nodes, index } = this;
    const count = nodes.length;
    if (!rule(this)) return false;
    if (nodes.length > count) {
      const start = this.base + this.tokens.starts[index];
      const children = nodes.splice(count);
      nodes.push({ kind, start, end: this.lastEnd, children });
    }
    return true;
  }

  /** Matches a rule whole or not at all. */
  attempt(rule: Rule): boolean {
    const { index, lastEnd, speculating } = this;
    const count = this.nodes.length;
    this.speculating = true;
    const matched = rule(this);
    this.speculating = speculating;
    if (!matched && this.index !== index) {
      this.nodes.length = count;
      this.lastEnd = lastEnd;
      this.moveTo(index);
    }
    return matched;
  }

  /** Every cycle of the grammar passes through here. */
  descend(rule: Rule): boolean {
    if (this.depth >= MAX_BRACKET_DEPTH) return !(this.tooDeep = true);
    this.depth++;
    const matched = rule(this);
    this.depth--;
    return matched;
  }

  /** Reads the content of the current token by a rule. Errors in there are left to the prover. */
  embedded(rule: Rule): true {
    const { tokens, index } = this;
    if (this.depth + CARTOUCHE_DEPTH >= MAX_BRACKET_DEPTH) {
      this.tooDeep = true;
      return this.take('unknown');
    }
    const { start, end } = contentRange(tokens, index);
    const content = tokenize(tokens.text.slice(start, end), tokens.keywords, tokens.symbols);
    const inner = new Parser(content, content.count, false, this.base + start, this.depth + CARTOUCHE_DEPTH);
    rule(inner);
    this.tooDeep ||= inner.tooDeep;
    while (inner.kind !== undefined) inner.skip();
    if (inner.nodes.length === 0) return this.take('unknown');
    for (const node of inner.nodes) this.nodes.push(node);
    this.lastEnd = this.base + tokens.end(index);
    this.moveTo(tokens.next(index));
    return true;
  }

  private shift(kind: LeafKind, word: string | undefined): void {
    const { tokens, index, base } = this;
    const token = this.kind!;
    let start = tokens.starts[index];
    let end = tokens.starts[index + 1];
    this.lastEnd = base + end;
    // The pieces of `step\<^bsub>k\<^esub>` are no facts.
    if (
      kind === 'fact' &&
      (tokens.kind(index - 1) === TokenKind.Error || tokens.kind(index + 1) === TokenKind.Error)
    )
      kind = 'unknown';
    if (token >= TokenKind.String) ({ start, end } = contentRange(tokens, index));
    this.nodes.push({ kind, start: base + start, end: base + end, token, word });
    this.moveTo(tokens.next(index));
  }

  private moveTo(index: number): void {
    const { tokens } = this;
    this.index = index;
    this.misses = undefined;
    this.kind = this.kindOf(index);
    const isKeyword = index < this.limit && tokens.kinds[index] <= TokenKind.Keyword;
    this.keyword = isKeyword ? tokens.keywords.all[tokens.keywordIds[index]].name : undefined;
  }

  private kindOf(index: number): TokenKind | undefined {
    if (index >= this.limit) return undefined;
    const { tokens } = this;
    const kind: TokenKind = tokens.kinds[index];
    if (kind === TokenKind.Error) return delimitedKind(tokens, index) ?? kind;
    // Embedded text has no commands.
    if (kind === TokenKind.Command) return this.base > 0 ? TokenKind.Ident : kind;
    const mayBeName = kind === TokenKind.Keyword && tokens.end(index) - tokens.start(index) > 6;
    return mayBeName && RECENT_KEYWORDS.has(tokens.keyword(index)!.name) ? TokenKind.Ident : kind;
  }

  private indexAhead(ahead: number): number {
    let { index } = this;
    while (ahead-- > 0) index = this.tokens.next(index);
    return index;
  }

  private spells(index: number, word: string): boolean {
    const { starts, text } = this.tokens;
    return starts[index + 1] - starts[index] === word.length && standsAt(text, starts[index], word);
  }
}
