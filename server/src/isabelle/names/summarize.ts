import type { Theory } from '../outer/theory';
import { sameItems } from '../text/same-items';
import { Positions } from './positions';
import { isPathSetup, Summarizer } from './summarizer';
import {
  boundsOf,
  type CommandKey,
  type Contents,
  contentsFrom,
  itemsOf,
  type KeyRange,
  LISTS,
  type Summary,
  type TheoryId,
} from './summary';
import { opensBlock, theoryCommands } from './theory-commands';

export interface Summarized {
  readonly summary: Summary;
  readonly positions: Positions;
}

/** Leaves room for nine commands inserted in a row; then the theory is numbered anew. */
const KEY_GAP = 1024;
/** Beyond this, building the tables anew is as cheap as consulting the earlier ones. */
const MAX_REVISED_KEYS = 64 * KEY_GAP;

/** Reads the commands outside proofs. The result does not keep the theory alive. */
export function summarize(source: Theory, name: string, id: string): Summarized {
  return summarizeAs(source, { name, id });
}

function summarizeAs(source: Theory, theory: TheoryId): Summarized {
  const keys = theoryCommands(source).map((_, index) => (index + 1) * KEY_GAP);
  const contents = read(new Summarizer(theory), source, keys, 0, keys.length);
  return { summary: { theory, ...contents }, positions: positionsOf(source, keys) };
}

/**
 * Says what `summarize` says of `after`, but reads only the commands that differ from `before`. Items that stay
 * equal keep their identity and, if all do, so does the summary.
 */
export function resummarize(previous: Summarized, before: Theory, after: Theory): Summarized {
  const { summary } = previous;
  const { head, tail } = commonCommands(before, after);
  const count = theoryCommands(after).length;
  const keys = keysAfterEdit(previous.positions.keys, tail, count);
  if (!keys) return summarizeAs(after, summary.theory);
  const start = keys[head - 1] ?? 0;
  const summarizer = new Summarizer(summary.theory, summary, start);
  const contents = read(summarizer, after, keys, head, count - tail);
  let changed = { first: start + 1, last: (keys[count - tail] ?? Infinity) - 1 };
  if (affectsRest(summary, changed, contents)) {
    read(summarizer, after, keys, count - tail, count);
    changed = { ...changed, last: Infinity };
  }
  return { summary: replaced(summary, changed, contents), positions: positionsOf(after, keys) };
}

function read(
  summarizer: Summarizer,
  theory: Theory,
  keys: readonly CommandKey[],
  from: number,
  to: number,
): Contents {
  const commands = theoryCommands(theory);
  for (let index = from; index < to; index++)
    summarizer.take(theory.spans.borrowCommand(commands[index].span), keys[index], commands[index]);
  return summarizer.contents;
}

function positionsOf(theory: Theory, keys: readonly CommandKey[]): Positions {
  const bounds = new Array<number>(2 * keys.length);
  theoryCommands(theory).forEach(({ span }, index) => {
    bounds[2 * index] = theory.spans.start(span);
    bounds[2 * index + 1] = theory.spans.end(span);
  });
  return new Positions(keys, bounds);
}

/** How many commands the two versions share at their starts and at their ends. */
function commonCommands(before: Theory, after: Theory): { head: number; tail: number } {
  const [old, fresh] = [theoryCommands(before), theoryCommands(after)];
  const { start, oldEnd, newEnd } = after.spans.changeSince(before.spans);
  const same = (index: number): boolean => {
    const a = old.at(index)!;
    const b = fresh.at(index)!;
    const untouched =
      a.span < start ? b.span === a.span : a.span >= oldEnd && b.span - newEnd === a.span - oldEnd;
    return (
      a.depth === b.depth &&
      opensBlock(a) === opensBlock(b) &&
      (untouched || before.command(a.span) === after.command(b.span))
    );
  };
  const limit = Math.min(old.length, fresh.length);
  let head = 0;
  let tail = 0;
  while (head < limit && same(head)) head++;
  while (head + tail < limit && same(-1 - tail)) tail++;
  return { head, tail };
}

/** Undefined if the new commands do not fit between the old keys. */
function keysAfterEdit(
  old: readonly CommandKey[],
  tail: number,
  count: number,
): readonly CommandKey[] | undefined {
  if (count === old.length) return old;
  const kept = old.slice(0, Math.min(old.length, count) - tail);
  const rest = old.slice(old.length - tail);
  const added = count - kept.length - tail;
  const low = kept.at(-1) ?? 0;
  const step = tail === 0 ? KEY_GAP : 2 * Math.floor((rest[0] - low) / (added + 1) / 2);
  if (added > 0 && step === 0) return undefined;
  return kept.concat(
    Array.from({ length: added }, (_, index) => low + (index + 1) * step),
    rest,
  );
}

/** Blocks and name paths are all that a command passes on to the later ones. */
function affectsRest(summary: Summary, { first, last }: KeyRange, fresh: Contents): boolean {
  const passedOn = (contents: Contents): unknown[] => [
    ...itemsOf(contents.regions, first, last).filter(({ isBlock }) => isBlock),
    ...itemsOf(contents.directives, first, last).filter(isPathSetup),
  ];
  return !sameItems(passedOn(summary), passedOn(fresh));
}

function replaced(summary: Summary, changed: KeyRange, fresh: Contents): Summary {
  const contents = contentsFrom((list) => {
    const items: readonly { command: CommandKey }[] = summary[list];
    const [start, end] = boundsOf(items, changed);
    if (sameItems(items.slice(start, end), fresh[list])) return items;
    return items.slice(0, start).concat(fresh[list], items.slice(end));
  });
  if (LISTS.every((list) => contents[list] === summary[list])) return summary;
  const earlier = summary.revises ?? { ...changed, base: summary };
  const first = Math.min(earlier.first, changed.first);
  const last = Math.max(earlier.last, changed.last);
  const end = Math.min(last, contents.entries.at(-1)?.command ?? 0);
  const revises = end - first <= MAX_REVISED_KEYS ? { base: earlier.base, first, last } : undefined;
  return { theory: summary.theory, ...contents, revises };
}
