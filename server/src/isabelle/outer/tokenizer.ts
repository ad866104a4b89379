import type { Steps } from '../text/steps';
import type { Keywords } from './keywords';
import type { Change } from '../text/change';
import type { SourceText } from '../text/source-text';
import { Scanner } from './scanner';
import type { SymbolTable } from '../symbols/table';
import { type TokenArrays, TokenKind, Tokens } from './tokens';

/** Real theories have about one token in eight characters. */
const CHARACTERS_PER_TOKEN = 6;
const STEP_LENGTH = 50_000;
/** How many following tokens can decide a token's extent, as in `\<comment> \<open>…` or `?'a.1`. */
export const LOOKAHEAD_TOKENS = 4;

/**
 * With `strict`, a bad escape ends its string, as in Isabelle. Editing does without that, or every half-typed
 * `\name` would turn the rest of the theory inside out.
 */
export function tokenize(
  text: string,
  keywords: Keywords,
  symbols: SymbolTable,
  { strict = false } = {},
): Tokens {
  const capacity = Math.ceil(text.length / CHARACTERS_PER_TOKEN) + 16;
  const scanner = new Scanner(text, keywords, symbols, 0, capacity, strict);
  scanner.scanTo(text.length);
  return new Tokens(text, keywords, symbols, scanner);
}

/** An Isabelle/ML file is one token. */
export function mlFileTokens(text: string, keywords: Keywords, symbols: SymbolTable): Tokens {
  return new Tokens(text, keywords, symbols, {
    count: 1,
    kinds: Uint8Array.of(TokenKind.MlFile),
    starts: Int32Array.of(0, text.length),
    keywordIds: Uint16Array.of(0),
  });
}

/** Gives what `tokenize` would, but reads only from just before the change until the old tokens fit again. */
export function* retokenize(old: Tokens, source: SourceText, change: Change): Steps<Tokens> {
  const text = source.toString();
  const shift = change.newEnd - change.oldEnd;
  const reached = mayCloseVerbatim(source, change) ? 0 : old.indexAt(change.start - old.keywords.longest);
  const kept = Math.max(0, reached - LOOKAHEAD_TOKENS);
  const scanner = new Scanner(text, old.keywords, old.symbols, old.start(kept));
  while (scanner.offset + STEP_LENGTH < change.newEnd) yield scanner.scanTo(scanner.offset + STEP_LENGTH);
  // One character more, because a byte-order mark is special at offset 0.
  scanner.scanTo(change.newEnd + 1);
  let resumed = Math.max(0, old.indexAt(change.oldEnd));
  for (;;) {
    while (old.start(resumed) + shift < scanner.offset) resumed++;
    if (old.start(resumed) + shift === scanner.offset) break;
    scanner.scanTo(old.start(resumed) + shift);
  }
  return new Tokens(text, old.keywords, old.symbols, splice(old, kept, scanner, resumed, shift));
}

/** A new `*}` can close a `{*` anywhere before it. */
export function mayCloseVerbatim(source: SourceText, { start, newEnd }: Change): boolean {
  return source.slice(start - 1, newEnd + 1).includes('*}');
}

function splice(old: Tokens, kept: number, fresh: TokenArrays, resumed: number, shift: number): TokenArrays {
  const tail = kept + fresh.count;
  const count = tail + old.count - resumed;
  const join = <T extends Uint8Array | Uint16Array | Int32Array>(target: T, before: T, middle: T): T => {
    target.set(before.subarray(0, kept));
    target.set(middle.subarray(0, fresh.count), kept);
    target.set(before.subarray(resumed, old.count), tail);
    return target;
  };
  const starts = join<Int32Array>(new Int32Array(count + 1), old.starts, fresh.starts);
  starts[count] = old.text.length;
  for (let index = tail; index <= count; index++) starts[index] += shift;
  return {
    count,
    starts,
    kinds: join<Uint8Array>(new Uint8Array(count), old.kinds, fresh.kinds),
    keywordIds: join<Uint16Array>(new Uint16Array(count), old.keywordIds, fresh.keywordIds),
  };
}
