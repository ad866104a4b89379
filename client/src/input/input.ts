import type { Text } from '@codemirror/state';
import * as vscode from 'vscode';
import { holdsEscapes, onDidClassify } from '../documents';
import { type EditorEvent, InputEngine } from './engine';
import { Port, type Services } from './port';
import { type Selection } from './selection';
import { offsetOf } from '../text-position';
import { VimEngine } from './vim/engine';
import { isVimActive, modeOf, vimPort, VimQueue } from './vim/port';

const CAUSES = {
  [vscode.TextEditorSelectionChangeKind.Keyboard]: 'keyboard',
  [vscode.TextEditorSelectionChangeKind.Mouse]: 'mouse',
  [vscode.TextEditorSelectionChangeKind.Command]: 'program',
} as const;

/** Keeps an input engine on every visible theory editor, and feeds it VS Code's events. */
export class Input implements vscode.Disposable {
  private readonly engines = new Map<vscode.TextEditor, InputEngine>();
  private readonly vimQueue = new VimQueue();
  private withVim = isVimActive();
  private readonly listeners: vscode.Disposable;

  constructor(private readonly services: Services) {
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
      onDidClassify(() => this.update()),
      this.vimQueue,
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (!event.affectsConfiguration('vim.disableExtension') || this.withVim === isVimActive()) return;
        this.withVim = !this.withVim;
        this.engines.clear();
        this.update();
      }),
      vscode.window.onDidChangeTextEditorOptions(({ textEditor, options }) => {
        const engine = this.engines.get(textEditor);
        if (engine instanceof VimEngine) engine.setMode(modeOf(options.cursorStyle));
      }),
      services.mirrors.onDidChange(({ document, changes, isUndoOrRedo }) => {
        for (const editor of this.engines.keys()) {
          const byUser = !isUndoOrRedo && editor === vscode.window.activeTextEditor;
          if (editor.document === document) void this.send(editor, { type: 'edit', changes, byUser });
        }
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor: editor, selections, kind }) => {
        if (!this.engines.has(editor)) return;
        const cause = kind ? CAUSES[kind] : editor === vscode.window.activeTextEditor ? 'unknown' : 'program';
        void this.send(editor, {
          type: 'selection',
          selections: offsetsOf(services.mirrors.of(editor.document), selections),
          cause,
        });
      }),
    );
    this.update();
  }

  /** Resolves when no key in the document is still being corrected. */
  async settled(document: vscode.TextDocument): Promise<void> {
    for (const [editor, engine] of this.engines) if (editor.document === document) await engine.busy;
  }

  isSnappingClick(editor: vscode.TextEditor): boolean {
    return this.engines.get(editor)?.isSnappingClick ?? false;
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async send(editor: vscode.TextEditor, event: EditorEvent): Promise<void> {
    const engine = this.engines.get(editor)!;
    try {
      engine.handle(event);
      if (engine.busy) this.services.display.setCorrecting(editor.document, true);
      await engine.busy;
    } catch (error) {
      // An engine that has lost track would hold up drawing for good, so start again from what the editor has.
      if (this.engines.get(editor) === engine) this.engines.delete(editor);
      this.services.display.setCorrecting(editor.document, false);
      this.update();
      throw error;
    }
  }

  private update(): void {
    const wanted = vscode.window.visibleTextEditors.filter(({ document }) => holdsEscapes(document));
    for (const [editor, engine] of this.engines)
      if (!wanted.includes(editor) && !engine.busy) this.engines.delete(editor);
    for (const editor of wanted)
      if (!this.engines.has(editor)) this.engines.set(editor, this.engineFor(editor));
  }

  private engineFor(editor: vscode.TextEditor): InputEngine {
    const { mirrors } = this.services;
    const text = mirrors.of(editor.document);
    const buffer = { text, selections: offsetsOf(text, editor.selections) };
    const port = new Port(editor, this.services);
    if (!this.withVim) return new InputEngine(port, buffer);
    return new VimEngine(
      port,
      vimPort(editor, this.vimQueue, mirrors),
      buffer,
      modeOf(editor.options.cursorStyle),
    );
  }
}

function offsetsOf(text: Text, selections: readonly vscode.Selection[]): Selection[] {
  return selections.map(({ anchor, active }) => ({
    anchor: offsetOf(text, anchor),
    head: offsetOf(text, active),
  }));
}
