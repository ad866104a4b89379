import { type ChangeSet, MapMode, type Text } from '@codemirror/state';
import { type Replacement, shifted } from '../../../server/src/isabelle/text/ranges';
import { encode, encodingReplacements } from '../../../server/src/isabelle/symbols/codec';
import type { SymbolTable } from '../../../server/src/isabelle/symbols/table';
import { CARET_MARK } from '../../../server/src/isabelle/analysis/typing/abbreviations';
import { expansionAtEnd, type ExpansionRules } from '../../../server/src/isabelle/analysis/typing/expansion';
import { changeSetOf, Draft, replacementsOf } from './draft';
import { startsWithDeadKey } from './keys';
import { caretAt, sameSelections, type Selection } from './selection';
import { Stops } from './stops';
import { readStrokes, type Stroke } from './strokes';

export interface InputRules {
  readonly symbols: SymbolTable;
  /** Whether escapes are drawn, and count as one character. */
  readonly atomic: boolean;
  readonly encodeLiterals: boolean;
  expansion(text: Text): ExpansionRules;
}

export function stopsOf(text: Text, { atomic, symbols }: InputRules): Stops {
  return new Stops(text, atomic ? symbols : undefined);
}

const AUTO_CLOSED = new Set(['()', '[]', '{}', '""']);
/** No name or abbreviation is longer. */
const LOOK_BEHIND = 100;

/** Works out the wanted text after each edit: keys repeated among symbols, abbreviations, literal glyphs. */
export class Typist {
  /** Whether the fix replaces something typed, which one undo must then bring back. */
  expanded = false;
  /** Offsets, in the wanted text, of the latest brackets that the editor added by itself. */
  private autoClosed: { open: number; close: number }[] = [];
  private composed = '';
  /** How the latest edit was read. */
  last: readonly Stroke[] = [];

  /** The editor selects what was dragged. This finds it in the wanted text, where it may have moved to a symbol's edge. */
  dropped(selections: readonly Selection[]): Selection[] | undefined {
    const index = this.last.findIndex(({ change }) => change.start === change.end);
    if (index < 0 || selections.length > 1) return undefined;
    const { change, intended } = this.last[index];
    const selectionOf = (edit: Replacement, edits: readonly Replacement[]): Selection => {
      const anchor = placesOf(edits).get(edit)!;
      return { anchor, head: anchor + edit.text.length };
    };
    const actual = selectionOf(
      change,
      this.last.map((stroke) => stroke.change),
    );
    return sameSelections([actual], selections)
      ? [
          selectionOf(
            intended,
            this.last.map((stroke) => stroke.intended),
          ),
        ]
      : undefined;
  }

  /** The caret has moved, so what was composed is final. */
  endComposition(): void {
    this.composed = '';
  }

  forget(): void {
    this.expanded = false;
    this.autoClosed = [];
    this.last = [];
    this.endComposition();
  }

  edited(before: Draft, changes: ChangeSet, rules: InputRules): Draft {
    const composition = this.composed
      ? { text: this.composed, encode: (text: string) => encode(text, rules.symbols) }
      : undefined;
    const strokes = readStrokes(
      before,
      replacementsOf(changes),
      stopsOf(before.wanted.text, rules),
      composition,
    );
    if (!strokes) {
      this.forget();
      return this.edited(Draft.of(before.actual), changes, rules);
    }
    const intendedEdits = [...new Set(strokes.map((stroke) => stroke.intended))].sort(
      (a, b) => a.start - b.start || a.end - b.end,
    );
    const isPlain = before.fix.empty && strokes.every(meansWhatItDid);
    const intended = isPlain ? changes : changeSetOf(intendedEdits, before.wanted.text);
    let draft = placeCarets(before.edited(changes, intended), strokes, changes, intended);
    const places = placesOf(intendedEdits);
    const inserted = intendedEdits.map((edit) => ({ start: places.get(edit)!, text: edit.text }));
    this.last = strokes;
    const debris = this.debrisOf(intendedEdits).map((offset) => intended.mapPos(offset, 1));
    this.track(intended);

    const cursors = new Map(strokes.map((stroke) => [stroke.intended, stroke.cursor]));
    const keys = intendedEdits.flatMap((edit, index) => {
      const cursor = cursors.get(edit);
      return cursor === undefined ? [] : [{ cursor, ...inserted[index] }];
    });
    const pairs = keys
      .filter(({ text }) => AUTO_CLOSED.has(text))
      .map(({ start }) => ({ open: start, close: start + 1 }));
    if (pairs.length > 0) this.autoClosed = pairs;

    const literals = rules.encodeLiterals
      ? inserted.flatMap(({ start, text }) =>
          encodingReplacements(text, rules.symbols).map((edit) => shifted(edit, start)),
        )
      : [];
    this.composed = literals.length > 0 ? inserted[0].text : '';
    const expansions = keys.flatMap(({ cursor, start, text }) => {
      const expansion = expansionAfter(draft.wanted.text, start, text, rules);
      return expansion &&
        !literals.some((literal) => literal.start < expansion.end && expansion.start < literal.end)
        ? [{ cursor, ...expansion }]
        : [];
    });
    const removals = [...debris, ...this.debrisOf(expansions)].map((start) => ({
      start,
      end: start + 1,
      text: '',
    }));
    const corrections = [...literals, ...expansions.map(withoutMark), ...removals];
    if (corrections.length === 0) return draft;

    this.expanded ||= expansions.length > 0;
    const correction = changeSetOf(corrections, draft.wanted.text);
    this.track(correction);
    draft = draft.corrected(correction, literals.length > 0);
    const selections = [...draft.wanted.selections];
    for (const { cursor, start, text } of expansions) {
      if (text.includes(CARET_MARK))
        selections[cursor] = caretAt(correction.mapPos(start, -1) + text.indexOf(CARET_MARK));
    }
    return draft.withSelections(draft.actual.selections, selections);
  }

  /** The closing brackets whose opening ones have just become part of a symbol, as in `[|` and `(=`. */
  private debrisOf(edits: readonly Replacement[]): number[] {
    return this.autoClosed
      .filter(({ open, close }) =>
        edits.some(({ start, end, text }) => start <= open && end === close && text.startsWith('\\<')),
      )
      .map(({ close }) => close);
  }

  private track(changes: ChangeSet): void {
    const follow = (offset: number): number | null => changes.mapPos(offset, 1, MapMode.TrackAfter);
    this.autoClosed = this.autoClosed.flatMap((pair) => {
      const [open, close] = [follow(pair.open), follow(pair.close)];
      return open === null || close === null ? [] : [{ open, close }];
    });
  }
}

/** Only keys complete an abbreviation: not pasted text, nor an accepted suggestion. */
function expansionAfter(
  text: Text,
  start: number,
  inserted: string,
  rules: InputRules,
): Replacement | undefined {
  if (!AUTO_CLOSED.has(inserted) && startsWithDeadKey(inserted))
    return expansionAt(text, start + 1, rules) ?? expansionAt(text, start + 2, rules);
  // Enter and Tab insert several blanks.
  const isKey = inserted.length === 1 || AUTO_CLOSED.has(inserted) || /^\s+$/.test(inserted);
  return isKey ? expansionAt(text, start + 1, rules) : undefined;
}

/** Where the text of each edit, in order, starts once all are made. */
function placesOf(edits: readonly Replacement[]): Map<Replacement, number> {
  const places = new Map<Replacement, number>();
  let growth = 0;
  for (const edit of edits) {
    places.set(edit, edit.start + growth);
    growth += edit.text.length - (edit.end - edit.start);
  }
  return places;
}

function meansWhatItDid({ change, intended }: Stroke): boolean {
  return change.start === intended.start && change.end === intended.end && change.text === intended.text;
}

function placeCarets(
  draft: Draft,
  strokes: readonly Stroke[],
  changes: ChangeSet,
  intended: ChangeSet,
): Draft {
  const actual = [...draft.actual.selections];
  const wanted = [...draft.wanted.selections];
  for (const stroke of strokes) {
    if (stroke.cursor === undefined) continue;
    const closer = AUTO_CLOSED.has(stroke.change.text) ? 1 : 0;
    actual[stroke.cursor] = caretAt(changes.mapPos(stroke.change.end, 1) - closer);
    wanted[stroke.cursor] = caretAt(intended.mapPos(stroke.intended.end, 1) - closer);
  }
  return draft.withSelections(actual, wanted);
}

function expansionAt(text: Text, end: number, rules: InputRules): Replacement | undefined {
  const base = Math.max(0, end - LOOK_BEHIND);
  const expansion = rules.expansion(text);
  const found = expansionAtEnd(text.sliceString(base, end), {
    ...expansion,
    languageAt: (offset) => expansion.languageAt(base + offset),
  });
  return found && shifted(found, base);
}

function withoutMark({ start, end, text }: Replacement): Replacement {
  return { start, end, text: text.replaceAll(CARET_MARK, '').replace(/\r\n?/g, '\n') };
}
