import type { Text } from '@codemirror/state';
import { type Buffer, Draft, selectionsInPlace } from '../draft';
import { InputEngine } from '../engine';
import type { EditEvent, EditorEvent, EditorPort, SelectionEvent } from '../events';
import { caretAt, isCaret, sameSelections } from '../selection';
import { stopsOf } from '../typist';
import { type DamagedText, repairOf, type Travel } from '../undo';
import { VimCursor } from './cursor';
import { History, type Revisit } from './history';
import { afterMotion, type Landmark, offLineEnd } from './motions';
import { Operators } from './operators';
import type { Mode, Turn, VimPort } from './vim';

/**
 * The input engine for an editor in which VSCodeVim handles the keys.
 *
 * Vim works through a queue of keys, with a cursor of its own. A fix in the middle of a key would be undone or
 * would lose the key, so the engine waits for a turn in that queue. Vim hears of the new selections only at the
 * end of its queue, so keys that came during the turn still start from its old cursor, and after them it takes up
 * selections that are out of date. The engine therefore follows Vim's cursor as well as the editor's, reads each
 * event from there, and takes turns until the two agree.
 */
export class VimEngine extends InputEngine {
  private readonly operators = new Operators();
  private readonly cursor = new VimCursor();
  private previousMode: Mode;
  private landmarks: Landmark[] = [];
  /** After an undo Vim puts its cursor anywhere, which is no step from where it was. */
  private isAdrift = false;
  /** Ahead of the draft while events are held. */
  private latestText: Text;
  private hasTurn = false;
  private nextTurn?: Promise<Turn>;
  private selectedRange = false;
  /** Vim's undo or redo has stopped between a command and its fix. */
  private halfway?: Travel;

  constructor(
    port: EditorPort,
    private readonly vim: VimPort,
    buffer: Buffer,
    private mode: Mode,
    damaged: DamagedText[] = [],
    private readonly history = new History(buffer.text),
  ) {
    super(port, buffer, damaged);
    this.previousMode = mode;
    this.latestText = buffer.text;
    history.rested(buffer.text);
  }

  /** Comes after the selections of the key that changed the mode. */
  setMode(mode: Mode): void {
    if (mode === this.mode) return;
    // Escape moves left. If that leads from Vim's cursor to the editor's, there is no event for it.
    if (this.mode === 'insert' && mode === 'normal' && this.cursor.isDetached)
      this.handle({ type: 'selection', selections: this.draft.actual.selections, cause: 'program' });
    [this.previousMode, this.mode] = [this.mode, mode];
    this.rest();
  }

  override handle(event: EditorEvent): void {
    if (event.type === 'edit') this.latestText = event.changes.apply(this.latestText);
    else if (event.type === 'selection' && this.hasTurn) this.expectTakeUp(event);
    super.handle(event);
  }

  protected override interpret(event: EditorEvent): void {
    if (event.type === 'occurrences') return super.interpret(event);
    const isTyping = this.mode === 'insert';
    this.unreported = undefined;
    if (event.type === 'edit') {
      this.halfway = undefined;
      this.forgetEdit();
      if (!event.byUser) this.followEdit(event);
      else if (isTyping) this.typed(event);
      else this.operated(event);
    } else if (event.cause === 'mouse' || (isTyping && !isVimCaret(event))) {
      this.moved(event);
    } else {
      this.followMotion(event);
    }
    this.cursor.attach();
  }

  protected override async converge(): Promise<void> {
    let turn = await this.vim.takeTurn();
    try {
      while (await this.useTurn(turn)) {
        this.hasTurn = false;
        const next = this.nextTurn ?? this.vim.takeTurn();
        this.nextTurn = undefined;
        turn.end();
        turn = await next;
      }
    } finally {
      this.hasTurn = false;
      turn.end();
      void this.nextTurn?.then((next) => next.end());
    }
  }

  /** Vim takes the anchor of a backward selection for its last character, so it is told of a shorter one. */
  protected override async select(): Promise<void> {
    const [wanted, ...others] = this.draft.wanted.selections;
    if (this.mode !== 'visual' || wanted.anchor <= wanted.head || others.length > 0) return super.select();
    const shorter = { anchor: wanted.anchor - 1, head: wanted.head };
    await this.ownMoves(() => Promise.all([this.port.select([shorter]), this.vim.selectByKey(wanted)]));
    if (this.draft.fix.empty) this.giveUp();
  }

  private expectTakeUp({ selections, cause }: SelectionEvent): void {
    // Of several cursors Vim takes up the latest, whatever it was told.
    if (selections.length > 1) return this.cursor.attach();
    const [{ anchor, head }] = selections;
    const taken = {
      text: this.latestText,
      selections: [{ anchor: head < anchor ? anchor + 1 : anchor, head }],
    };
    this.vim.mark(() => {
      if (this.mode !== 'visual' || cause === 'program') this.cursor.takeUp(taken, this.draft.actual);
    });
    // No key may come between this news and `leaveUnwantedVisualMode`.
    if (anchor !== head && cause === 'program') this.nextTurn ??= this.vim.takeTurn();
  }

  private typed(event: EditEvent): void {
    this.edited(event);
    this.history.typed(this.draft);
  }

  /** The editor's own undo, or an edit in another editor. */
  private followEdit(event: EditEvent): void {
    const { actual } = this.draft;
    this.edited(event);
    this.draft = this.draft.fix.empty
      ? Draft.of({
          text: this.draft.actual.text,
          selections: selectionsInPlace(actual, this.draft.actual.text),
        })
      : this.draft;
    this.isAdrift = true;
    if (event.travel) this.rest();
  }

  private operated({ changes }: EditEvent): void {
    const before = this.restingDraft();
    const text = changes.apply(before.actual.text);
    // `~` rewrites even a backslash.
    if (text.eq(before.actual.text)) return;
    const selections = selectionsInPlace(before.actual, text);
    const revisit = this.history.recognise(text);
    this.typist.forget();
    if (revisit?.kind === 'undo' || revisit?.kind === 'redo') this.halfway = revisit.kind;

    if (this.mode !== 'replace') this.operators.forgetOverwritten();
    const cursors = this.cursor.candidates(before.actual);
    const repeated = this.operators.repeat(before, changes, cursors, this.port.rules(), !revisit);
    const known = revisit && revisit.kind !== 'redo' && draftOf(revisit, { text, selections });
    // Where both give one text, only the repeated command knows the cursor.
    const isRepeated = !known || known.wanted.text.eq(repeated.draft.wanted.text);
    const draft = isRepeated ? repeated.draft : known;
    if (isRepeated) this.landmarks = repeated.landmarks;
    this.isAdrift = !isRepeated;
    this.undoSteps.edited(before, draft);
    if (revisit?.kind === 'finished') this.history.restored(text);
    else if (!revisit) this.history.operated(draft);

    // The editor reports its selections only if their lines or columns change.
    const stops = stopsOf(draft.wanted.text, this.port.rules());
    const bearings = { cursors: [], landmarks: this.landmarks };
    this.draft = draft.withSelections(selections, afterMotion(draft, selections, bearings, stops));
  }

  private followMotion({ selections, cause }: SelectionEvent): void {
    if (!this.cursor.isDetached && sameSelections(selections, this.draft.actual.selections)) return;
    const draft = this.restingDraft();
    const bearings = {
      cursors: this.isAdrift ? [] : this.cursor.candidates(draft.actual),
      landmarks: this.landmarks,
    };
    this.draft = draft.withSelections(selections, afterMotion(draft, selections, bearings, this.stops));
    this.typist.endComposition();
    if (cause !== 'program') return;
    this.forgetEdit();
    this.rest();
  }

  /** Whether a step to the end of a line stays there depends on the mode, which comes later. */
  private restingDraft(): Draft {
    return this.mode === 'normal' ? offLineEnd(this.draft, this.stops) : this.draft;
  }

  private forgetEdit(): void {
    this.landmarks = [];
    this.isAdrift = false;
  }

  private rest(): void {
    if (this.draft.fix.empty && !this.halfway) this.history.rested(this.draft.actual.text);
  }

  /** False if there was nothing to do. */
  private async useTurn(turn: Turn): Promise<boolean> {
    this.forgetEdit();
    if (await this.finishUndo(turn)) return true;
    if (await this.leaveUnwantedVisualMode(turn)) return true;
    this.draft = this.restingDraft();
    if (!this.diverges && !this.cursor.needsReminder(this.draft.actual, this.mode === 'insert')) return false;

    this.hasTurn = true;
    this.cursor.detach(this.draft.actual);
    if (!this.diverges) await this.stepAside();
    await super.converge();
    this.selectedRange = !this.draft.actual.selections.every(isCaret);
    // Vim makes one undo step of all that is typed.
    if (this.mode !== 'insert') this.rest();
    return true;
  }

  /** The editor reports only a change, so it has to leave the wanted selection before Vim can hear of it. */
  private stepAside(): Promise<void> {
    const [[{ head }]] = this.cursor.candidates(this.draft.actual);
    return this.ownMoves(() => this.vim.selectByKey(caretAt(head)));
  }

  private async finishUndo(turn: Turn): Promise<boolean> {
    const { halfway } = this;
    if (!halfway || this.mode !== 'normal') return false;
    const { text } = this.draft.actual;
    this.halfway = undefined;
    await turn.press([halfway === 'undo' ? 'u' : '<C-r>']);
    // Finishing an undo by an edit would add a step, which the next undo could never get past.
    if (halfway === 'undo' && text === this.draft.actual.text) this.giveUp();
    return true;
  }

  /** Vim enters Visual mode when it hears of a selection, even of one that a later key has already used up. */
  private async leaveUnwantedVisualMode(turn: Turn): Promise<boolean> {
    const { selectedRange } = this;
    this.selectedRange = false;
    if (!selectedRange || this.mode !== 'visual' || !this.draft.actual.selections.every(isCaret))
      return false;
    await this.ownMoves(() => turn.press(this.previousMode === 'insert' ? ['<Esc>', 'i'] : ['<Esc>']));
    this.cursor.attach();
    return true;
  }
}

function draftOf(revisit: Revisit, buffer: Buffer): Draft {
  if (revisit.kind === 'pending') return revisit.draft;
  if (revisit.kind === 'finished') return Draft.of(buffer);
  return repairOf(buffer, revisit.target);
}

function isVimCaret({ selections, cause }: SelectionEvent): boolean {
  return cause === 'program' && selections.every(isCaret);
}
