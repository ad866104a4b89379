// VS Code closes the undo step of most commands before we hear of them, so a correction is a step of its own.
import type { Text } from '@codemirror/state';
import { replacementBetween } from '../text-difference';
import { type Buffer, changeSetOf, Draft } from './draft';

export type Travel = 'undo' | 'redo';

/** The entries kept. The texts share all but their changed lines. */
const DEPTH = 1000;

export function remember<T>(entries: T[], entry: T): void {
  if (entries.push(entry) > DEPTH) entries.shift();
}

export function sameText(a: Text, b: Text): boolean {
  return a.length === b.length && a.eq(b);
}

/** A text between an action and its correction, and what undo and redo should give in its place. */
export interface DamagedText extends Record<Travel, Buffer> {
  readonly text: Text;
}

/** A draft that leads from a damaged text to a sound one. */
export function repairOf(actual: Buffer, sound: Text): Draft {
  return Draft.of(actual).corrected(changeSetOf([replacementBetween(actual.text, sound)], actual.text), true);
}

/** Makes an action and its correction one step: an undo or redo that stops between them is given once more. */
export class UndoSteps {
  /** How far the editor is from where the user's presses lead, in half steps. Undo counts down. */
  private owed = 0;
  private isHalfway = false;

  /** All editors of a document share `damaged`, as they share its undo stack. */
  constructor(private readonly damaged: DamagedText[]) {}

  get pending(): Travel | undefined {
    return this.owed === 0 ? undefined : this.owed < 0 ? 'undo' : 'redo';
  }

  stop(): void {
    this.owed = 0;
    this.isHalfway = false;
  }

  edited(before: Draft, { actual: { text }, wanted, isDamaged }: Draft): void {
    this.stop();
    const known = this.damaged.findIndex((entry) => sameText(entry.text, text));
    // The user may also write such a text on purpose.
    if (known >= 0) this.damaged.splice(known, 1);
    if (isDamaged) remember(this.damaged, { text, undo: before.wanted, redo: wanted });
  }

  /** What is wanted once undo or redo has given `draft`. Presses that overtake ours count all the same. */
  travelled(draft: Draft, travel: Travel, byUser: boolean): Draft {
    const entry = this.damaged.find(({ text }) => sameText(text, draft.actual.text));
    const covered = 2 - Number(this.isHalfway) - Number(entry !== undefined);
    this.owed += (travel === 'undo' ? -1 : 1) * ((byUser ? 2 : 0) - covered);
    this.isHalfway = entry !== undefined;
    if (!entry) return draft;
    const { text, selections } = entry[this.pending ?? travel];
    const repair = repairOf(draft.actual, text);
    // An edit from outside the editors has no selections.
    const hasBoth = selections.length > 0 && draft.actual.selections.length > 0;
    return hasBoth ? repair.withSelections(draft.actual.selections, selections) : repair;
  }
}
