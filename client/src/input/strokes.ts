// Reads a change of text as the key behind it, and repeats that among drawn symbols.
import { firstIndex, type Replacement } from '../../../server/src/isabelle/text/ranges';
import type { Draft } from './draft';
import { type Edit, guarded } from './guard';
import { endOf, isCaret, keyOf, type Selection, startOf } from './selection';
import { characterStep, type Stops } from './stops';

/** One change to the actual text, and what it means for the wanted text. */
export interface Stroke {
  readonly change: Replacement;
  readonly intended: Replacement;
  /** The selection at which a key made the change; absent for any other change. */
  readonly cursor?: number;
  /** Its text was changed to keep symbols in their case. */
  readonly isRecased?: boolean;
}

/** What an input method inserted last, which it may still rewrite, and the escapes that this became. */
interface Composition {
  readonly text: string;
  encode(text: string): string;
}

/** A dead key's sign arrives together with the next key, if the two make no letter. */
export function startsWithDeadKey(text: string): boolean {
  return /^[~^`'"][!-~]$/.test(text);
}

/** Undefined when something other than a key changed an abbreviation that is being replaced. */
export function readStrokes(
  draft: Draft,
  changes: readonly Replacement[],
  stops: Stops,
  composition?: Composition,
): Stroke[] | undefined {
  const { selections } = draft.actual;
  const order = [...selections.keys()].sort((a, b) => startOf(selections[a]) - startOf(selections[b]));
  const read: { change: Replacement; edit: Edit; cursor?: number }[] = [];
  let next = 0;
  for (const [index, change] of changes.entries()) {
    next = Math.max(
      next,
      firstIndex(order.length, (place) => startOf(selections[order[place]]) >= change.start),
    );
    const cursor =
      next < order.length && endOf(selections[order[next]]) <= change.end ? order[next++] : undefined;
    const isEverything = change.end - change.start === draft.actual.text.length;
    const isKey = cursor !== undefined && !sharesEscape(draft, changes, index, stops);
    const key = isKey ? keyAt(draft, cursor, change, stops, composition) : undefined;
    if (key) {
      read.push({ change, edit: { ...key, isAtCursor: true }, cursor });
      // One cursor of the editor may stand for several that are wanted.
      for (; next < order.length && keyOf(selections[order[next]]) === keyOf(selections[cursor!]); next++) {
        const twin = keyAt(draft, order[next], change, stops, composition);
        if (twin) read.push({ change, edit: { ...twin, isAtCursor: true }, cursor: order[next] });
      }
    } else if (!draft.isDamaged && !(draft.survives(change.start) && draft.survives(change.end)))
      return undefined;
    else
      read.push({
        change,
        edit: elsewhere(draft, change, isKey && isAtEdge(change, selections[cursor]) && !isEverything),
      });
  }

  // Cursors that stand for the same one type only once.
  const edits = read.map(({ edit }) => edit);
  const unique = [...new Map(edits.map((edit) => [identityOf(edit), edit])).values()].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  );
  const meant = guarded(unique, draft.wanted.selections, stops);
  const meanings = new Map(unique.map((edit, index) => [identityOf(edit), meant[index]]));
  return read.map(({ change, edit, cursor }) => {
    const intended = meanings.get(identityOf(edit))!;
    // A change of case keeps its selection, unlike a key.
    const isRecased = intended.text !== edit.text && intended.text !== '';
    return { change, intended, cursor: isRecased ? undefined : cursor, isRecased };
  });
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

function isAtEdge({ start, end }: Replacement, selection: Selection): boolean {
  return isCaret(selection) && (selection.head === start || selection.head === end);
}

function keyAt(
  draft: Draft,
  cursor: number,
  change: Replacement,
  stops: Stops,
  composition?: Composition,
): Replacement | undefined {
  const { actual, wanted, fix } = draft;
  const selection = actual.selections[cursor];
  const target = wanted.selections[cursor];
  const { text } = change;
  const typed = { start: startOf(target), end: endOf(target), text };
  if (change.start === startOf(selection) && change.end === endOf(selection)) {
    // A late correction selected something. Backspace and Delete then look alike, and the first is likelier.
    const backspace = text === '' && isCaret(target);
    return backspace ? { ...typed, start: stops.deletionEnd(target.head, -1) } : typed;
  }
  if (!isCaret(selection)) return undefined;

  const caret = selection.head;
  const backspace = change.end === caret && change.start === characterStep(actual.text, caret, -1);
  const forward = change.start === caret && change.end === characterStep(actual.text, caret, 1);
  if (text === '' && (backspace || forward)) {
    if (!isCaret(target)) return typed;
    const other = stops.deletionEnd(target.head, backspace ? -1 : 1);
    return backspace ? { ...typed, start: other } : { ...typed, end: other };
  }
  const overtyped = { ...typed, end: stops.deletionEnd(typed.end, 1) };
  if (forward && stops.escapeAround(characterStep(wanted.text, typed.end, 1))) return overtyped;
  if (forward && text === actual.text.sliceString(change.start, change.end)) {
    // Typing over an auto-closed bracket, which a correction may be about to remove.
    const stillThere =
      fix.mapPos(change.end, -1) === typed.end + 1 &&
      wanted.text.sliceString(typed.end, typed.end + 1) === text;
    return stillThere ? { ...typed, end: typed.end + 1 } : typed;
  }
  if (forward && [...text].length === 1 && !fix.empty)
    return isCaret(target) && typed.end < wanted.text.lineAt(typed.end).to ? overtyped : typed;
  if (
    text === '' &&
    isAtEdge(change, selection) &&
    !(draft.survives(change.start) && draft.survives(change.end))
  ) {
    // The editor has deleted a word of what is left of an escape.
    const other = stops.wordDeletionEnd(target.head, change.end === caret ? -1 : 1);
    return { start: Math.min(other, typed.start), end: Math.max(other, typed.end), text };
  }
  if (
    text.length === 2 &&
    text[0] !== text[1] &&
    actual.text.sliceString(change.start, change.end) === text[1] + text[0]
  )
    return caret === change.start ? undefined : transposed(target.head, caret === change.end, stops);
  if (!composition && backspace && startsWithDeadKey(text))
    return { ...typed, start: characterStep(wanted.text, typed.start, -1) };
  if (!composition || text === '' || change.end !== caret) return undefined;
  const rewrite = recomposed(composition, actual.text.sliceString(change.start, caret), text);
  const start = typed.start - (rewrite?.replaced.length ?? Infinity);
  const fits = rewrite && start >= 0 && wanted.text.sliceString(start, typed.start) === rewrite.replaced;
  return fits ? { start, end: typed.end, text: rewrite.text } : undefined;
}

/** Swaps the symbols around the caret, or the two before it. */
function transposed(caret: number, before: boolean, stops: Stops): Replacement {
  const middle = before ? stops.step(caret, -1) : caret;
  const [start, end] = [stops.step(middle, -1), stops.step(middle, 1)];
  return { start, end, text: stops.slice({ start: middle, end }) + stops.slice({ start, end: middle }) };
}

/** An input method does not know that its glyphs have become escapes, and counts characters as before. */
function recomposed(
  { text, encode }: Composition,
  replaced: string,
  inserted: string,
): { replaced: string; text: string } | undefined {
  const escapes = encode(text);
  // With `editor.editContext` it counts from the start, and VS Code pads its text up to the caret with what follows.
  const composed = inserted.slice(0, text.length - escapes.length);
  const padding = (composed + escapes.slice(text.length)).slice(text.length, escapes.length);
  if (replaced === escapes && inserted.startsWith(composed + padding)) return { replaced, text: composed };
  // Otherwise it counts back from the caret.
  return replaced.length <= text.length
    ? { replaced: encode(text.slice(-replaced.length)), text: inserted }
    : undefined;
}

function elsewhere({ fix }: Draft, change: Replacement, isAtCursor: boolean): Edit {
  const start = fix.mapPos(change.start, 1);
  return { start, end: Math.max(start, fix.mapPos(change.end, -1)), text: change.text, isAtCursor };
}
