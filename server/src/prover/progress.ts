// The state of each line, for the gutter and the overview ruler.
import type { TextRange } from '../isabelle/text/ranges';
import type { Findings } from './findings';
import { skippedProofs } from './verdict';
import type { LineRun, LineState } from './views';

/** A line that has several states shows the last of these. */
const STATES: readonly LineState[] = ['done', 'sorry', 'waiting', 'running', 'failed'];
/** The overview has at most this many runs, however long the theory. */
const OVERVIEW_ROWS = 200;

export function progressOf(
  { theory, copy, knownUpTo, marks }: Findings,
  visible: readonly { readonly first: number; readonly last: number }[],
): { lines: LineRun[]; overview: LineRun[] } {
  const { source, spans } = theory;
  const states = new Uint8Array(source.lineCount);
  const paint = (state: LineState, ranges: readonly TextRange[]): void => {
    for (const { start, end } of ranges) {
      const last = source.lineAt(Math.min(Math.max(start, end - 1), source.length));
      states.fill(STATES.indexOf(state), source.lineAt(Math.min(start, source.length)), last + 1);
    }
  };
  const withBlankLines = ({ start, end }: TextRange): TextRange => {
    const next = spans.indexAt(end - 1) + 1;
    const limit = next < spans.count ? source.lineStart(source.lineAt(spans.start(next))) : source.length + 1;
    return { start, end: Math.max(end, limit) };
  };
  const known = (ranges: readonly TextRange[]): TextRange[] =>
    ranges.map(({ start, end }) => ({ start, end: Math.min(end, knownUpTo) }));
  paint(
    'sorry',
    skippedProofs(copy, theory.text).filter(({ start }) => start < knownUpTo),
  );
  paint('waiting', [...marks.waiting, ...marks.canceled].map(withBlankLines));
  paint('running', known(marks.running));
  paint('failed', known(marks.failed));
  if (knownUpTo < Infinity) paint('waiting', [{ start: knownUpTo, end: source.length + 1 }]);

  const step = Math.ceil(states.length / OVERVIEW_ROWS);
  return {
    lines: visible.flatMap(({ first, last }) => runsOf(states, Math.max(0, first), last, 1)),
    overview: runsOf(states, 0, states.length, step).filter(({ state }) => state !== 'done'),
  };
}

function runsOf(states: Uint8Array, from: number, to: number, step: number): LineRun[] {
  const runs: LineRun[] = [];
  const end = Math.min(to + 1, states.length);
  for (let line = from; line < end; line += step) {
    const last = Math.min(line + step, end) - 1;
    const state = STATES[Math.max(...states.subarray(line, last + 1))];
    const first = runs.at(-1)?.state === state ? runs.pop()!.first : line;
    runs.push({ first, last, state });
  }
  return runs;
}
