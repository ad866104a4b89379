// How a file indents each situation. Where it has no one way, its lines stay as they are.
import { type Line, PROOF_STEP, type Situation } from './lines';

/** The share of lines that must agree before the others follow them: within one proof or block, and in the file. */
const SHARE_IN_SCOPE = 0.75;
const SHARE_IN_FILE = 0.9;
/** Fewer lines than this make no style. */
const QUORUM = 3;

/**
 * How far each line stands to the right of its reference, by its index. Slips are mended before the vote, and
 * each vote is among the results of the narrower one, so that formatted text votes for itself.
 */
export function offsetsOf(
  lines: readonly Line[],
  widthOf: (line: Line) => number,
  tabSize: number,
): Int32Array {
  const offsets = new Int32Array(lines.length);
  const bySituation = new Map<Situation, Line[]>();
  for (const line of lines) {
    offsets[line.index] = widthOf(line) - (line.reference ? widthOf(line.reference) : 0);
    if (line.situation && !bySituation.get(line.situation)?.push(line))
      bySituation.set(line.situation, [line]);
  }
  const isSlip = (line: Line): boolean => offsets[line.index] < Number(line.situation!.needsIndent ?? false);
  const vote = (voters: readonly Line[]): Majority => majorityOf(voters.map((line) => offsets[line.index]));
  const follow = (voters: readonly Line[], offset: number): void =>
    voters.forEach((line) => (offsets[line.index] = offset));

  function settle(all: readonly Line[], usual: number): number {
    const sound = vote(all.filter((line) => !isSlip(line)));
    follow(all.filter(isSlip), sound.count < QUORUM ? usual : sound.offset);
    for (const siblings of byScope(all)) {
      const { offset, count } = vote(siblings);
      if (count >= SHARE_IN_SCOPE * siblings.length) follow(siblings, offset);
    }
    const { offset, count } = vote(all);
    if (count < QUORUM) follow(all, usual);
    else if (count >= SHARE_IN_FILE * all.length) follow(all, offset);
    return count < QUORUM ? usual : offset;
  }

  const unit = settle(bySituation.get(PROOF_STEP) ?? [], tabSize);
  for (const [situation, all] of bySituation)
    if (situation !== PROOF_STEP) settle(all, situation.usual * unit);
  return offsets;
}

interface Majority {
  readonly offset: number;
  readonly count: number;
}

/** Of equally common offsets, the smallest. */
function majorityOf(offsets: readonly number[]): Majority {
  const counts = new Map<number, number>();
  for (const offset of offsets) counts.set(offset, (counts.get(offset) ?? 0) + 1);
  let best = { offset: 0, count: 0 };
  for (const [offset, count] of counts)
    if (count > best.count || (count === best.count && offset < best.offset)) best = { offset, count };
  return best;
}

/** The groups of lines that share a scope and are enough for a vote. */
function byScope(lines: readonly Line[]): Line[][] {
  const groups = new Map<Line['scope'], Line[]>();
  for (const line of lines)
    if (line.scope && !groups.get(line.scope)?.push(line)) groups.set(line.scope, [line]);
  return [...groups.values()].filter(({ length }) => length > QUORUM);
}
