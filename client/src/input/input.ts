import type { Text } from '@codemirror/state';
import * as vscode from 'vscode';
import { holdsEscapes, onDidClassify } from '../documents';
import type { MirrorChange } from '../mirror';
import { InputEngine } from './engine';
import type { EditorEvent, OccurrencesEvent } from './events';
import { occurrenceCommands } from './occurrence-commands';
import { Port, type Services, watchSaves } from './port';
import { type Selection } from './selection';
import { offsetOf } from '../text-position';
import type { DamagedText } from './undo';
import { VimEngine } from './vim/engine';
import { History } from './vim/history';
import { isVimActive, modeOf, vimPort, VimQueue } from './vim/port';

const CAUSES = {
  [vscode.TextEditorSelectionChangeKind.Keyboard]: 'keyboard',
  [vscode.TextEditorSelectionChangeKind.Mouse]: 'mouse',
  [vscode.TextEditorSelectionChangeKind.Command]: 'program',
} as const;

/** VS Code keeps the undo stack of a closed file too. */
const MAX_REMEMBERED_FILES = 200;

/** Keeps an input engine on every visible theory editor, and feeds it VS Code's events. */
export class Input implements vscode.Disposable {
  /** A document has an engine of its own while an edit from outside its editors is corrected, such as Replace in Files. */
  private readonly engines = new Map<vscode.TextEditor | vscode.TextDocument, InputEngine>();
  private readonly damagedTexts = new Map<string, DamagedText[]>();
  private readonly correctedOutside = new WeakSet<vscode.TextDocument>();
  private readonly vimHistories = new WeakMap<vscode.TextDocument, History>();
  private readonly vimQueue = new VimQueue();
  private withVim = isVimActive();
  private readonly listeners: vscode.Disposable;

  constructor(private readonly services: Services) {
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
      onDidClassify((document) => {
        this.watch(document);
        this.update();
      }),
      this.vimQueue,
      watchSaves(),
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
      services.mirrors.onDidChange((change) => this.edited(change)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor: editor, selections, kind }) => {
        if (!this.engines.has(editor)) return;
        const cause = kind ? CAUSES[kind] : editor === vscode.window.activeTextEditor ? 'unknown' : 'program';
        void this.send(editor, {
          type: 'selection',
          selections: offsetsOf(services.mirrors.of(editor.document), selections),
          cause,
        });
      }),
      // Last, so that the engines have heard of each event.
      occurrenceCommands(this, services.mirrors),
    );
    vscode.workspace.textDocuments.forEach((document) => this.watch(document));
    this.update();
  }

  /** Resolves when no key in the document is still being corrected. */
  async settled(document: vscode.TextDocument): Promise<void> {
    for (const [owner, engine] of this.engines) if (documentOf(owner) === document) await engine.busy;
  }

  /** Whether an edit from outside the document's editors has needed a correction since this was last asked. */
  takeOutsideCorrection(document: vscode.TextDocument): boolean {
    return this.correctedOutside.delete(document);
  }

  isSnappingClick(editor: vscode.TextEditor): boolean {
    return this.engines.get(editor)?.isSnappingClick ?? false;
  }

  isAtDrawnWord(): boolean {
    const editor = vscode.window.activeTextEditor;
    return (editor && this.engines.get(editor)?.isAtDrawnWord) ?? false;
  }

  async selectOccurrences(which: OccurrencesEvent['which']): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (!editor || !this.engines.has(editor)) return;
    await this.send(editor, { type: 'occurrences', which });
    editor.revealRange(which === 'next' ? editor.selections.at(-1)! : editor.selection);
  }

  dispose(): void {
    this.listeners.dispose();
  }

  /** Only a document that has a mirror can tell what an edit has replaced. */
  private watch(document: vscode.TextDocument): void {
    if (holdsEscapes(document)) this.services.mirrors.of(document);
  }

  /** One engine judges the edit, and the others follow. */
  private edited({ document, before, changes, travel }: MirrorChange): void {
    if (!holdsEscapes(document)) return;
    const owners = [...this.engines.keys()].filter((owner) => documentOf(owner) === document);
    const leader =
      owners.find((owner) => owner === document) ??
      owners.find((owner) => owner === vscode.window.activeTextEditor) ??
      owners.find((owner) => this.engines.get(owner)!.busy) ??
      document;
    if (leader !== document) this.correctedOutside.delete(document);
    if (!owners.includes(leader)) {
      const buffer = { text: before, selections: [] };
      const port = new Port(document, this.services);
      this.engines.set(document, new InputEngine(port, buffer, this.damagedTextsOf(document)));
    }
    void this.send(leader, { type: 'edit', changes, byUser: !travel, travel });
    for (const owner of owners)
      if (owner !== leader) void this.send(owner, { type: 'edit', changes, byUser: false });
  }

  private async send(owner: vscode.TextEditor | vscode.TextDocument, event: EditorEvent): Promise<void> {
    const engine = this.engines.get(owner)!;
    const document = documentOf(owner);
    const drop = (): unknown => this.engines.get(owner) === engine && this.engines.delete(owner);
    try {
      engine.handle(event);
      if (engine.busy) {
        if (owner === document) this.correctedOutside.add(document);
        this.services.display.setCorrecting(document, true);
        await engine.busy;
      }
      if (owner === document && !engine.busy) drop();
    } catch (error) {
      // An engine that has lost track would hold up drawing for good, so start again from what the editor has.
      drop();
      this.services.display.setCorrecting(document, false);
      this.update();
      throw error;
    }
  }

  private update(): void {
    const wanted = vscode.window.visibleTextEditors.filter(({ document }) => holdsEscapes(document));
    for (const [owner, engine] of this.engines)
      if (!wanted.some((editor) => editor === owner) && !engine.busy) this.engines.delete(owner);
    for (const editor of wanted)
      if (!this.engines.has(editor)) this.engines.set(editor, this.engineFor(editor));
  }

  /** For undo to pass over. These outlive the editors, as the undo stack does. */
  private damagedTextsOf({ uri }: vscode.TextDocument): DamagedText[] {
    const key = uri.toString();
    const damaged = this.damagedTexts.get(key) ?? [];
    this.damagedTexts.delete(key);
    this.damagedTexts.set(key, damaged);
    const [oldest] = this.damagedTexts.keys();
    if (this.damagedTexts.size > MAX_REMEMBERED_FILES) this.damagedTexts.delete(oldest);
    return damaged;
  }

  private engineFor(editor: vscode.TextEditor): InputEngine {
    const { mirrors } = this.services;
    const text = mirrors.of(editor.document);
    const buffer = { text, selections: offsetsOf(text, editor.selections) };
    const port = new Port(editor.document, this.services, editor);
    const damaged = this.damagedTextsOf(editor.document);
    if (!this.withVim) return new InputEngine(port, buffer, damaged);
    const history = this.vimHistories.get(editor.document) ?? new History(text);
    this.vimHistories.set(editor.document, history);
    const mode = modeOf(editor.options.cursorStyle);
    return new VimEngine(port, vimPort(editor, this.vimQueue, mirrors), buffer, mode, damaged, history);
  }
}

function documentOf(owner: vscode.TextEditor | vscode.TextDocument): vscode.TextDocument {
  return 'document' in owner ? owner.document : owner;
}

function offsetsOf(text: Text, selections: readonly vscode.Selection[]): Selection[] {
  return selections.map(({ anchor, active }) => ({
    anchor: offsetOf(text, anchor),
    head: offsetOf(text, active),
  }));
}
