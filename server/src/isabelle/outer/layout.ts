import { perObject } from '../text/memo';
import type { Command } from './command';
import type { Keywords } from './keywords';
import { TokenKind, type Tokens } from './tokens';

/** What is known of a span wherever it stands. The versions of a theory share it until its text is edited. */
export interface Slot {
  /** Without trailing blanks and `(* *)` comments. */
  readonly length: number;
  readonly tokenCount: number;
  /** Counted from the first token; -1 for a `private` or `qualified` that no command follows. */
  readonly keywordToken: number;
  /** Made when it is first asked for. */
  command: Command | undefined;
}

/** Where the command spans lie in a text. */
export interface Layout {
  readonly slots: readonly Slot[];
  /** By span, with the length of the text after the last. */
  readonly starts: Int32Array;
  /** By span, with the number of tokens after the last. */
  readonly firstTokens: Int32Array;
  /** By span: of its command, or of its `private` when no command follows. */
  readonly keywordIds: Uint16Array;
  /** The `begin` tokens. */
  readonly begins: readonly number[];
}

/** The ids of `private` and `qualified`. */
const prefixesOf = perObject(({ all }: Keywords) =>
  all.flatMap(({ kind }, id) => (kind === 'before_command' ? id : [])),
);

export function layoutOf(tokens: Tokens): Layout {
  const { kinds, keywordIds, keywords, count } = tokens;
  const firsts: number[] = [];
  const commands: number[] = [];
  const begins: number[] = [];
  const begin = keywords.index.find('begin', 0, 'begin'.length);
  const prefixes = prefixesOf(keywords);
  let afterPrefix = false;
  for (let token = 0; token < count; token++) {
    const kind = kinds[token];
    if (kind > TokenKind.Keyword) continue;
    const isCommand = kind === TokenKind.Command;
    // After `private my_lemma …` with an unknown command, the next known one stands alone.
    if (isCommand && afterPrefix && tokens.previous(token) === firsts.at(-1))
      commands[commands.length - 1] = token;
    else if (isCommand || prefixes.includes(keywordIds[token])) {
      firsts.push(token);
      commands.push(isCommand ? token : -1);
    } else {
      if (keywordIds[token] === begin) begins.push(token);
      continue;
    }
    afterPrefix = !isCommand;
  }
  firsts.push(count);
  const slots: Slot[] = [];
  const starts = new Int32Array(firsts.length);
  const commandIds = new Uint16Array(commands.length);
  for (let span = 0; span < commands.length; span++) {
    slots.push(slotOf(tokens, firsts[span], commands[span], firsts[span + 1]));
    starts[span] = tokens.start(firsts[span]);
    commandIds[span] = keywordIds[Math.max(firsts[span], commands[span])];
  }
  starts[commands.length] = tokens.start(count);
  return { slots, starts, firstTokens: new Int32Array(firsts), keywordIds: commandIds, begins };
}

function slotOf(tokens: Tokens, first: number, command: number, next: number): Slot {
  const { kinds, starts } = tokens;
  let end = next;
  while (kinds[end - 1] === TokenKind.Space || kinds[end - 1] === TokenKind.InformalComment) end--;
  return {
    length: starts[end] - starts[first],
    tokenCount: end - first,
    keywordToken: Math.max(-1, command - first),
    command: undefined,
  };
}
