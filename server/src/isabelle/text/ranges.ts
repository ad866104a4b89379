/** A half-open range of UTF-16 offsets. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

export interface Replacement extends TextRange {
  readonly text: string;
}

/** A copy that lies `distance` further on, as from a command's offsets to its theory's. */
export function shifted<T extends TextRange>(range: T, distance: number): T {
  return { ...range, start: range.start + distance, end: range.end + distance };
}

/** Applies replacements that do not overlap. */
export function applyReplacements(text: string, replacements: readonly Replacement[]): string {
  let result = '';
  let copied = 0;
  for (const replacement of replacements.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, replacement.start) + replacement.text;
    copied = replacement.end;
  }
  return result + text.slice(copied);
}

/** The first index below `count` at which `reached` holds, else `count`. Once true, it must stay true. */
export function firstIndex(count: number, reached: (index: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (reached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The one smallest replacement that turns `before` into `after`. */
export function difference(before: string, after: string): Replacement {
  const shorter = Math.min(before.length, after.length);
  const prefix = commonLength(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const tail = (text: string, from: number, to: number): string =>
    text.slice(text.length - to, text.length - from);
  const suffix = commonLength(
    shorter - prefix,
    (from, to) => tail(before, from, to) === tail(after, from, to),
  );
  return { start: prefix, end: before.length - suffix, text: after.slice(prefix, after.length - suffix) };
}

// Comparing slices is many times faster than comparing character codes.
function commonLength(limit: number, equal: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = 1 << 15; step > 0; step >>= 3) {
    while (length + step <= limit && equal(length, length + step)) length += step;
  }
  return length;
}
