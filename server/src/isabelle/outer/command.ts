import type { Keyword } from './keywords';
import type { Tokens } from './tokens';

/**
 * One command, apart from its theory: offsets and token indices count from its start. Immutable. The versions of a
 * theory share it for as long as its text and the keywords stay the same.
 */
export class Command {
  /** Kept here, since weak maps with a key for every command are slow to look up and to collect. */
  #results?: unknown[];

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

  /** For `perCommand`. */
  derived<T>(slot: number, compute: (command: Command) => T): T {
    const results = (this.#results ??= new Array<unknown>(slots));
    if (results[slot] === undefined && !(slot in results)) results[slot] = compute(this);
    return results[slot] as T;
  }
}

let slots = 0;

/** Computes a result at most once for each command. Call it once for each kind of result, at the top of a module. */
export function perCommand<T>(compute: (command: Command) => T): (command: Command) => T {
  const slot = slots++;
  return (command) => command.derived(slot, compute);
}
