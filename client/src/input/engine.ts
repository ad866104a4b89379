import type { ChangeSet } from '@codemirror/state';
import { type Buffer, Draft, replacementsOf, selectionsInPlace } from './draft';
import type { EditEvent, EditorEvent, EditorPort, SelectionEvent } from './events';
import { Jumps } from './jumps';
import { afterKey, afterMouse } from './moves';
import { distinct, isCaret, repeatedLike, sameSelections, type Selection } from './selection';
import type { Stops } from './stops';
import { stopsOf, Typist } from './typist';
import { type DamagedText, repairOf, type Travel, UndoSteps } from './undo';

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
  protected readonly undoSteps: UndoSteps;
  private readonly jumps = new Jumps();
  private click?: number;
  /** The editor reports selections only if their lines or columns change. After a command they may have stayed here. */
  private unreported?: readonly Selection[];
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
    damaged: DamagedText[] = [],
  ) {
    this.undoSteps = new UndoSteps(damaged);
    this.draft = Draft.of(buffer);
  }

  /** Pending while the editor is not yet as wanted. */
  get busy(): Promise<void> | undefined {
    return this.reconciling;
  }

  get isSnappingClick(): boolean {
    return this.reconciling !== undefined && this.click !== undefined;
  }

  get isAtDrawnWord(): boolean {
    const { stops } = this;
    const [first, ...others] = this.draft.wanted.selections;
    return others.length === 0 && isCaret(first) && stops.isDrawn(stops.wordBeside(first.head));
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
    const isUnfinished = this.undoSteps.pending !== undefined || this.awaitsSelections;
    return isUnfinished || !fix.empty || !sameSelections(actual.selections, wanted.selections);
  }

  protected get stops(): Stops {
    return stopsOf(this.draft.wanted.text, this.port.rules());
  }

  private get awaitsSelections(): boolean {
    if (!this.unreported) return false;
    const { stops } = this;
    return !this.draft.fix.empty || this.unreported.some(({ head }) => stops.escapeAround(head));
  }

  protected interpret(event: EditorEvent): void {
    if (event.type === 'occurrences') {
      const { draft, jumps, stops } = this;
      const wanted = jumps.occurrences.extended(draft.wanted.selections, event.which, stops);
      this.draft = draft.withSelections(draft.actual.selections, wanted);
      return;
    }
    if (event.type === 'edit' && event.byUser) this.assumeUnreported();
    const { outdated, draft, unreported } = this;
    this.unreported = undefined;
    if (event.type === 'edit') {
      if (outdated && typesAt(outdated, event.changes)) this.draft = draft.withSelections(outdated);
      this.edited(event);
      const { last } = this.typist;
      if (last.length === 0 || last.some(({ cursor }) => cursor === undefined))
        this.unreported = selectionsInPlace(draft.actual, this.draft.actual.text);
      // Such a caret may come back after a further key. Nothing else asks for the inside of an escape.
      const isInsideEscape = ({ head }: Selection): boolean =>
        head <= this.draft.actual.text.length &&
        stopsOf(this.draft.actual.text, this.port.rules()).escapeAround(head) !== undefined;
      if (!event.byUser || !outdated?.every(isInsideEscape)) this.outdated = undefined;
    } else if (outdated && event.cause === 'program' && sameSelections(event.selections, outdated)) {
      this.draft = draft.withSelections(outdated);
    } else if (this.undoSteps.pending && event.cause === 'unknown') {
      this.draft = draft.withSelections(event.selections);
    } else if (
      unreported &&
      this.typist.last.some(({ isRecased }) => isRecased) &&
      event.selections.every(isCaret)
    ) {
      // It was a paste that differs only in case. A change of case would have kept the selection.
      this.draft = Draft.of({ text: draft.actual.text, selections: event.selections });
      this.undoSteps.edited(draft, this.draft);
    } else {
      if (!sameSelections(event.selections, draft.wanted.selections)) this.outdated = undefined;
      const dropped = unreported && draft.isDamaged && this.typist.dropped(event.selections);
      if (dropped) this.draft = draft.withSelections(event.selections, dropped);
      else this.moved(event);
    }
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
    if (!travel) undoSteps.stop();
    this.draft = travel
      ? undoSteps.travelled(draft.followed(changes), travel, !isOwn)
      : draft.followed(changes);
  }

  protected moved({ selections: reported, cause }: SelectionEvent): void {
    const { draft, stops } = this;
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

  /** Brings the editor to the wanted state. */
  protected async converge(): Promise<void> {
    while (this.diverges) {
      const { undoSteps, jumps } = this;
      if (undoSteps.pending) await this.travel(undoSteps.pending);
      else if (this.awaitsSelections) await this.hearSelections();
      else if (!this.draft.fix.empty) await this.applyFix();
      else if (jumps.pending) await this.port.run(jumps.takePending());
      else await this.select();
    }
  }

  protected async select(): Promise<void> {
    const asked = distinct(this.draft.wanted.selections);
    const events = await this.eventsDuring(() => this.port.select(asked));
    // The editor gives no cause for a change that makes it scroll, and may keep less than it was asked for.
    const isSet = (event: EditorEvent, ...causes: string[]): event is SelectionEvent =>
      event.type === 'selection' && causes.includes(event.cause);
    const exact = events.findIndex(
      (event) => isSet(event, 'program', 'unknown') && sameSelections(event.selections, asked),
    );
    const own = exact >= 0 ? exact : events.findIndex((event) => isSet(event, 'program'));
    events.forEach((event, index) =>
      index === own ? this.acknowledge(event, asked) : this.interpret(event),
    );
    // With nothing in its way, the editor has come as close as it will.
    if (events.length === (own < 0 ? 0 : 1)) this.giveUp();
  }

  /** Runs `call`, and takes the selections that it causes for the editor's and not for the user's. */
  protected async ownMoves(call: () => Promise<unknown>): Promise<void> {
    for (const event of await this.eventsDuring(call)) {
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

  private async eventsDuring(call: () => Promise<unknown>): Promise<EditorEvent[]> {
    const events: EditorEvent[] = (this.held = []);
    await call();
    this.held = undefined;
    return events;
  }

  private async hearSelections(): Promise<void> {
    const { unreported } = this;
    await this.port.run('noop');
    if (this.unreported === unreported) this.assumeUnreported();
  }

  private assumeUnreported(): void {
    const { unreported: selections } = this;
    this.unreported = undefined;
    if (selections?.length) this.moved({ type: 'selection', selections, cause: 'unknown' });
  }

  private async travel(travel: Travel): Promise<void> {
    const events = await this.eventsDuring(() => this.port.run(travel));
    const own = events.findLastIndex((event) => event.type === 'edit' && event.travel === travel);
    // With no step left to take, an edit makes up the difference.
    if (own < 0) this.undoSteps.stop();
    const isOvertaken = own >= 0 && events.slice(0, own).findLast((event) => event.type === 'edit')?.byUser;
    events.forEach((event, index) => {
      const { actual, wanted } = this.draft;
      if (index !== own || event.type !== 'edit') {
        if (isOvertaken && index === own + 1 && event.type === 'selection') this.acknowledge(event);
        else this.interpret(event);
      } else if (isOvertaken) {
        // Our undo has taken back a key, which is still wanted.
        const text = event.changes.apply(actual.text);
        const selections = selectionsInPlace(actual, text);
        this.draft = repairOf({ text, selections }, wanted.text).withSelections(
          selections,
          wanted.selections,
        );
      } else {
        this.edited(event, true);
        this.unreported = selectionsInPlace(actual, this.draft.actual.text);
      }
    });
  }

  private async applyFix(): Promise<void> {
    let result;
    const events = await this.eventsDuring(async () => {
      result = await this.port.applyFix(this.draft.fix, this.typist.expanded);
    });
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
  private acknowledge(event: EditorEvent, asked: readonly Selection[] = []): void {
    const { draft } = this;
    if (event.type === 'occurrences') return;
    this.unreported = undefined;
    if (event.type === 'edit') {
      this.draft = draft.fixed(event.changes);
      this.outdated = this.draft.actual.selections;
      this.typist.expanded = false;
    } else if (sameSelections(event.selections, asked)) {
      this.draft = draft.withSelections(asked, distinct(draft.wanted.selections));
    } else if (
      [draft.actual.selections, distinct(draft.actual.selections)].some(
        ({ length }) => length === event.selections.length,
      )
    ) {
      this.draft = draft.withSelections(repeatedLike(draft.actual.selections, event.selections));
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
