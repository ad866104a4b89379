import type { ChangeSet, Text } from '@codemirror/state';
import * as vscode from 'vscode';
import type { Display } from '../display/display';
import { applyEdits, holdsEscapes, onDidClassify } from '../documents';
import type { LocalTheories } from '../local-theories';
import { type Mirrors, positionOf, rangeOf } from '../mirror';
import { roundTrip } from '../round-trip';
import type { ServerLink } from '../server-link';
import { settings } from '../settings';
import { replacementsOf } from './draft';
import { type EditorEvent, type EditorPort, InputEngine } from './engine';
import { offsetOf, type Selection } from './selection';
import type { InputRules } from './typist';

interface Services {
  readonly mirrors: Mirrors;
  readonly server: ServerLink;
  readonly display: Display;
  readonly theories: LocalTheories;
}

const CAUSES = {
  [vscode.TextEditorSelectionChangeKind.Keyboard]: 'keyboard',
  [vscode.TextEditorSelectionChangeKind.Mouse]: 'mouse',
  [vscode.TextEditorSelectionChangeKind.Command]: 'program',
} as const;

/** Keeps an input engine on every visible theory editor, and feeds it VS Code's events. */
export class Input implements vscode.Disposable {
  private readonly engines = new Map<vscode.TextEditor, InputEngine>();
  private readonly listeners: vscode.Disposable;

  constructor(private readonly services: Services) {
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
      onDidClassify(() => this.update()),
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
    for (const editor of wanted) {
      if (this.engines.has(editor)) continue;
      const text = this.services.mirrors.of(editor.document);
      this.engines.set(
        editor,
        new InputEngine(new Port(editor, this.services), {
          text,
          selections: offsetsOf(text, editor.selections),
        }),
      );
    }
  }
}

function offsetsOf(text: Text, selections: readonly vscode.Selection[]): Selection[] {
  return selections.map(({ anchor, active }) => ({
    anchor: offsetOf(text, anchor),
    head: offsetOf(text, active),
  }));
}

class Port implements EditorPort {
  private wasStale = false;

  constructor(
    private readonly editor: vscode.TextEditor,
    private readonly services: Services,
  ) {}

  async applyFix(fix: ChangeSet, ownUndoStep: boolean): ReturnType<EditorPort['applyFix']> {
    const { document } = this.editor;
    const { version } = document;
    // A reload from disk looks like a first edit, until the document fails to become dirty.
    if (!document.isDirty) await roundTrip();
    if (!document.isDirty || document.isClosed) return 'refused';
    if (document.version !== version) return 'stale';
    const applied = this.edit(fix, ownUndoStep);
    // When keys outrun the edits, drawing ahead would mostly be wrong.
    if (!this.wasStale) this.services.display.anticipate(document, fix);
    try {
      this.wasStale = !(await applied);
    } catch {
      return 'refused';
    }
    if (this.wasStale) this.services.display.repaint(document);
    return this.wasStale ? 'stale' : 'applied';
  }

  async select(selections: readonly Selection[]): Promise<void> {
    const text = this.services.mirrors.of(this.editor.document);
    this.editor.selections = selections.map(
      ({ anchor, head }) => new vscode.Selection(positionOf(text, anchor), positionOf(text, head)),
    );
    await roundTrip();
  }

  rules(): InputRules {
    const { server, display, theories } = this.services;
    const { typing } = settings();
    return {
      symbols: server.symbols,
      atomic: typing.atomicSymbols && display.drawsGlyphs,
      encodeLiterals: typing.encodeGlyphs,
      expansion: (text) => ({
        abbreviations: theories.abbreviations(this.editor.document, text),
        expandSigns: typing.replaceAbbreviations,
        expandNames: typing.replaceNames,
        languageAt: (offset) => theories.languageAt(this.editor.document, text, offset),
      }),
    };
  }

  settled(): void {
    this.wasStale = false;
    this.services.display.setCorrecting(this.editor.document, false);
  }

  private edit(fix: ChangeSet, ownUndoStep: boolean): Thenable<boolean> {
    const { editor } = this;
    const text = this.services.mirrors.of(editor.document);
    const edits = replacementsOf(fix).map((edit) => vscode.TextEdit.replace(rangeOf(text, edit), edit.text));
    if (!vscode.window.visibleTextEditors.includes(editor)) return applyEdits(editor.document, edits);
    return editor.edit((builder) => edits.forEach(({ range, newText }) => builder.replace(range, newText)), {
      undoStopBefore: ownUndoStep,
      undoStopAfter: ownUndoStep,
    });
  }
}
