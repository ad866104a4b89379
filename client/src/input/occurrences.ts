// Ctrl+D and Change All Occurrences search the stored text. This repeats their search among drawn symbols.
import type { Draft } from './draft';
import {
  distinct,
  endOf,
  isCaret,
  keyOf,
  mapSelections,
  rangeOf,
  type Selection,
  startOf,
} from './selection';
import type { Stops } from './stops';

/** Reads selections that a command has set, and leaves out the matches that the user cannot see. */
export class Occurrences {
  /** The search began at a caret, and so goes by whole words. */
  private byWords = false;

  end(): void {
    this.byWords = false;
  }

  /** What the editor should have selected in place of `now`. Undefined unless those are several matches of one text. */
  corrected(
    { actual, wanted, fix }: Draft,
    now: readonly Selection[],
    stops: Stops,
  ): Selection[] | undefined {
    const matches = mapSelections(now, fix);
    const textOf = (selection: Selection): string => stops.slice(rangeOf(selection));
    const sought = textOf(matches[0]);
    const [first] = wanted.selections;
    if (isCaret(first) || matches.length === 1) {
      const touches = (match: Selection): boolean =>
        startOf(match) <= first.head && first.head <= endOf(match);
      this.byWords = isCaret(first) && matches.some((match) => touches(match) && isWord(match, stops));
    }
    if (matches.length === 1 || sought === '') return undefined;
    if (matches.some((match) => textOf(match).toLowerCase() !== sought.toLowerCase())) return undefined;
    const isVisible = (match: Selection): boolean => this.isVisible(match, sought, stops);
    // The user has opened an escape, and looks for more like it.
    if (!matches.some(isVisible)) return undefined;

    const [before, after] = [actual.selections, now].map((selections) => new Set(selections.map(keyOf)));
    const added = matches.filter((_, index) => !before.has(keyOf(now[index])));
    if (added.length !== 1 || isCaret(first)) return matches.filter(isVisible);
    const kept = distinct(wanted.selections.filter((_, index) => after.has(keyOf(actual.selections[index]))));
    if (kept.length === 0) return matches.filter(isVisible);
    const isNew = isVisible(added[0]) && !kept.some((match) => startOf(match) === startOf(added[0]));
    return isNew ? [...kept, ...added] : this.extended(kept, 'next', stops);
  }

  /** Adds the next match, or all. At a caret, the word there is the first. */
  extended(selections: readonly Selection[], which: 'next' | 'all', stops: Stops): Selection[] {
    const kept = distinct(selections);
    if (isCaret(kept[0])) {
      const word = stops.wordBeside(kept[0].head);
      this.byWords = true;
      const first = word ? [{ anchor: word.start, head: word.end }] : kept;
      return word && which === 'all' ? this.extended(first, which, stops) : first;
    }
    const sought = stops.slice(rangeOf(kept[0]));
    const taken = new Set(kept.map(startOf));
    const others = matchesFrom(endOf(kept.at(-1)!), sought, stops).filter(
      (match) => !taken.has(match.anchor) && this.isVisible(match, sought, stops),
    );
    return [...kept, ...(which === 'all' ? others : others.slice(0, 1))];
  }

  private isVisible(match: Selection, sought: string, stops: Stops): boolean {
    // `\<and>` and `\<And>` are different symbols.
    if ((this.byWords || sought.includes('\\<')) && stops.slice(rangeOf(match)) !== sought) return false;
    return this.byWords
      ? isWord(match, stops)
      : !stops.escapeAround(match.anchor) && !stops.escapeAround(match.head);
  }
}

/** From `offset` to the end, and then from the start. */
function matchesFrom(offset: number, sought: string, stops: Stops): Selection[] {
  const text = stops.text.toString();
  const [before, after]: Selection[][] = [[], []];
  for (let at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, at + sought.length))
    (at < offset ? before : after).push({ anchor: at, head: at + sought.length });
  return [...after, ...before];
}

function isWord(selection: Selection, stops: Stops): boolean {
  const { start, end } = rangeOf(selection);
  const word = stops.wordAt(start);
  return word?.start === start && word.end === end;
}
