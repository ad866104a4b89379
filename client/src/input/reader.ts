import type { ChangeSet } from '@codemirror/state';
import { type Buffer, Draft, replacementsOf, selectionsInPlace } from './draft';
import type { EditEvent, EditorEvent, EditorPort, SelectionEvent } from './events';
import { Jumps } from './jumps';
import { afterKey, afterMouse, snappedToNearest } from './moves';
import { distinct, isCaret, mapSelections, repeatedLike, sameSelections, type Selection } from './selection';
import type { Stops } from './stops';
import { stopsOf, Typist } from './typist';
import { type DamagedText, repairOf, UndoSteps } from './undo';

/** The half of an input engine that listens: it reads each event as what the user meant, and keeps the draft. */
export abstract class EventReader {
  protected draft: Draft;
  protected readonly typist = new Typist();
  protected readonly undoSteps: UndoSteps;
  protected readonly jumps = new Jumps();
  protected click?: number;
  /** The editor reports selections only if their lines or columns change. After a command they may have stayed here. */
  protected unreported?: readonly Selection[];
  /**
   * The selections at the lines and columns that they had before the last fix. An extension that takes over `type`
   * keeps a caret of its own, which the fix does not move, and goes on from there.
   */
  private outdated?: readonly Selection[];

  constructor(
    protected readonly port: EditorPort,
    buffer: Buffer,
    damaged: DamagedText[] = [],
  ) {
    this.undoSteps = new UndoSteps(damaged);
    this.draft = Draft.of(buffer);
  }

  get isAtDrawnWord(): boolean {
    const { stops } = this;
    const { selections } = this.draft.wanted;
    return (
      selections.length === 1 && isCaret(selections[0]) && stops.isDrawn(stops.wordBeside(selections[0].head))
    );
  }

  protected get stops(): Stops {
    return stopsOf(this.draft.wanted.text, this.port.rules());
  }

  private get isOpened(): boolean {
    const { stops } = this;
    return this.draft.wanted.selections.some(({ head }) => stops.escapeAround(head));
  }

  /** The actual text, with the selections at the lines and columns that the editor last gave. */
  private get reported(): Buffer {
    const { text, selections } = this.draft.actual;
    return { text, selections: this.unreported ?? selections };
  }

  protected interpret(event: EditorEvent): void {
    if (event.type === 'edit') return this.readEdit(event);
    if (event.type === 'selection') return this.readSelections(event);
    const { draft, jumps, stops } = this;
    const wanted = jumps.occurrences.extended(draft.wanted.selections, event.which, stops);
    this.draft = draft.withSelections(draft.actual.selections, wanted);
  }

  protected edited({ changes, byUser, travel }: EditEvent, isOwn = false): void {
    const { draft, typist, undoSteps } = this;
    this.click = undefined;
    this.jumps.edited();
    if (byUser) {
      this.draft = typist.edited(draft, changes, this.port.rules());
      return undoSteps.edited(draft, this.draft);
    }
    typist.forget();
    const wasOpened = this.isOpened;
    this.draft = draft.followed(changes);
    if (!travel) return undoSteps.stop();
    this.draft = undoSteps.travelled(this.draft, travel, !isOwn);
    if (wasOpened) return;
    // Undo brings back the carets as the editor had them, which may be before they were corrected.
    const { actual, wanted } = this.draft;
    this.draft = this.draft.withSelections(
      actual.selections,
      snappedToNearest(wanted.selections, this.stops),
    );
  }

  /** When the button comes up, Ctrl+click puts the caret back where the mouse had put it, which is no Cursor Undo. */
  private repeatsClick({ selections: [first, another], cause }: SelectionEvent): boolean {
    return cause === 'program' && !another && isCaret(first) && first.head === this.click;
  }

  protected moved(event: SelectionEvent): void {
    const { draft, stops } = this;
    const { selections: reported } = event;
    const cause = this.repeatsClick(event) ? 'mouse' : event.cause;
    const selections = cause === 'mouse' ? reported : repeatedLike(draft.actual.selections, reported);
    if (cause !== 'mouse' && sameSelections(selections, draft.actual.selections)) return;
    this.typist.endComposition();
    const wanted =
      cause === 'program'
        ? this.jumps.wanted(draft, selections, stops)
        : cause === 'mouse'
          ? afterMouse(draft, selections, this.click, stops)
          : afterKey(draft, selections, stops);
    const last = selections.at(-1)!;
    this.click = cause === 'mouse' && isCaret(last) ? draft.fix.mapPos(last.head, 1) : undefined;
    this.draft = draft.withSelections(selections, wanted);
    this.jumps.moved(draft, this.draft, cause === 'program');
  }

  protected assumeUnreported(): void {
    const { unreported: selections } = this;
    this.unreported = undefined;
    if (selections?.length) this.restored(selections);
  }

  /** An event that the engine caused changes the editor, but not what is wanted. */
  protected acknowledge(event: EditorEvent, asked: readonly Selection[] = []): void {
    const { draft } = this;
    this.unreported = undefined;
    if (event.type === 'edit') {
      this.draft = draft.fixed(event.changes);
      this.outdated = this.draft.actual.selections;
      this.typist.expanded = false;
    } else if (event.type === 'selection') {
      const selections = repeatedLike(draft.actual.selections, event.selections);
      if (sameSelections(event.selections, asked))
        this.draft = draft.withSelections(asked, distinct(draft.wanted.selections));
      else if (selections.length === draft.wanted.selections.length)
        this.draft = draft.withSelections(selections);
      else this.interpret({ ...event, cause: 'program' });
    }
  }

  /** The same for an undo or redo that the engine gave. One that a key has overtaken takes that key back. */
  protected acknowledgeTravel(event: EditEvent, isOvertaken: boolean): void {
    const { wanted } = this.draft;
    const text = event.changes.apply(this.draft.actual.text);
    const selections = selectionsInPlace(this.reported, text);
    if (isOvertaken) {
      this.draft = repairOf({ text, selections }, wanted.text).withSelections(selections, wanted.selections);
    } else {
      this.edited(event, true);
      this.unreported = selections;
    }
  }

  /** Selections that no step has led to. They open no escape. */
  private restored(selections: readonly Selection[]): void {
    const { draft, stops } = this;
    if (sameSelections(selections, draft.actual.selections)) return;
    const mapped = mapSelections(selections, draft.fix);
    this.draft = draft.withSelections(selections, this.isOpened ? mapped : snappedToNearest(mapped, stops));
  }

  private readEdit(event: EditEvent): void {
    if (event.byUser) this.assumeUnreported();
    const { outdated, draft, reported } = this;
    if (outdated && typesAt(outdated, event.changes)) this.draft = draft.withSelections(outdated);
    this.edited(event);
    const { text } = this.draft.actual;
    const { last } = this.typist;
    const isKey = last.length > 0 && last.every(({ cursor }) => cursor !== undefined);
    this.unreported = isKey ? undefined : selectionsInPlace(reported, text);
    // Such a caret may come back after a further key. Nothing else asks for the inside of an escape.
    const isInsideEscape = ({ head }: Selection): boolean =>
      head <= text.length && stopsOf(text, this.port.rules()).escapeAround(head) !== undefined;
    if (!event.byUser || !outdated?.every(isInsideEscape)) this.outdated = undefined;
  }

  private readSelections(event: SelectionEvent): void {
    const { selections, cause } = event;
    const { outdated, draft, typist } = this;
    const followsCommand = this.unreported !== undefined;
    const followsUndo = followsCommand && typist.last.length === 0;
    // The selections of an undo have no cause, so this is a key after one that left them in place.
    if (followsUndo && cause === 'keyboard') {
      this.assumeUnreported();
      return this.moved(event);
    }
    this.unreported = undefined;
    if (outdated && cause === 'program' && sameSelections(selections, outdated)) {
      this.draft = draft.withSelections(outdated);
    } else if (this.undoSteps.pending && cause === 'unknown') {
      this.draft = draft.withSelections(selections);
    } else if (followsUndo && cause === 'unknown') {
      this.restored(selections);
    } else if (
      followsCommand &&
      typist.last.some(({ isInDoubt }) => isInDoubt) &&
      selections.every(isCaret)
    ) {
      this.draft = Draft.of({ text: draft.actual.text, selections });
      this.undoSteps.edited(draft, this.draft);
    } else {
      if (!sameSelections(selections, draft.wanted.selections)) this.outdated = undefined;
      const dropped = followsCommand && draft.isDamaged && typist.dropped(selections);
      if (dropped) this.draft = draft.withSelections(selections, dropped);
      else this.moved(event);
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
