import { type Buffer, selectionsInPlace } from '../draft';
import { sameSelections, type Selection } from '../selection';

/** How often Vim is told the same selection, with no key in between. */
const MAX_REMINDERS = 2;

/** What is known of Vim's own cursor while it may not be the editor's. It keeps line and column through edits. */
export class VimCursor {
  private current?: Buffer;
  /** Where else it may be: Vim drops news of a selection that it takes for an echo of its own. */
  private former: Buffer[] = [];
  private reminders = 0;

  get isDetached(): boolean {
    return this.current !== undefined;
  }

  /** Vim has acted, and so has shown where its cursor is. */
  attach(): void {
    this.current = undefined;
    this.former = [];
    this.reminders = 0;
  }

  /** The editor is about to change without Vim. */
  detach(editor: Buffer): void {
    this.current ??= editor;
  }

  takeUp(selections: Buffer, editor: Buffer): void {
    this.former.unshift(this.current ?? editor);
    this.current = selections;
  }

  /** Likeliest first. */
  candidates(editor: Buffer): Selection[][] {
    return [this.current ?? editor, editor, ...this.former].map((buffer) =>
      selectionsInPlace(buffer, editor.text),
    );
  }

  needsReminder(editor: Buffer, isTyping: boolean): boolean {
    const { text, selections } = editor;
    const [own] = this.candidates(editor);
    if (selections.length > 1 || sameSelections(own, selections)) return false;
    // Typing goes by the editor's caret and sets Vim's again, and a new selection would close the suggestions.
    const isTypedOn =
      isTyping && own[0].head < selections[0].head && selections[0].head <= text.lineAt(own[0].head).to;
    return !isTypedOn && this.reminders++ < MAX_REMINDERS;
  }
}
