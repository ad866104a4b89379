import { firstIndex, type TextRange } from '../text/ranges';
import type { CommandKey, Entry, Item } from './summary';

/** Where the commands of a summary are, in one version of its theory's text. */
export class Positions {
  constructor(
    /** One for each command outside proofs. */
    readonly keys: readonly CommandKey[],
    /** The start and the end of each. */
    private readonly bounds: readonly number[],
  ) {}

  commandRange(key: CommandKey): TextRange {
    const index = firstIndex(this.keys.length, (at) => this.keys[at] >= key);
    return { start: this.bounds[2 * index], end: this.bounds[2 * index + 1] };
  }

  rangeOf(item: Item): TextRange {
    return rangeIn(this.commandRange(item.command), item);
  }
}

export function rangeIn({ start }: TextRange, { offset, length }: Item): TextRange {
  return { start: start + offset, end: start + offset + length };
}

/** What a hover shows of a declaration. */
export function statementIn(command: TextRange, { part }: Entry): TextRange {
  return part ? { start: command.start + part.start, end: command.start + part.end } : command;
}
