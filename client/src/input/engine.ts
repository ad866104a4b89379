import type { ChangeSet } from '@codemirror/state';
import { type Buffer, Draft, replacementsOf } from './draft';
import { afterKey, afterMouse } from './moves';
import { isCaret, mapSelections, sameSelections, type Selection } from './selection';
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

export interface EditEvent {
  readonly type: 'edit';
  readonly changes: ChangeSet;
  /** False for undo, redo and edits made in another editor, which are never corrected. */
  readonly byUser: boolean;
}

export interface SelectionEvent {
  readonly type: 'selection';
  readonly selections: readonly Selection[];
  readonly cause: 'keyboard' | 'mouse' | 'program' | 'unknown';
}

export type EditorEvent = EditEvent | SelectionEvent;

/**
 * Makes an editor behave as if each escape were one character and abbreviations were replaced at once.
 *
 * No key is intercepted, since an intercepted key is overtaken by those after it. The editor acts first, on raw
 * text; the engine repeats each key on the text that the user believes to be there, and then asks the editor to
 * make up the difference. Keys that arrive meanwhile are repeated too, so the outcome does not depend on timing.
 */
export class InputEngine {
  protected draft: Draft;
  protected readonly typist = new Typist();
  private click?: number;
  /**
   * The selections at the lines and columns that they had before the last fix. An extension that takes over `type`
   * keeps a caret of its own, which the fix does not move, and goes on from there.
   */
  private outdated?: readonly Selection[];
  /** Events that arrive during a call wait here until its result tells which of them it caused. */
  private held?: EditorEvent[];
  private reconciling?: Promise<void>;

  constructor(
    protected readonly port: EditorPort,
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
    if (this.diverges) this.reconciling ??= this.reconcile();
  }

  protected get diverges(): boolean {
    const { fix, actual, wanted } = this.draft;
    return !fix.empty || !sameSelections(actual.selections, wanted.selections);
  }

  protected interpret(event: EditorEvent): void {
    const { outdated, draft } = this;
    if (event.type === 'edit') {
      if (outdated && typesAt(outdated, event.changes)) this.draft = draft.withSelections(outdated);
      this.edited(event);
      // Such a caret may come back after a further key. Nothing else asks for the inside of an escape.
      const isInsideEscape = ({ head }: Selection): boolean =>
        head <= this.draft.actual.text.length &&
        stopsOf(this.draft.actual.text, this.port.rules()).escapeAround(head) !== undefined;
      if (!event.byUser || !outdated?.every(isInsideEscape)) this.outdated = undefined;
    } else if (outdated && event.cause === 'program' && sameSelections(event.selections, outdated)) {
      this.draft = draft.withSelections(outdated);
    } else {
      if (!sameSelections(event.selections, draft.wanted.selections)) this.outdated = undefined;
      this.moved(event);
    }
  }

  protected edited({ changes, byUser }: EditEvent): void {
    const { draft, typist } = this;
    this.click = undefined;
    if (!byUser) typist.forget();
    this.draft = byUser ? typist.edited(draft, changes, this.port.rules()) : draft.followed(changes);
  }

  protected moved({ selections, cause }: SelectionEvent): void {
    const { draft } = this;
    if (cause !== 'mouse' && sameSelections(selections, draft.actual.selections)) return;
    this.typist.endComposition();
    const stops = stopsOf(draft.wanted.text, this.port.rules());
    const wanted =
      cause === 'program'
        ? mapSelections(selections, draft.fix)
        : cause === 'mouse'
          ? afterMouse(draft, selections, this.click, stops)
          : afterKey(draft, selections, stops);
    const last = selections.at(-1)!;
    this.click = cause === 'mouse' && isCaret(last) ? draft.fix.mapPos(last.head, 1) : undefined;
    this.draft = draft.withSelections(selections, wanted);
  }

  /** Brings the editor to the wanted state. */
  protected async converge(): Promise<void> {
    while (this.diverges) await (this.draft.fix.empty ? this.select() : this.applyFix());
  }

  protected async select(): Promise<void> {
    const asked = this.draft.wanted.selections;
    const events: EditorEvent[] = (this.held = []);
    await this.port.select(asked);
    this.held = undefined;
    // The editor gives no cause for a change that makes it scroll.
    const isOwn = (event: EditorEvent): boolean =>
      event.type === 'selection' &&
      (event.cause === 'program' || (event.cause === 'unknown' && sameSelections(event.selections, asked)));
    const own = events.findIndex(isOwn);
    events.forEach((event, index) => (index === own ? this.acknowledge(event) : this.interpret(event)));
    // With nothing in its way, the editor has come as close as it will.
    if (events.length === (own < 0 ? 0 : 1)) this.giveUp();
  }

  /** Runs `call`, and takes the selections that it causes for the editor's and not for the user's. */
  protected async ownMoves(call: () => Promise<unknown>): Promise<void> {
    const events: EditorEvent[] = (this.held = []);
    await call();
    this.held = undefined;
    for (const event of events) {
      if (event.type === 'selection' && event.cause !== 'mouse') this.acknowledge(event);
      else this.interpret(event);
    }
  }

  protected giveUp(): void {
    if (!this.diverges) return;
    this.draft = Draft.of(this.draft.actual);
    this.typist.forget();
  }

  private async reconcile(): Promise<void> {
    do await this.converge();
    while (this.diverges);
    this.reconciling = undefined;
    this.port.settled();
  }

  private async applyFix(): Promise<void> {
    const events: EditorEvent[] = (this.held = []);
    const result = await this.port.applyFix(this.draft.fix, this.typist.expanded);
    this.held = undefined;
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
      this.outdated = this.draft.actual.selections;
      this.typist.expanded = false;
    } else if (event.selections.length === draft.wanted.selections.length) {
      this.draft = draft.withSelections(event.selections);
    } else {
      this.interpret({ ...event, cause: 'program' });
    }
  }
}

function typesAt(selections: readonly Selection[], changes: ChangeSet): boolean {
  const typed = replacementsOf(changes);
  return (
    typed.length === selections.length &&
    typed.every(
      ({ start, end, text }) =>
        text.length === 1 && selections.some(({ head }) => head === start && head === end),
    )
  );
}
