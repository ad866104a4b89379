import type { Keyword } from './keywords';
import type { Spans } from './spans';
import { Tokens } from './tokens';

/** One command, apart from its theory: offsets and token indices count from its start. Immutable. */
export class Command {
  private constructor(
    readonly tokens: Tokens,
    /** -1 for a `private` or `qualified` that no command follows. */
    readonly keywordToken: number,
  ) {}

  static of(spans: Spans, span: number): Command {
    const { text, keywords, symbols, kinds, keywordIds, starts } = spans.tokens;
    const first = spans.firstToken(span);
    const end = spans.lastToken(span) + 1;
    const start = starts[first];
    const tokens = new Tokens(text.slice(start, starts[end]), keywords, symbols, {
      count: end - first,
      kinds: kinds.subarray(first, end),
      keywordIds: keywordIds.subarray(first, end),
      starts: starts.slice(first, end + 1).map((offset) => offset - start),
    });
    return new Command(tokens, Math.max(-1, spans.commandToken(span) - first));
  }

  get text(): string {
    return this.tokens.text;
  }

  get keyword(): Keyword | undefined {
    return this.tokens.keyword(this.keywordToken);
  }
}

/** Computes a result at most once for each command. */
export function perCommand<T>(compute: (command: Command) => T): (command: Command) => T {
  const results = new WeakMap<Command, T>();
  return (command) => {
    if (!results.has(command)) results.set(command, compute(command));
    return results.get(command)!;
  };
}
