import type { Keyword } from './keywords';
import type { Tokens } from './tokens';

/**
 * One command, apart from its theory: offsets and token indices count from its start. Immutable. The versions of a
 * theory share it for as long as its text and the keywords stay the same.
 */
export class Command {
  constructor(
    readonly tokens: Tokens,
    /** -1 for a `private` or `qualified` that no command follows. */
    readonly keywordToken: number,
  ) {}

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
