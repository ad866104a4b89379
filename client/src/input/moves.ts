// Reads a change of selection as the key or click behind it, and repeats that among drawn symbols.
import type { Text } from '@codemirror/state';
import type { Draft } from './draft';
import { caretAt, endOf, isCaret, mapSelection, mapSelections, type Selection, startOf } from './selection';
import { characterStep, type Direction, type Stops } from './stops';

export function afterKey(draft: Draft, selections: readonly Selection[], stops: Stops): Selection[] {
  if (selections.length !== draft.actual.selections.length)
    return snappedToNearest(mapSelections(selections, draft.fix), stops);
  return selections.map((now, index) => {
    const before = draft.actual.selections[index];
    const wanted = draft.wanted.selections[index];
    const keptAnchor = now.anchor === before.anchor;
    if (keptAnchor && now.head === before.head) return wanted;
    const step = stepBetween(draft.actual.text, before.head, now.head);
    if (step && keptAnchor) return { anchor: wanted.anchor, head: stops.step(wanted.head, step) };
    const collapsed = (direction: Direction): Selection =>
      caretAt(
        isCaret(wanted)
          ? stops.step(wanted.head, direction)
          : direction < 0
            ? startOf(wanted)
            : endOf(wanted),
      );
    if (isCaret(now) && isCaret(before) && step) return collapsed(step);
    if (isCaret(now) && now.head === startOf(before)) return collapsed(-1);
    if (isCaret(now) && now.head === endOf(before)) return collapsed(1);

    const head = jump(draft, index, now.head, stops);
    if (isCaret(now)) return caretAt(head);
    return {
      anchor: keptAnchor
        ? wanted.anchor
        : stops.snap(draft.fix.mapPos(now.anchor, 1), now.anchor < now.head ? -1 : 1),
      head,
    };
  });
}

export function stepBetween(text: Text, from: number, to: number): Direction | undefined {
  const direction = to < from ? -1 : 1;
  return to !== from && characterStep(text, from, direction) === to ? direction : undefined;
}

function jump({ actual, wanted, fix }: Draft, cursor: number, head: number, stops: Stops): number {
  const { text } = wanted;
  const from = fix.mapPos(actual.selections[cursor].head, 1);
  const to = fix.mapPos(head, 1);
  const [fromLine, toLine] = [text.lineAt(from), text.lineAt(to)];
  // While Down is held, a late correction may have pulled the caret back to an earlier line.
  const lag = text.lineAt(wanted.selections[cursor].head).number - fromLine.number;
  if (lag === 0 && fromLine.number === toLine.number) return stops.snap(to, to < from ? -1 : 1);
  const line = text.line(Math.max(1, Math.min(text.lines, toLine.number + lag)));
  return stops.snapNearest(Math.min(line.to, line.from + to - toLine.from));
}

/** `click` is where the mouse last put a caret, before that was snapped. */
export function afterMouse(
  draft: Draft,
  selections: readonly Selection[],
  click: number | undefined,
  stops: Stops,
): Selection[] {
  return selections.map((selection, index) => {
    const now = mapSelection(selection, draft.fix);
    const before = draft.actual.selections[index];
    if (before && isCaret(before) && isDoubleClick(now, [before.head, click], stops)) {
      const word = stops.wordAt(click !== undefined && stops.escapeAround(click) ? click : now.anchor);
      if (word && stops.isDrawn(word)) return { anchor: word.start, head: word.end };
    }
    return snapped(now, (offset) => stops.snapClick(offset));
  });
}

/** A drag starts where the caret was; a double click selects one of the editor's own words around it. */
function isDoubleClick(
  { anchor, head }: Selection,
  carets: readonly (number | undefined)[],
  { text }: Stops,
): boolean {
  if (anchor >= head || text.lineAt(anchor).to < head) return false;
  const isWordCharacter = (offset: number): boolean =>
    offset >= 0 && /[\w']/.test(text.sliceString(offset, offset + 1));
  const wholeWord =
    /^[\w']+$/.test(text.sliceString(anchor, head)) && !isWordCharacter(anchor - 1) && !isWordCharacter(head);
  return wholeWord || !carets.includes(anchor);
}

export function snappedToNearest(selections: readonly Selection[], stops: Stops): Selection[] {
  return selections.map((selection) => snapped(selection, (offset) => stops.snapNearest(offset)));
}

function snapped({ anchor, head }: Selection, snap: (offset: number) => number): Selection {
  return { anchor: snap(anchor), head: snap(head) };
}
