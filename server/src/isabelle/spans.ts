import type { Keyword } from './keywords';
import { firstIndex } from './ranges';
import { TokenKind, type Tokens } from './tokens';

/** The command spans of a theory, addressed by index. Text before the first command is in none. */
export class Spans {
  /** The `begin` tokens. */
  readonly begins: number[] = [];
  private readonly firsts: number[] = [];
  private readonly commands: number[] = [];

  constructor(readonly tokens: Tokens) {
    const { kinds, keywordIds, keywords, count } = tokens;
    const prefixes = keywords.all.map(({ kind }) => kind === 'before_command');
    const begin = keywords.index.find('begin', 0, 'begin'.length);
    let afterPrefix = false;
    for (let token = 0; token < count; token++) {
      const kind = kinds[token];
      if (kind > TokenKind.Keyword) continue;
      if (kind === TokenKind.Command) {
        // After `private my_lemma …` with an unknown command, the next known one stands alone.
        if (afterPrefix && tokens.previous(token) === this.firsts.at(-1))
          this.commands[this.commands.length - 1] = token;
        else this.add(token, token);
        afterPrefix = false;
      } else if (prefixes[keywordIds[token]]) {
        this.add(token, -1);
        afterPrefix = true;
      } else if (keywordIds[token] === begin) this.begins.push(token);
    }
  }

  get count(): number {
    return this.firsts.length;
  }

  firstToken(span: number): number {
    return this.firsts[span];
  }

  /** Trailing blanks and `(* *)` comments are left out. */
  lastToken(span: number): number {
    const { kinds, count } = this.tokens;
    let token = (span + 1 < this.count ? this.firsts[span + 1] : count) - 1;
    while (kinds[token] === TokenKind.Space || kinds[token] === TokenKind.InformalComment) token--;
    return token;
  }

  /** -1 for a `private` or `qualified` that no command follows. */
  commandToken(span: number): number {
    return this.commands[span];
  }

  command(span: number): Keyword | undefined {
    return this.tokens.keyword(this.commands[span]);
  }

  start(span: number): number {
    return this.tokens.start(this.firsts[span]);
  }

  end(span: number): number {
    return this.tokens.end(this.lastToken(span));
  }

  /** The last span that starts at or before `offset`, or -1. */
  indexAt(offset: number): number {
    return firstIndex(this.count, (span) => this.start(span) > offset) - 1;
  }

  private add(first: number, command: number): void {
    this.firsts.push(first);
    this.commands.push(command);
  }
}
