import type { Keyword } from './keywords';
import { firstIndex } from '../text/ranges';
import { TokenKind, type Tokens } from './tokens';

/** Token indices, by span. They depend on the tokens' kinds alone, which most edits leave as they are. */
interface Layout {
  readonly firsts: number[];
  readonly commands: number[];
  readonly begins: number[];
}

const layouts = new WeakMap<Uint8Array, Layout>();

function layoutOf(tokens: Tokens): Layout {
  const { kinds, keywordIds, keywords, count } = tokens;
  const { firsts, commands, begins }: Layout = { firsts: [], commands: [], begins: [] };
  const prefixes = keywords.all.map(({ kind }) => kind === 'before_command');
  const begin = keywords.index.find('begin', 0, 'begin'.length);
  let afterPrefix = false;
  for (let token = 0; token < count; token++) {
    const kind = kinds[token];
    if (kind > TokenKind.Keyword) continue;
    const isCommand = kind === TokenKind.Command;
    // After `private my_lemma …` with an unknown command, the next known one stands alone.
    if (isCommand && afterPrefix && tokens.previous(token) === firsts.at(-1))
      commands[commands.length - 1] = token;
    else if (isCommand || prefixes[keywordIds[token]]) {
      firsts.push(token);
      commands.push(isCommand ? token : -1);
    } else {
      if (keywordIds[token] === begin) begins.push(token);
      continue;
    }
    afterPrefix = !isCommand;
  }
  return { firsts, commands, begins };
}

/** The command spans of a theory, addressed by index. Text before the first command is in none. */
export class Spans {
  /** The `begin` tokens. */
  readonly begins: readonly number[];
  private readonly firsts: readonly number[];
  private readonly commands: readonly number[];

  constructor(readonly tokens: Tokens) {
    const layout = layouts.get(tokens.kinds) ?? layoutOf(tokens);
    layouts.set(tokens.kinds, layout);
    this.begins = layout.begins;
    this.firsts = layout.firsts;
    this.commands = layout.commands;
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
}
