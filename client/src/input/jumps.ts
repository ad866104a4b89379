// Selections that a command or another extension has set. VS Code gives all of those the same cause.
import type { Draft } from './draft';
import { afterKey, stepBetween } from './moves';
import { Occurrences } from './occurrences';
import { caretAt, isCaret, mapSelections, sameSelections, type Selection } from './selection';
import type { Stops } from './stops';

export type CursorTravel = 'cursorUndo' | 'cursorRedo';

/** As many as Cursor Undo remembers. */
const MAX_DETOURS = 50;

/** A move that the editor made by way of `raw`, where it was corrected. */
type Detour = Record<'from' | 'raw' | 'to', readonly Selection[]>;

/** Find and Go to Line may open an escape. A right click, Cursor Undo and Ctrl+D do not mean to. */
export class Jumps {
  /** Cursor Undo or Redo has stopped halfway, and is to be given once more. */
  pending?: CursorTravel;
  private detours: Detour[] = [];
  readonly occurrences = new Occurrences();

  takePending(): CursorTravel {
    const travel = this.pending!;
    this.pending = undefined;
    return travel;
  }

  /** An edit also clears the editor's own history of cursors. */
  edited(): void {
    this.pending = undefined;
    this.detours = [];
    this.occurrences.end();
  }

  /** Notes a change of selection, and whether it was a jump. */
  moved(before: Draft, { actual, wanted }: Draft, isJump: boolean): void {
    if (!isJump) {
      this.pending = undefined;
      this.occurrences.end();
    }
    if (this.pending || sameSelections(actual.selections, wanted.selections)) return;
    this.detours = [
      ...this.detours.slice(1 - MAX_DETOURS),
      { from: before.actual.selections, raw: actual.selections, to: wanted.selections },
    ];
  }

  wanted(draft: Draft, selections: readonly Selection[], stops: Stops): readonly Selection[] {
    const previous = draft.actual.selections;
    const detour = this.detours.findLast(
      ({ from, raw, to }) =>
        sameSelections(raw, selections) && (sameSelections(to, previous) || sameSelections(from, previous)),
    );
    this.pending = detour && (sameSelections(detour.to, previous) ? 'cursorUndo' : 'cursorRedo');
    if (detour) return detour.to;

    const matches = this.occurrences.corrected(draft, selections, stops);
    if (matches) return matches;
    const mapped = mapSelections(selections, draft.fix);
    const [{ head }] = mapped;
    const escape = mapped.length === 1 && isCaret(mapped[0]) && stops.escapeAround(head);
    if (!escape || stops.escapeAround(draft.wanted.selections[0].head)?.start === escape.start) return mapped;
    if (isCaret(previous[0]) && stepBetween(draft.actual.text, previous[0].head, selections[0].head))
      return afterKey(draft, selections, stops);
    // The mouse reaches only the two places beside the glyph, which hangs on the escape's last character.
    return head >= escape.end - 2 ? [caretAt(stops.snapClick(head))] : mapped;
  }
}
