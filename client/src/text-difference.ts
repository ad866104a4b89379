import type { Text } from '@codemirror/state';
import { difference, type Replacement, shifted } from '../../server/src/isabelle/text/ranges';

/**
 * The replacement that turns one text into another. Typing also asks about drafts that the editor never holds, so no
 * chain of changes links the two. But related texts share most of their trees, and what they share is not read.
 */
export function replacementBetween(before: Text, after: Text): Replacement {
  const shorter = Math.min(before.length, after.length);
  const prefix = Math.min(sharedLength(before, after, 'start'), shorter);
  const suffix = Math.min(sharedLength(before, after, 'end'), shorter - prefix);
  const rest = (text: Text): string => text.sliceString(prefix, text.length - suffix);
  return shifted(difference(rest(before), rest(after)), prefix);
}

/** The length of the nodes that both have at one side, with the line breaks between them. */
function sharedLength(before: Text, after: Text, side: 'start' | 'end'): number {
  // The next node is the last of each list.
  const [left, right] = [[before], [after]];
  let length = 0;
  for (let a, b; (a = left.at(-1)) && (b = right.at(-1));) {
    if (a === b) {
      length += a.length + 1;
      left.pop();
      right.pop();
      continue;
    }
    const nodes = a.children && (!b.children || a.length >= b.length) ? left : right;
    const { children } = nodes.pop()!;
    if (!children) break;
    nodes.push(...(side === 'start' ? children.toReversed() : children));
  }
  return length;
}
