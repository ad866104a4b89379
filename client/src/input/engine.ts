import type { ChangeSet } from '@codemirror/state';
import { type Buffer, Draft } from './draft';
import { afterKey, afterMouse } from './moves';
import { isCaret, mapSelection, sameSelections, type Selection } from './selection';
import { type InputRules, stopsOf, Typist } from './typist';

/** All that the engine asks of an editor. A call resolves after the events that it caused. */
export interface EditorPort {
  /** `stale`: the text changed first, and nothing was done. `refused`: the text must be left as it is. */
  applyFix(fix: ChangeSet, ownUndoStep: boolean): Promise<'applied' | 'stale' | 'refused'>;
  select(selections: readonly Selection[]): Promise<void>;
  rules(): InputRules;
  /** The editor shows what is wanted. */
  settled(): void;
}

export type EditorEvent =
  /** `byUser` is false for undo, redo and edits made in another editor, which are never corrected. */
  | { readonly type: 'edit'; readonly changes: ChangeSet; readonly byUser: boolean }
  | {
      readonly type: 'selection';
      readonly selections: readonly Selection[];
      readonly cause: 'keyboard' | 'mouse' | 'program' | 'unknown';
    };

/**
 * Makes an editor behave as if each escape were one character and abbreviations were replaced at once.
 *
 * No key is intercepted, since an intercepted key is overtaken by those after it. The editor acts first, on raw
 * text; the engine repeats each key on the text that the user believes to be there, and then asks the editor to
 * make up the difference. Keys that arrive meanwhile are repeated too, so the outcome does not depend on timing.
 */
export class InputEngine {
  private draft: Draft;
  private readonly typist = new Typist();
  private click?: number;
  /** Events that arrive during a call wait here until its result tells which of them it caused. */
  private held?: EditorEvent[];
  private reconciling?: Promise<void>;

  constructor(
    private readonly port: EditorPort,
    buffer: Buffer,
  ) {
    this.draft = Draft.of(buffer);
  }

  /** Pending while the editor is not yet as wanted. */
  get busy(): Promise<void> | undefined {
    return this.reconciling;
  }

  get isSnappingClick(): boolean {
    return this.reconciling !== undefined && this.click !== undefined;
  }

  handle(event: EditorEvent): void {
    if (this.held) {
      this.held.push(event);
      return;
    }
    this.interpret(event);
    if (this.diverges) this.reconciling = this.reconcile();
  }

  private get diverges(): boolean {
    const { fix, actual, wanted } = this.draft;
    return !fix.empty || !sameSelections(actual.selections, wanted.selections);
  }

  private interpret(event: EditorEvent): void {
    const { draft, typist } = this;
    const rules = this.port.rules();
    if (event.type === 'edit') {
      this.click = undefined;
      if (!event.byUser) typist.forget();
      this.draft = event.byUser ? typist.edited(draft, event.changes, rules) : draft.followed(event.changes);
      return;
    }
    const { selections, cause } = event;
    if (cause !== 'mouse' && sameSelections(selections, draft.actual.selections)) return;
    typist.endComposition();
    const stops = stopsOf(draft.wanted.text, rules);
    const wanted =
      cause === 'program'
        ? selections.map((selection) => mapSelection(selection, draft.fix))
        : cause === 'mouse'
          ? afterMouse(draft, selections, this.click, stops)
          : afterKey(draft, selections, stops);
    const last = selections.at(-1)!;
    this.click = cause === 'mouse' && isCaret(last) ? draft.fix.mapPos(last.head, 1) : undefined;
    this.draft = draft.withSelections(selections, wanted);
  }

  private async reconcile(): Promise<void> {
    while (this.diverges) {
      const events: EditorEvent[] = (this.held = []);
      if (this.draft.fix.empty) {
        await this.port.select(this.draft.wanted.selections);
        this.afterSelecting(events);
      } else {
        this.afterFixing(await this.port.applyFix(this.draft.fix, this.typist.expanded), events);
      }
    }
    this.held = this.reconciling = undefined;
    this.port.settled();
  }

  private afterSelecting(events: readonly EditorEvent[]): void {
    // The editor gives no cause for a change that makes it scroll.
    const asked = this.draft.wanted.selections;
    const isOwn = (event: EditorEvent): boolean =>
      event.type === 'selection' &&
      (event.cause === 'program' || (event.cause === 'unknown' && sameSelections(event.selections, asked)));
    const own = events.findIndex(isOwn);
    events.forEach((event, index) => (index === own ? this.acknowledge(event) : this.interpret(event)));
    // With nothing in its way, the editor has come as close as it will.
    if (events.length === (own < 0 ? 0 : 1)) this.giveUp();
  }

  private afterFixing(
    result: Awaited<ReturnType<EditorPort['applyFix']>>,
    events: readonly EditorEvent[],
  ): void {
    const firstEdit = events.findIndex((event) => event.type === 'edit');
    if (result === 'refused' || firstEdit < 0) this.giveUp();
    const own = result === 'applied' ? firstEdit : -1;
    events.forEach((event, index) => {
      const movedByOwn =
        own >= 0 && index === own + 1 && event.type === 'selection' && event.cause === 'unknown';
      if (index === own || movedByOwn) this.acknowledge(event);
      else this.interpret(event);
    });
  }

  /** An event that the engine caused changes the editor, but not what is wanted. */
  private acknowledge(event: EditorEvent): void {
    const { draft } = this;
    if (event.type === 'edit') {
      this.draft = draft.fixed(event.changes);
      this.typist.expanded = false;
    } else if (event.selections.length === draft.wanted.selections.length) {
      this.draft = draft.withSelections(event.selections);
    } else {
      this.interpret({ ...event, cause: 'program' });
    }
  }

  private giveUp(): void {
    if (!this.diverges) return;
    this.draft = Draft.of(this.draft.actual);
    this.typist.forget();
  }
}
