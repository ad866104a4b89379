// Repeats among drawn symbols what a Vim command outside Insert mode did to the text.
import type { ChangeSet, Text } from '@codemirror/state';
import { encode } from '../../../../server/src/isabelle/symbols/codec';
import type { Replacement, TextRange } from '../../../../server/src/isabelle/text/ranges';
import { changeSetOf, type Draft, replacementsOf } from '../draft';
import { type Edit, guarded, withSymbolCase } from '../guard';
import { caretAt, endOf, isCaret, type Selection, startOf } from '../selection';
import { characterStep, type Direction, type Stops } from '../stops';
import { type InputRules, stopsOf } from '../typist';
import { type Bearings, type Landmark, nearCursor } from './motions';

export class Operators {
  /** `x` on a symbol leaves only its backslash in Vim's register. */
  private cut?: { actual: string; wanted: string };
  /** Likewise what Replace mode has written over, and Backspace there brings back. */
  private overwritten: { actual: string; wanted: string; by: string }[] = [];

  /** Replace mode has ended. */
  forgetOverwritten(): void {
    this.overwritten = [];
  }

  /** `isNew` is false for what may be an undo. The caller works out the selections from the landmarks. */
  repeat(
    draft: Draft,
    changes: ChangeSet,
    cursors: Bearings['cursors'],
    rules: InputRules,
    isNew: boolean,
  ): { draft: Draft; landmarks: Landmark[] } {
    const { actual, wanted, fix } = draft;
    const stops = stopsOf(wanted.text, rules);
    const made = replacementsOf(changes);
    const edits = made.map((change): Edit => {
      const start = fix.mapPos(change.start, 1);
      const inPlace = { start, end: Math.max(start, fix.mapPos(change.end, -1)) };
      const found = rangeAtCursor(draft, change, cursors, stops);
      const replaced = actual.text.sliceString(change.start, change.end);
      const isRecased = replaced.toUpperCase() === change.text.toUpperCase();
      // `:s` and `u` may change an escape in several places, of which one happens to be at the cursor.
      if (!found || (isRecased && fix.empty) || (made.length > wanted.selections.length && fix.empty))
        return {
          ...inPlace,
          text: this.textOf(change, inPlace, stops),
          isAtCursor: found !== undefined && isRecased,
        };
      return { ...found, text: this.textOf(change, found, stops), isAtCursor: false };
    });
    const meant = guarded(edits, stops).map((edit, index) => {
      // In Vim even a change of case over one symbol is no way to replace it.
      const kept =
        rules.atomic &&
        edits[index].isAtCursor &&
        withSymbolCase(stops.slice(edit), edit.text, rules.symbols);
      const text = kept || edit.text;
      return { ...edit, text: rules.encodeLiterals ? encode(text, rules.symbols) : text };
    });
    const [first] = made;
    if (made.length === 1 && first.end - first.start === 1 && first.text.length === 1) {
      const replaced = actual.text.sliceString(first.start, first.end);
      const last = this.overwritten.at(-1);
      if (last?.actual === first.text && last.by === replaced)
        meant[0] = { ...meant[0], text: this.overwritten.pop()!.wanted };
      else this.overwritten.push({ actual: replaced, wanted: stops.slice(meant[0]), by: first.text });
    }
    if (isNew && made.length === 1 && first.text === '') {
      this.cut = {
        actual: actual.text.sliceString(first.start, first.end),
        wanted: wanted.text.sliceString(meant[0].start, meant[0].end),
      };
    }
    const intended = changeSetOf(meant, wanted.text);
    const edited = draft.edited(changes, intended);
    const landmarks = [
      ...made.map((change, index) => ({
        actual: insertedBy(changes, change),
        wanted: insertedBy(intended, meant[index]),
      })),
      ...edited.actual.selections.map(({ head }, index) => ({
        actual: caretAt(head),
        wanted: caretAt(edited.wanted.selections[index].head),
      })),
    ];
    return { draft: edited, landmarks };
  }

  private textOf({ start, end, text }: Replacement, replaced: TextRange, stops: Stops): string {
    const { cut } = this;
    if (cut && start === end && text.replaceAll(cut.actual, '') === '')
      return cut.wanted.repeat(text.length / cut.actual.length);
    // `r` writes its character once for each one stored.
    if (text.length < 2 || text !== text[0].repeat(end - start)) return text;
    let symbols = 0;
    for (let offset = replaced.start; offset < replaced.end; offset = stops.step(offset, 1)) symbols++;
    return text[0].repeat(symbols);
  }
}

/** What a change at one of the cursors stands for, in whole symbols. */
function rangeAtCursor(
  { actual, wanted, fix }: Draft,
  change: Replacement,
  cursors: Bearings['cursors'],
  stops: Stops,
): TextRange | undefined {
  const isLinewise = actual.text.lineAt(change.start).to < change.end || change.text.includes('\n');
  for (const selections of cursors) {
    const index = selections.findIndex((selection) => isAt(change, selection, actual.text));
    const target = wanted.selections[index];
    if (!target) continue;
    if (!isCaret(selections[index]) || !isCaret(target))
      return { start: stops.snap(startOf(target), -1), end: stops.snap(endOf(target), 1) };
    const locate = (offset: number, direction: Direction): number => {
      const { from, to } = actual.text.lineAt(offset);
      const near =
        isLinewise && (offset === from || offset === to)
          ? undefined
          : nearCursor(actual.text, offset, selections[index].head, target.head, stops);
      return near ?? stops.snap(fix.mapPos(offset, direction), direction);
    };
    return { start: locate(change.start, -1), end: locate(change.end, 1) };
  }
  return undefined;
}

function isAt({ start, end }: Replacement, selection: Selection, text: Text): boolean {
  const { head } = selection;
  if (!isCaret(selection)) return start === startOf(selection) && end === endOf(selection);
  // `p` inserts after the character under the cursor.
  return (start <= head && head <= end) || (start === end && start === characterStep(text, head, 1));
}

function insertedBy(changes: ChangeSet, { end, text }: Replacement): Selection {
  const head = changes.mapPos(end, 1);
  return { anchor: head - text.length, head };
}
