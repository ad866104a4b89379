import * as vscode from 'vscode';
import { type Mirrors, positionOf } from '../../mirror';
import { roundTrip, within } from '../../round-trip';
import type { Mode, Turn, VimPort } from './vim';

const TURN_COMMAND = 'thy.vim.turn';
/** Vim drops a task when no editor is active, and says nothing. */
const TURN_PATIENCE_MS = 10_000;

const Style = vscode.TextEditorCursorStyle;
const STYLES: Readonly<Record<string, vscode.TextEditorCursorStyle>> = {
  line: Style.Line,
  block: Style.Block,
  underline: Style.Underline,
  'line-thin': Style.LineThin,
  'block-outline': Style.BlockOutline,
  'underline-thin': Style.UnderlineThin,
};

/** Asks the settings, since in a remote window Vim runs in another extension host. */
export function isVimActive(): boolean {
  const section = vscode.workspace.getConfiguration('vim');
  return section.inspect('disableExtension')?.defaultValue !== undefined && !section.get('disableExtension');
}

/** Vim tells other extensions its mode only by the shape of the cursor. */
export function modeOf(style: vscode.TextEditorCursorStyle | undefined): Mode {
  const section = vscode.workspace.getConfiguration('vim.cursorStylePerMode');
  const shows = (mode: string, standard = 'line'): boolean =>
    style === STYLES[section.get<string>(mode) || standard];
  if (shows('insert', vscode.workspace.getConfiguration('editor').get<string>('cursorStyle')))
    return 'insert';
  if (shows('normal', 'block')) return 'normal';
  if (shows('replace', 'underline')) return 'replace';
  return ['visual', 'visualline', 'visualblock'].some((mode) => shows(mode, 'line-thin'))
    ? 'visual'
    : 'normal';
}

/** Vim's queue of keys. `vim.remap` adds a task to it that handles some keys, then awaits some commands. */
export class VimQueue implements vscode.Disposable {
  private readonly tasks = new Map<number, () => Promise<void> | undefined>();
  private nextId = 0;
  private readonly command = vscode.commands.registerCommand(TURN_COMMAND, (id: number) =>
    this.tasks.get(id)?.(),
  );

  async takeTurn(): Promise<Turn> {
    // Vim may be a later listener to the event at hand.
    await Promise.resolve();
    // Vim reads these when their task runs. In another extension host it has a copy, which stays empty.
    const keys: string[] = [];
    const [first, second] = [gate(), gate()];
    const started = this.enqueue([], first.opened);
    const pressed = this.enqueue(keys, second.opened);
    await started;
    return {
      async press(more) {
        keys.push(...more);
        first.open();
        await pressed;
      },
      end() {
        first.open();
        second.open();
      },
    };
  }

  /** Joins the queue at once: the next key may arrive in the same tick as the event at hand. */
  mark(note: () => void): void {
    const noted = gate();
    void this.enqueue([], noted.opened).then(note).finally(noted.open);
  }

  dispose(): void {
    this.command.dispose();
  }

  /** Resolves when Vim has handled `keys` and the window has reported on them. Vim then waits for `until`. */
  private async enqueue(keys: readonly string[], until: Promise<void>): Promise<void> {
    const id = this.nextId++;
    const reported = new Promise<void>((resolve) => {
      this.tasks.set(id, () => (void roundTrip().then(resolve), until));
      // Vim may not have been activated yet.
      vscode.commands
        .executeCommand('vim.remap', { after: keys, commands: [{ command: TURN_COMMAND, args: id }] })
        .then(undefined, () => resolve());
    });
    if (vscode.window.activeTextEditor) await within(TURN_PATIENCE_MS, reported);
    this.tasks.delete(id);
  }
}

function gate(): { opened: Promise<void>; open(): void } {
  let open!: () => void;
  return { opened: new Promise((resolve) => (open = resolve)), open };
}

/** Carries out a Vim engine's requests in one VS Code editor. */
export function vimPort(editor: vscode.TextEditor, queue: VimQueue, mirrors: Mirrors): VimPort {
  const isActive = (): boolean => editor === vscode.window.activeTextEditor;
  return {
    async takeTurn() {
      const turn = await queue.takeTurn();
      return { end: turn.end, press: (keys) => turn.press(isActive() ? keys : []) };
    },
    mark: (note) => queue.mark(note),
    async selectByKey(selection) {
      if (!isActive()) return;
      const text = mirrors.of(editor.document);
      const [anchor, head] = [positionOf(text, selection.anchor), positionOf(text, selection.head)];
      await vscode.commands.executeCommand('setSelection', {
        source: 'keyboard',
        selection: {
          selectionStartLineNumber: anchor.line + 1,
          selectionStartColumn: anchor.character + 1,
          positionLineNumber: head.line + 1,
          positionColumn: head.character + 1,
        },
      });
    },
  };
}
