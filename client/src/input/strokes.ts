// Works out what each change of an edit means for the wanted text: first as a key, then by the rule for all changes.
import { firstIndex, type Replacement } from '../../../server/src/isabelle/text/ranges';
import type { Draft } from './draft';
import { type Edit, guarded } from './guard';
import { type Composition, isAtEdge, keyAt } from './keys';
import { endOf, isCaret, keyOf, type Selection, startOf } from './selection';
import type { Stops } from './stops';

/** One change to the actual text, and what it means for the wanted text. */
export interface Stroke {
  readonly change: Replacement;
  readonly intended: Replacement;
  /** The selection at which a key made the change; absent for any other change. */
  readonly cursor?: number;
  /**
   * It replaced a selection, and was corrected as a change of case or a Replace All. Those keep the selection.
   * If that collapses instead, the user has typed or pasted this very text, and it stands.
   */
  readonly isInDoubt?: boolean;
}

interface Reading {
  readonly change: Replacement;
  readonly edit: Edit;
  readonly cursor?: number;
}

/** Undefined when something other than a key changed an abbreviation that is being replaced. */
export function readStrokes(
  draft: Draft,
  changes: readonly Replacement[],
  stops: Stops,
  composition?: Composition,
): Stroke[] | undefined {
  const readings = readingsOf(draft, changes, stops, composition);
  if (!readings) return undefined;
  // Cursors that stand for the same one type only once.
  const edits = [...new Map(readings.map(({ edit }) => [identityOf(edit), edit])).values()].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  );
  const { selections } = draft.wanted;
  const isOpened = staysInOpenedEscapes(edits, selections, stops);
  const meant = !isOpened
    ? guarded(edits, stops)
    : selections.every(isCaret) || !draft.fix.empty
      ? edits
      : guarded(
          edits.map((edit) => ({ ...edit, isAtCursor: false })),
          stops,
        );
  const meanings = new Map(edits.map((edit, index) => [identityOf(edit), meant[index]]));
  return readings.map(({ change, edit, cursor }) => {
    const intended = meanings.get(identityOf(edit))!;
    const isCorrected = isOpened ? identityOf(intended) !== identityOf(edit) : intended.text !== edit.text;
    return isCorrected ? { change, intended, isInDoubt: cursor !== undefined } : { change, intended, cursor };
  });
}

function readingsOf(
  draft: Draft,
  changes: readonly Replacement[],
  stops: Stops,
  composition?: Composition,
): Reading[] | undefined {
  const { selections, text } = draft.actual;
  const order = [...selections.keys()].sort((a, b) => startOf(selections[a]) - startOf(selections[b]));
  const readings: Reading[] = [];
  let next = 0;
  for (const [index, change] of changes.entries()) {
    next = Math.max(
      next,
      firstIndex(order.length, (place) => startOf(selections[order[place]]) >= change.start),
    );
    const selection = selections[order[next]];
    const first = next;
    // One cursor of the editor may stand for several that are wanted.
    if (selection && endOf(selection) <= change.end)
      while (next < order.length && keyOf(selections[order[next]]) === keyOf(selection)) next++;
    const cursors = sharesEscape(draft, changes, index, stops) ? [] : order.slice(first, next);
    const keys = cursors.flatMap((cursor) => {
      const key = keyAt(draft, cursor, change, stops, composition);
      return key ? [{ change, edit: { ...key, isAtCursor: true }, cursor }] : [];
    });
    readings.push(...keys);
    if (keys.length > 0) continue;
    if (!draft.isDamaged && !draft.survives(change)) return undefined;
    const isAtCursor =
      cursors.length > 0 && isAtEdge(change, selection) && change.end - change.start < text.length;
    const start = draft.fix.mapPos(change.start, 1);
    const end = Math.max(start, draft.fix.mapPos(change.end, -1));
    // What it replaced may be debris, which the wanted text does not have.
    const isVoid = start === end && change.start < change.end;
    readings.push({ change, edit: { start, end, text: isVoid ? '' : change.text, isAtCursor } });
  }
  return readings;
}

function identityOf({ start, end, text }: Replacement): string {
  return `${start} ${end} ${text}`;
}

/** No key changes one escape in two places. */
function sharesEscape(draft: Draft, changes: readonly Replacement[], index: number, stops: Stops): boolean {
  if (changes.length === 1 || !draft.fix.empty) return false;
  const { start, end } = changes[index];
  const [before, after] = [stops.escapeAround(start), stops.escapeAround(end)];
  return (
    (before !== undefined && changes[index - 1]?.end > before.start + 1) ||
    (after !== undefined && changes[index + 1]?.start < after.end - 1)
  );
}

/** An escape with a cursor inside shows raw, and is the user's to edit, provided that the edit goes nowhere else. */
function staysInOpenedEscapes(
  edits: readonly Edit[],
  selections: readonly Selection[],
  stops: Stops,
): boolean {
  const opened = new Set<number | undefined>();
  for (const selection of selections) {
    const escape = stops.escapeAround(startOf(selection));
    if (!escape || endOf(selection) >= escape.end) return false;
    opened.add(escape.start);
  }
  return edits.every(({ start, end }) =>
    opened.has((stops.escapeAround(start) ?? stops.escapeAround(end))?.start),
  );
}
