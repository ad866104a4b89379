// The terminals of a set of productions, numbered, and how their delimiters are found in a text.
import { isLetterSymbol } from '../symbols/classes';
import { startsEscape, symbolEnd } from '../symbols/scan';
import { Char, standsAt } from '../text/chars';
import { TOKEN_CLASSES } from './production';
import { SharedLists } from './shared-lists';

/** Terminals are numbered: the token classes, then these, then the delimiters. */
export const enum Terminal {
  Id,
  LongId,
  Var,
  TypeId,
  TypeVar,
  Numeral,
  Float,
  Str,
  String,
  Cartouche,
  End,
  /** A lexical error. */
  Bad,
  /** Lets every production pass the lookahead, to find out what could stand at a place. */
  Any,
  FirstDelimiter,
}

/** Of more delimiters in one bucket, each length is looked up. */
const MAX_COMPARED = 64;
const PAIR_BUCKETS = 1024;

/** That of a delimiter that is just the character at the offset. */
function characterBucket(text: string, offset: number): number {
  return text.charCodeAt(offset) % Char.FirstNonAscii;
}

/** Delimiters are grouped by their first two characters or, for escapes, by the first two of the name. */
function bucketOf(text: string, offset: number): number {
  if (offset + 1 === text.length) return characterBucket(text, offset);
  const at = offset + 3 < text.length && startsEscape(text, offset) ? offset + 2 : offset;
  return Char.FirstNonAscii + ((text.charCodeAt(at) * 37 + text.charCodeAt(at + 1)) % PAIR_BUCKETS);
}

/** Tells which delimiters are in force. */
interface Reserved {
  isReserved(terminal: number): boolean;
}

export class Terminals {
  readonly texts: string[];
  /** By terminal: whether a name, variable or number may start as the delimiter does. */
  readonly startsLikeValue: boolean[];
  /** Of the delimiters that the base lacks. */
  private readonly ids = new Map<string, number>();
  /** Longest first. */
  private readonly buckets: SharedLists;

  constructor(private readonly base?: Terminals) {
    this.texts = base?.texts.slice() ?? [...TOKEN_CLASSES, '', '', ''];
    this.startsLikeValue = base?.startsLikeValue.slice() ?? this.texts.map(() => true);
    this.buckets = new SharedLists(base?.buckets);
  }

  of(delimiter: string): number | undefined {
    return this.base?.of(delimiter) ?? this.ids.get(delimiter);
  }

  /** Numbers a delimiter, unless it has a number. */
  add(text: string): number {
    const known = this.of(text);
    if (known !== undefined) return known;
    const { texts } = this;
    const terminal = texts.push(text) - 1;
    this.ids.set(text, terminal);
    this.startsLikeValue.push(/^[\w?']/.test(text) || isLetterSymbol(text.slice(0, symbolEnd(text, 0))));
    const bucket = this.buckets.add(bucketOf(text, 0), terminal);
    let at = bucket.length - 1;
    for (; at > 0 && texts[bucket[at - 1]].length < text.length; at--) bucket[at] = bucket[at - 1];
    bucket[at] = terminal;
    return terminal;
  }

  /** The longest delimiter in force at this offset of an encoded text, or -1. */
  longestAt(text: string, offset: number, reserved: Reserved): number {
    const terminal = this.longestIn(this.buckets.at(bucketOf(text, offset)), text, offset, reserved);
    return terminal >= 0 || startsEscape(text, offset)
      ? terminal
      : this.longestIn(this.buckets.at(characterBucket(text, offset)), text, offset, reserved);
  }

  private longestIn(bucket: readonly number[], text: string, offset: number, reserved: Reserved): number {
    const { texts } = this;
    if (bucket.length > MAX_COMPARED)
      for (let length = texts[bucket[0]].length; length >= texts[bucket.at(-1)!].length; length--) {
        const terminal = this.of(text.slice(offset, offset + length));
        if (terminal !== undefined && reserved.isReserved(terminal)) return terminal;
      }
    else
      for (let at = 0; at < bucket.length; at++)
        if (standsAt(text, offset, texts[bucket[at]]) && reserved.isReserved(bucket[at])) return bucket[at];
    return -1;
  }
}
