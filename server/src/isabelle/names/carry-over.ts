import { difference } from '../text/ranges';
import type { Theory } from '../outer/theory';
import type { Summary } from './summary';
import { theoryCommands } from './theory-commands';

/**
 * After an edit of a proof, a text or a comment, moves a summary's offsets in place and gives true. All that was
 * derived from it, here and in its importers, stays valid. Any other edit gives false and changes nothing.
 */
export function carryOver(summary: Summary, before: Theory, after: Theory): boolean {
  if (before.syntax !== after.syntax || before.symbols !== after.symbols) return false;
  const change = difference(before.text, after.text);
  const shift = after.text.length - before.text.length;
  const moved = (offset: number): number => (offset >= change.end ? offset + shift : offset);
  const [old, fresh] = [theoryCommands(before), theoryCommands(after)];
  const intact = old.every(({ start, end, reach, opens }, index) => {
    const now = fresh[index];
    const untouched = end < change.start || start >= change.end;
    return (
      untouched &&
      now?.start === moved(start) &&
      now.end === moved(end) &&
      now.reach === moved(reach) &&
      now.opens === opens
    );
  });
  if (!intact || old.length !== fresh.length) return false;

  // Items share some of their ranges, and each is to move once.
  const ranges = new Set<{ start: number; end: number }>();
  const { entries, links, rules, unbundlings, hidings, regions } = summary;
  for (const { statement } of entries) ranges.add(statement);
  for (const region of regions) ranges.add(region).add(region.locale ?? region);
  const items: { start: number; end: number; from: number }[][] = [
    entries,
    links,
    rules,
    unbundlings,
    hidings,
  ];
  for (const item of items.flat()) {
    item.from = moved(item.from);
    ranges.add(item);
  }
  for (const range of ranges) {
    range.start = moved(range.start);
    range.end = moved(range.end);
  }
  return true;
}
