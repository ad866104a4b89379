import type { Change } from '../text/change';
import { firstIndex } from '../text/ranges';
import type { SourceText } from '../text/source-text';
import { type Layout, layoutOf, type Slot } from './layout';
import { LOOKAHEAD_TOKENS, mayCloseVerbatim, tokenize } from './tokenizer';
import type { Lexicon } from './tokens';

/** How far past a change the text is read at first. */
const FIRST_REACH = 256;
/** `toSpliced` copies a list only once, but more arguments might overflow the stack. */
const MAX_ARGUMENTS = 1000;

/** A run of spans that was read again, in place of the old spans from `first` up to `resumed`. */
export interface Rescan {
  /** Where reading started: at the old span `first`, or at the start of the text. */
  readonly start: number;
  readonly first: number;
  readonly resumed: number;
  /** Counts from `start`. Only its first `count` spans are sure, since it was read from a piece of the text. */
  readonly layout: Layout;
  readonly count: number;
}

/** Reads from just before a change until the old spans fit again. `source` is the changed text. */
export function rescan(old: Layout, source: SourceText, change: Change, lexicon: Lexicon): Rescan {
  const { keywords, symbols } = lexicon;
  const first = mayCloseVerbatim(source, change) ? 0 : firstAffected(old, change.start - keywords.longest);
  const start = first > 0 ? old.starts[first] : 0;
  const shift = change.newEnd - change.oldEnd;
  // Whole commands are read, and two more for the lookahead, so that one attempt is nearly always enough.
  const enough = old.starts[Math.min(spanAt(old, change.oldEnd) + 3, old.slots.length)] + shift;
  for (let end = Math.max(enough, change.newEnd) + FIRST_REACH; ; end += 3 * (end - start)) {
    const text = source.slice(start, end);
    const isWhole = end >= source.length;
    // What is not read yet may close it.
    if (!isWhole && text.includes('{*') && !text.includes('*}', text.lastIndexOf('{*') + 2)) continue;
    const tokens = tokenize(text, keywords, symbols);
    const layout = layoutOf(tokens);
    const sure = isWhole ? tokens.count : tokens.indexAt(text.length - keywords.longest) - LOOKAHEAD_TOKENS;
    for (let count = 0; layout.firstTokens[count] < sure; count++) {
      const oldStart = start + layout.starts[count] - shift;
      if (oldStart < change.oldEnd) continue;
      const resumed = spanAt(old, oldStart);
      if (old.starts[resumed] === oldStart) return { start, first, resumed, layout, count };
    }
    if (isWhole) return { start, first, resumed: old.slots.length, layout, count: layout.slots.length };
  }
}

/** The last span that starts at or before `offset`, or -1. */
export function spanAt({ slots, starts }: Layout, offset: number): number {
  return firstIndex(slots.length, (span) => starts[span] > offset) - 1;
}

/** The last span before which no token looks as far as `offset`. */
function firstAffected(old: Layout, offset: number): number {
  const reached = spanAt(old, offset);
  let span = reached;
  while (span > 0 && old.firstTokens[reached] - old.firstTokens[span] <= LOOKAHEAD_TOKENS) span--;
  return Math.max(0, span);
}

/** The old layout with the spans that were read again, for which `slots` stand. */
export function spliceLayout(old: Layout, scan: Rescan, slots: readonly Slot[]): Layout {
  const { first, resumed, layout, count } = scan;
  const firstToken = first > 0 ? old.firstTokens[first] : 0;
  const firstTokens = spliceOffsets(old.firstTokens, scan, layout.firstTokens, firstToken);
  const tokenShift = firstTokens[first + count] - old.firstTokens[resumed];
  return {
    slots:
      count <= MAX_ARGUMENTS
        ? old.slots.toSpliced(first, resumed - first, ...slots)
        : old.slots.slice(0, first).concat(slots, old.slots.slice(resumed)),
    keywordIds: spliceKeywords(old.keywordIds, scan),
    starts: spliceOffsets(old.starts, scan, layout.starts, scan.start),
    firstTokens,
    begins: [
      ...old.begins.filter((token) => token < firstToken),
      ...layout.begins
        .filter((token) => token < layout.firstTokens[count])
        .map((token) => token + firstToken),
      ...old.begins.filter((token) => token >= old.firstTokens[resumed]).map((token) => token + tokenShift),
    ],
  };
}

function spliceKeywords(old: Uint16Array, { first, resumed, layout, count }: Rescan): Uint16Array {
  const fresh = layout.keywordIds.subarray(0, count);
  if (first + count === resumed && fresh.every((id, span) => id === old[first + span])) return old;
  const result = new Uint16Array(first + count + old.length - resumed);
  result.set(old.subarray(0, first));
  result.set(fresh, first);
  result.set(old.subarray(resumed), first + count);
  return result;
}

function spliceOffsets(old: Int32Array, scan: Rescan, fresh: Int32Array, base: number): Int32Array {
  const { first, resumed, count } = scan;
  // Most keys only lengthen a token, and leave all token indices as they are.
  const isSame = (value: number, span: number): boolean => base + value === old[first + span];
  if (first + count === resumed && fresh.subarray(0, count + 1).every(isSame)) return old;
  const result = new Int32Array(first + count + old.length - resumed);
  result.set(old.subarray(0, first));
  for (let span = 0; span < count; span++) result[first + span] = base + fresh[span];
  const shift = base + fresh[count] - old[resumed];
  for (let from = resumed, to = first + count; from < old.length; from++, to++)
    result[to] = old[from] + shift;
  return result;
}
