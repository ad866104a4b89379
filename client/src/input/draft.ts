import { ChangeSet, MapMode, type Text } from '@codemirror/state';
import { difference, type Replacement, type TextRange } from '../../../server/src/isabelle/text/ranges';
import { mapSelections, sameSelections, type Selection } from './selection';
import { offsetOf } from '../text-position';

export function changeSetOf(replacements: readonly Replacement[], text: Text): ChangeSet {
  return ChangeSet.of(
    replacements.map(({ start, end, text: insert }) => ({ from: start, to: end, insert })),
    text.length,
  );
}

export function replacementsOf(changes: ChangeSet): Replacement[] {
  const replacements: Replacement[] = [];
  changes.iterChanges(
    (start, end, _from, _to, inserted) => replacements.push({ start, end, text: inserted.toString() }),
    true,
  );
  return replacements;
}

export interface Buffer {
  readonly text: Text;
  readonly selections: readonly Selection[];
}

/** The buffer's selections at the same lines and columns of another text. */
export function selectionsInPlace(buffer: Buffer, text: Text): Selection[] {
  const inPlace = (offset: number): number => {
    const { number, from } = buffer.text.lineAt(offset);
    return offsetOf(text, { line: number - 1, character: offset - from });
  };
  return buffer.selections.map(({ anchor, head }) => ({ anchor: inPlace(anchor), head: inPlace(head) }));
}

/**
 * The editor's buffer as it is, beside the buffer as it would be if every correction took no time.
 * Their selections correspond by index. Immutable.
 */
export class Draft {
  private constructor(
    readonly actual: Buffer,
    readonly wanted: Buffer,
    /** Turns the actual text into the wanted one. */
    readonly fix: ChangeSet,
    /** Whether the actual text has a cut escape or a literal glyph, and not just abbreviations as they were typed. */
    readonly isDamaged = false,
  ) {}

  static of(buffer: Buffer): Draft {
    return new Draft(buffer, buffer, ChangeSet.empty(buffer.text.length));
  }

  get isSettled(): boolean {
    return this.fix.empty && sameSelections(this.actual.selections, this.wanted.selections);
  }

  /** The shorter list repeats its last selection, so that each has a counterpart. */
  withSelections(actual: readonly Selection[], wanted = this.wanted.selections): Draft {
    const padded = (list: readonly Selection[], { length }: readonly Selection[]): readonly Selection[] =>
      list.length < length ? Array.from({ length }, (_, index) => list[index] ?? list.at(-1)) : list;
    return new Draft(
      { ...this.actual, selections: padded(actual, wanted) },
      { ...this.wanted, selections: padded(wanted, actual) },
      this.fix,
      this.isDamaged,
    );
  }

  /** The editor made `changes`, by which the user meant `intended`. */
  edited(changes: ChangeSet, intended: ChangeSet): Draft {
    const actual = changed(this.actual, changes);
    if (this.fix.empty && intended === changes) {
      const wanted = { text: actual.text, selections: mapSelections(this.wanted.selections, changes) };
      return new Draft(actual, wanted, ChangeSet.empty(actual.text.length));
    }
    const wanted = changed(this.wanted, intended);
    // Moving the fix along keeps it small; that is enough unless the key itself needs correcting.
    const moved = this.fix.map(changes, true);
    const isSound = moved.apply(actual.text).eq(wanted.text);
    const whole = isSound ? moved : changes.invert(this.actual.text).compose(this.fix).compose(intended);
    const fix = trimmed(whole, actual.text);
    return new Draft(actual, wanted, fix, !fix.empty && (this.isDamaged || !isSound));
  }

  /** The wanted text changes, and the editor knows nothing of it yet. */
  corrected(changes: ChangeSet, isRepair: boolean): Draft {
    const wanted = changed(this.wanted, changes);
    return new Draft(this.actual, wanted, this.fix.compose(changes), this.isDamaged || isRepair);
  }

  /** The editor applied the fix, as `changes`. Its selections keep line and column until it says otherwise. */
  fixed(changes: ChangeSet): Draft {
    const text = changes.apply(this.actual.text);
    const actual = { text, selections: selectionsInPlace(this.actual, text) };
    return actual.text.eq(this.wanted.text)
      ? new Draft(actual, { ...this.wanted, text: actual.text }, ChangeSet.empty(actual.text.length))
      : Draft.of(actual);
  }

  /** Gives up the corrections and follows the editor. */
  followed(changes: ChangeSet): Draft {
    return Draft.of(changed(this.actual, changes));
  }

  /** Whether both ends of a range of the actual text have a place in the wanted one. */
  survives({ start, end }: TextRange): boolean {
    return [start, end].every((offset) => this.fix.mapPos(offset, -1, MapMode.TrackDel) !== null);
  }
}

function changed({ text, selections }: Buffer, changes: ChangeSet): Buffer {
  return { text: changes.apply(text), selections: mapSelections(selections, changes) };
}

/** Without the parts that replace text by itself. */
function trimmed(fix: ChangeSet, text: Text): ChangeSet {
  const replacements: Replacement[] = [];
  fix.iterChanges((start, end, _from, _to, inserted) => {
    const whole = { start, end, text: inserted.toString() };
    const change = difference(text.sliceString(start, end), whole.text);
    const small = { start: start + change.start, end: start + change.end, text: change.text };
    // The editor widens a range that splits a surrogate pair.
    const splitsPair = [small.start, small.end].some((offset) =>
      /[\udc00-\udfff]/.test(text.sliceString(offset, offset + 1)),
    );
    replacements.push(splitsPair ? whole : small);
  });
  return changeSetOf(replacements, text);
}
