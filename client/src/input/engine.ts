import { Draft } from './draft';
import type { EditorEvent, SelectionEvent } from './events';
import { EventReader } from './reader';
import { distinct, sameSelections } from './selection';
import type { Travel } from './undo';

/**
 * Makes an editor behave as if each escape were one character and abbreviations were replaced at once.
 *
 * No key is intercepted, since an intercepted key is overtaken by those after it. The editor acts first, on raw
 * text; the engine repeats each key on the text that the user believes to be there, and then asks the editor to
 * make up the difference. Keys that arrive meanwhile are repeated too, so the outcome does not depend on timing.
 */
export class InputEngine extends EventReader {
  /** Events that arrive during a call wait here until its result tells which of them it caused. */
  private held?: EditorEvent[];
  private reconciling?: Promise<void>;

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
    return this.undoSteps.pending !== undefined || this.awaitsSelections || !this.draft.isSettled;
  }

  private get awaitsSelections(): boolean {
    if (!this.unreported) return false;
    const { stops } = this;
    return !this.draft.isSettled || this.unreported.some(({ head }) => stops.escapeAround(head));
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
    const find = (cause: SelectionEvent['cause'], isExact: boolean): number =>
      events.findIndex(
        (event) =>
          event.type === 'selection' &&
          event.cause === cause &&
          (!isExact || sameSelections(event.selections, asked)),
      );
    const own =
      [find('program', true), find('program', false), find('unknown', true)].find((index) => index >= 0) ??
      -1;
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

  private async travel(travel: Travel): Promise<void> {
    const events = await this.eventsDuring(() => this.port.run(travel));
    const own = events.findLastIndex((event) => event.type === 'edit' && event.travel === travel);
    // With no step left to take, an edit makes up the difference.
    if (own < 0) this.undoSteps.stop();
    const isOvertaken =
      own >= 0 && events.slice(0, own).findLast((event) => event.type === 'edit')?.byUser === true;
    events.forEach((event, index) => {
      if (index === own && event.type === 'edit') this.acknowledgeTravel(event, isOvertaken);
      else if (isOvertaken && index === own + 1 && event.type === 'selection') this.acknowledge(event);
      else this.interpret(event);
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
}
