// Reads a change at a cursor as the key behind it, and repeats that among drawn symbols.
import type { Replacement } from '../../../server/src/isabelle/text/ranges';
import type { Draft } from './draft';
import { endOf, isCaret, type Selection, startOf } from './selection';
import { characterStep, type Stops } from './stops';

/** What an input method inserted last, which it may still rewrite, and the escapes that this became. */
export interface Composition {
  readonly text: string;
  encode(text: string): string;
}

/** A dead key's sign arrives together with the next key, if the two make no letter. */
export function startsWithDeadKey(text: string): boolean {
  return /^[~^`'"][!-~]$/.test(text);
}

export function isAtEdge({ start, end }: Replacement, selection: Selection): boolean {
  return isCaret(selection) && (selection.head === start || selection.head === end);
}

/** What a change at a cursor means for the wanted text. Undefined if no key makes such a change. */
export function keyAt(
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
  if (text === '' && isAtEdge(change, selection) && !draft.survives(change)) {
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
