// Reads a selection that Vim has set as the motion behind it, and repeats that among drawn symbols.
import type { Text } from '@codemirror/state';
import type { Draft } from '../draft';
import { stepBetween } from '../moves';
import { caretAt, isCaret, mapSelection, mapSelections, type Selection } from '../selection';
import { Stops } from '../stops';

/** A stretch of the actual text and its counterpart in the wanted one, such as what an edit has just put in. */
export interface Landmark {
  readonly actual: Selection;
  readonly wanted: Selection;
}

export interface Bearings {
  /** Where Vim may think its cursors are, likeliest first. Each stands for the wanted selections. */
  readonly cursors: readonly (readonly Selection[])[];
  readonly landmarks: readonly Landmark[];
}

export function afterMotion(
  draft: Draft,
  selections: readonly Selection[],
  { cursors, landmarks }: Bearings,
  stops: Stops,
): Selection[] {
  const { actual, wanted, fix } = draft;
  // Any new selection would end Visual Block mode.
  if (selections.length !== wanted.selections.length || (selections.length > 1 && !selections.every(isCaret)))
    return mapSelections(selections, fix);
  const raw = new Stops(actual.text, undefined);
  return selections.map((selection, index) => {
    if (isWholeLines(actual.text, selection)) return mapSelection(selection, fix);
    const meant = endCells(wanted.selections[index], stops);
    const known = cursors
      .filter(({ length }) => length === selections.length)
      .map((cursor) => endCells(cursor[index], raw));
    const locate = (offset: number): number => {
      const landmark = landmarks.find(({ actual }) => actual.anchor <= offset && offset <= actual.head);
      if (landmark) return stops.snap(inLandmark(landmark, offset), -1);
      for (const cells of known) {
        const near = nearCursor(actual.text, offset, cells.head, meant.head, stops);
        // `o` and `y` go to the other end.
        if (offset === cells.anchor && near === undefined) return meant.anchor;
        if (near !== undefined) return near;
      }
      return afterJump(meant.head, fix.mapPos(offset, 1), stops);
    };
    const cells = endCells(selection, raw);
    const head = locate(cells.head);
    if (isCaret(selection)) return caretAt(head);
    const anchor = known.some(({ anchor }) => anchor === cells.anchor) ? meant.anchor : locate(cells.anchor);
    return anchor <= head ? { anchor, head: stops.step(head, 1) } : { anchor: stops.step(anchor, 1), head };
  });
}

/** The counterpart of an offset at the cursor or one character from it; undefined for any other. */
export function nearCursor(
  text: Text,
  offset: number,
  cursor: number,
  wantedCursor: number,
  stops: Stops,
): number | undefined {
  if (offset === cursor) return wantedCursor;
  const direction = stepBetween(text, cursor, offset);
  if (!direction) return undefined;
  const next = stops.step(wantedCursor, direction);
  return onOneLine(text, cursor, offset) && !onOneLine(stops.text, wantedCursor, next) ? wantedCursor : next;
}

/** Outside Insert mode the cursor rests on a symbol, never after the last one. */
export function offLineEnd(draft: Draft, stops: Stops): Draft {
  const { actual, wanted } = draft;
  const selections = wanted.selections.map((selection, index) => {
    const { from, to } = wanted.text.lineAt(selection.head);
    const { head } = actual.selections[index];
    // If the actual cursor is there too, Vim is about to move it.
    const isPast =
      isCaret(selection) && selection.head === to && from < to && head < actual.text.lineAt(head).to;
    return isPast ? caretAt(stops.step(to, -1)) : selection;
  });
  return draft.withSelections(actual.selections, selections);
}

/** Vim's cursor is on a character, and a visual selection includes the characters at both ends. */
function endCells({ anchor, head }: Selection, stops: Stops): Selection {
  return {
    anchor: head < anchor ? stops.step(anchor, -1) : anchor,
    head: anchor < head ? stops.step(head, -1) : head,
  };
}

/** Vim sees three words in an escape, so `w` on a symbol stops short of leaving it. */
function afterJump(from: number, to: number, stops: Stops): number {
  const start = stops.snap(to, -1);
  const end = stops.snap(to, 1);
  if (start !== from || to >= end - 1) return start;
  const rest = stops.text.sliceString(end, stops.text.lineAt(end).to);
  return end + rest.length - rest.trimStart().length;
}

/** After an insertion Vim goes to its start or near its end. */
function inLandmark({ actual, wanted }: Landmark, offset: number): number {
  return offset === actual.anchor
    ? wanted.anchor
    : Math.max(wanted.anchor, wanted.head - (actual.head - offset));
}

/** As in Visual Line mode, which any new selection would end. */
function isWholeLines(text: Text, { anchor, head }: Selection): boolean {
  return anchor < head && text.lineAt(anchor).from === anchor && text.lineAt(head).to === head;
}

function onOneLine(text: Text, a: number, b: number): boolean {
  return text.lineAt(a).number === text.lineAt(b).number;
}
