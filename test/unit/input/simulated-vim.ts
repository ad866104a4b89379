import type { Text } from '@codemirror/state';
import type { EditorEvent } from '../../../client/src/input/events';
import type { Selection } from '../../../client/src/input/selection';
import { VimEngine } from '../../../client/src/input/vim/engine';
import type { Mode, Turn } from '../../../client/src/input/vim/vim';
import { ModalKeys } from '../../editor/support/modal/modal-keys.cjs';
import { SimulatedEditor } from './simulated-editor';

/** A simulated editor whose keys go to an imitation of VSCodeVim, which lives beside the engine. */
export class SimulatedVim extends SimulatedEditor {
  private readonly keys: ModalKeys;
  private readonly seen: { text: Text; selection: Selection };

  constructor(marked: string) {
    super(marked);
    this.seen = { text: this.text, selection: this.selections[0] };
    const vim = {
      takeTurn: () => this.takeTurn(),
      selectByKey: (selection: Selection) => this.call(() => this.select([selection], 'keyboard')),
      mark: (note: () => void) => this.keys.enqueue(() => this.call(() => undefined).then(note)),
    };
    const engine = new VimEngine(this.port, vim, { text: this.text, selections: this.selections }, 'normal');
    this.engine = engine;
    this.keys = new ModalKeys({
      text: () => this.seen.text.toString(),
      selection: () => this.seen.selection,
      select: (selection: Selection) => {
        this.seen.selection = selection;
        void this.call(() => this.select([this.clamped(selection)], 'program'));
      },
      showMode: (mode: Mode) => void this.call(() => this.toEngine.push(() => engine.setMode(mode))),
      type: (key: string) => this.call(() => super.press(key)),
      backspace: () => this.call(() => super.press('⌫')),
      replace: (start: number, end: number, text: string) =>
        this.call(
          () =>
            start < this.text.length + text.length &&
            this.replace(start, Math.min(end, this.text.length), text),
        ),
    });
    this.keys.cursor = this.selections[0].head;
  }

  get mode(): Mode {
    return this.keys.mode as Mode;
  }

  override press(key: string): void {
    this.toEngine.push(() => this.keys.enqueue(() => this.keys.press(key)));
  }

  protected override receive(event: EditorEvent): void {
    if (event.type === 'edit') {
      this.seen.text = event.changes.apply(this.seen.text);
    } else {
      [this.seen.selection] = event.selections;
      this.keys.selectionChanged(event.selections[0], event.cause === 'program');
    }
    super.receive(event);
  }

  private async takeTurn(): Promise<Turn> {
    let end!: (keys?: readonly string[]) => void;
    let pressed: () => void;
    await new Promise<void>((started) =>
      this.keys.enqueue(async () => {
        const next = (): Promise<readonly string[] | undefined> => new Promise((resolve) => (end = resolve));
        started();
        const keys = await next();
        if (!keys) return;
        for (const key of keys) await this.keys.press(key);
        pressed();
        await next();
      }),
    );
    await this.call(() => undefined);
    return {
      end: () => end(),
      press: async (keys) => {
        await new Promise<void>((resolve) => ((pressed = resolve), end(keys)));
        await this.call(() => undefined);
      },
    };
  }
}
