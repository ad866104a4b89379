import type { Keyword } from './keywords';
import type { Tokens } from './tokens';

/**
 * One command, apart from its theory: offsets and token indices count from its start. Immutable. The versions of a
 * theory share it for as long as its text and the keywords stay the same.
 */
export class Command {
  /** Kept here, since weak maps with a key for every command are slow to look up and to collect. */
  #results?: unknown[];
  #lasting?: unknown[];

  constructor(
    readonly tokens: Tokens,
    /** -1 for a `private` or `qualified` that no command follows. */
    readonly keywordToken: number,
    /** One of the same text that stands in no theory, and keeps the results of `perText` for all that are alike. */
    readonly model?: Command,
  ) {}

  get text(): string {
    return this.tokens.text;
  }

  get keyword(): Keyword | undefined {
    return this.tokens.keyword(this.keywordToken);
  }

  /** Drops what `perCommand` keeps. It is computed again when it is next asked for. */
  release(): void {
    this.#results = undefined;
  }

  /** For `perCommand`. */
  derived<T>(slot: number, compute: (command: Command) => T): T {
    return resultAt((this.#results ??= new Array<unknown>(slots)), slot, compute, this);
  }

  /** For `lastingPerCommand`. */
  lasting<T>(slot: number, compute: (command: Command) => T): T {
    return resultAt((this.#lasting ??= new Array<unknown>(lastingSlots)), slot, compute, this);
  }
}

let slots = 0;
let lastingSlots = 0;

function resultAt<T>(
  results: unknown[],
  slot: number,
  compute: (command: Command) => T,
  command: Command,
): T {
  if (results[slot] === undefined && !(slot in results)) results[slot] = compute(command);
  return results[slot] as T;
}

/**
 * Keeps a result for each command, until that is released. Call it once for each kind of result, at the top of a
 * module.
 */
export function perCommand<T>(compute: (command: Command) => T): (command: Command) => T {
  const slot = slots++;
  return (command) => command.derived(slot, compute);
}

/** Like `perCommand`, for a result that commands of the same text may share: it neither changes nor names its command. */
export function perText<T>(compute: (command: Command) => T): (command: Command) => T {
  const slot = slots++;
  return (command) => (command.model ?? command).derived(slot, compute);
}

/** Like `perCommand`, for a small result that is needed of all commands after each edit. It outlasts a release. */
export function lastingPerCommand<T>(compute: (command: Command) => T): (command: Command) => T {
  const slot = lastingSlots++;
  return (command) => command.lasting(slot, compute);
}
