import type { Keywords } from './keywords';
import { difference } from '../text/ranges';
import { Scanner } from './scanner';
import type { SymbolTable } from '../symbols/table';
import { type TokenArrays, TokenKind, Tokens } from './tokens';

/** Real theories have about one token in eight characters. */
const CHARACTERS_PER_TOKEN = 6;
/** How many following tokens can decide a token's extent, as in `\<comment> \<open>…` or `?'a.1`. */
const LOOKAHEAD_TOKENS = 4;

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

/** Gives what `tokenize` would, but reads only from just before the change until the old tokens fit again. */
export function retokenize(old: Tokens, text: string): Tokens {
  const change = difference(old.text, text);
  const shift = text.length - old.text.length;
  const changeEnd = change.end + shift;
  const kept = firstAffected(old, text, change.start, changeEnd);
  const scanner = new Scanner(text, old.keywords, old.symbols, old.start(kept));
  // One character more, because a byte-order mark is special at offset 0.
  scanner.scanTo(changeEnd + 1);
  let resumed = Math.max(0, old.indexAt(change.end));
  for (;;) {
    while (old.start(resumed) + shift < scanner.offset) resumed++;
    if (old.start(resumed) + shift === scanner.offset) break;
    scanner.scanTo(old.start(resumed) + shift);
  }
  return new Tokens(text, old.keywords, old.symbols, splice(old, kept, scanner, resumed, shift));
}

function firstAffected(old: Tokens, text: string, changeStart: number, changeEnd: number): number {
  // A new `*}` can close a `{*` anywhere before it.
  if (text.slice(Math.max(0, changeStart - 1), changeEnd + 1).includes('*}')) return 0;
  return Math.max(0, old.indexAt(changeStart - old.keywords.longest) - LOOKAHEAD_TOKENS);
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
  if (count === old.count && sameKinds(old, kept, fresh))
    return { count, starts, kinds: old.kinds, keywordIds: old.keywordIds };
  return {
    count,
    starts,
    kinds: join<Uint8Array>(new Uint8Array(count), old.kinds, fresh.kinds),
    keywordIds: join<Uint16Array>(new Uint16Array(count), old.keywordIds, fresh.keywordIds),
  };
}

/** True for most keys, which only lengthen or shorten a token. */
function sameKinds(old: Tokens, kept: number, fresh: TokenArrays): boolean {
  for (let index = 0; index < fresh.count; index++) {
    const kind = fresh.kinds[index];
    if (kind !== old.kinds[kept + index]) return false;
    if (kind <= TokenKind.Keyword && fresh.keywordIds[index] !== old.keywordIds[kept + index]) return false;
  }
  return true;
}
