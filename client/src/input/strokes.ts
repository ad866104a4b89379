// Reads a change of text as the key behind it, and repeats that among drawn symbols.
import { firstIndex, type Replacement } from '../../../server/src/isabelle/text/ranges';
import type { Draft } from './draft';
import { endOf, isCaret, startOf } from './selection';
import { characterStep, type Stops } from './stops';

/** One change to the actual text, and what it means for the wanted text. */
export interface Stroke {
  readonly change: Replacement;
  readonly intended: Replacement;
  /** The selection at which a key made the change; absent for any other change. */
  readonly cursor?: number;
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

/** Undefined when something other than a key changed text that is being corrected. */
export function readStrokes(
  draft: Draft,
  changes: readonly Replacement[],
  stops: Stops,
  composition?: Composition,
): Stroke[] | undefined {
  const { selections } = draft.actual;
  const order = [...selections.keys()].sort((a, b) => startOf(selections[a]) - startOf(selections[b]));
  const strokes: Stroke[] = [];
  let next = 0;
  for (const change of changes) {
    next = Math.max(
      next,
      firstIndex(order.length, (place) => startOf(selections[order[place]]) >= change.start),
    );
    const cursor =
      next < order.length && endOf(selections[order[next]]) <= change.end ? order[next++] : undefined;
    const intended = cursor === undefined ? undefined : keyAt(draft, cursor, change, stops, composition);
    if (intended) strokes.push({ change, intended, cursor });
    else if (!draft.survives(change.start) || !draft.survives(change.end)) return undefined;
    else strokes.push({ change, intended: elsewhere(draft, cursor, change, stops) });
  }
  return strokes;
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
  if (forward && text === actual.text.sliceString(change.start, change.end)) {
    // Typing over an auto-closed bracket, which a correction may be about to remove.
    const stillThere =
      fix.mapPos(change.end, -1) === typed.end + 1 &&
      wanted.text.sliceString(typed.end, typed.end + 1) === text;
    return stillThere ? { ...typed, end: typed.end + 1 } : typed;
  }
  if (!composition && backspace && startsWithDeadKey(text))
    return { ...typed, start: characterStep(wanted.text, typed.start, -1) };
  if (!composition || text === '' || change.end !== caret) return undefined;
  const rewrite = recomposed(composition, actual.text.sliceString(change.start, caret), text);
  const start = typed.start - (rewrite?.replaced.length ?? Infinity);
  const fits = rewrite && start >= 0 && wanted.text.sliceString(start, typed.start) === rewrite.replaced;
  return fits ? { start, end: typed.end, text: rewrite.text } : undefined;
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

function elsewhere(
  { actual, wanted, fix }: Draft,
  cursor: number | undefined,
  change: Replacement,
  stops: Stops,
): Replacement {
  const start = fix.mapPos(change.start, 1);
  const end = Math.max(start, fix.mapPos(change.end, -1));
  // The editor's words stop inside escapes, so deleting a word would leave half of one.
  const deletesWord = cursor !== undefined && change.text === '' && isCaret(actual.selections[cursor]);
  if (!deletesWord || stops.escapeAround(wanted.selections[cursor].head))
    return { start, end, text: change.text };
  return { start: stops.outOfEscape(start, -1), end: stops.outOfEscape(end, 1), text: '' };
}
