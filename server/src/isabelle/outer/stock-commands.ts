// Half of all commands are like `qed`, `by simp` or `show ?thesis`. Those share their tokens and trees.
import { hashOf, standsAt } from '../text/chars';
import { Command } from './command';
import type { Tokens } from './tokens';

const LONGEST = 32;
const PLACES = 2048;

// By hash, the latest texts to have come by, and the commands of those that came twice.
const hashes = new Int32Array(PLACES);
const stock = new Array<Command | undefined>(PLACES).fill(undefined);

/** The command that consists of the tokens from `first` up to `end`. */
export function commandOf(whole: Tokens, first: number, end: number, keywordToken: number): Command {
  const start = whole.start(first);
  const length = whole.start(end) - start;
  if (length > LONGEST) return new Command(whole.copy(first, end), keywordToken);
  const hash = hashOf(whole.text, start, start + length);
  const place = hash & (PLACES - 1);
  const tokens = stock[place]?.tokens;
  const isStocked =
    tokens?.keywords === whole.keywords &&
    tokens.symbols === whole.symbols &&
    tokens.count === end - first &&
    tokens.text.length === length &&
    standsAt(whole.text, start, tokens.text);
  if (!isStocked) {
    const command = new Command(whole.copy(first, end), keywordToken);
    const isRepeated = hashes[place] === hash;
    hashes[place] = hash;
    if (!isRepeated) return command;
    stock[place] = command;
  }
  return new Command(stock[place]!.tokens, keywordToken, stock[place]);
}
