import type { Replacement } from './ranges';

/** The stretch in which two versions of a text, or of a list, differ. All before and after it is the same. */
export interface Change {
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

export function changeOf({ start, end, text }: Replacement): Change {
  return { start, oldEnd: end, newEnd: start + text.length };
}

/** One change that covers `first` and then `second`. */
export function composeChanges(first: Change | undefined, second: Change): Change {
  if (!first) return second;
  const between = Math.max(first.newEnd, second.oldEnd);
  return {
    start: Math.min(first.start, second.start),
    oldEnd: between - first.newEnd + first.oldEnd,
    newEnd: between - second.oldEnd + second.newEnd,
  };
}
