import type { ChangeSet } from '@codemirror/state';
import * as vscode from 'vscode';
import { holdsEscapes, onDidClassify } from '../documents';
import type { Mirrors } from '../mirror';
import type { Neighbours } from '../neighbours';
import type { ServerLink } from '../server-link';
import { onSettingsChange, settings } from '../settings';
import { Decorations, fontFamilies } from './decorations';
import { Painter } from './painter';

/** Keeps a painter on every visible editor that should show glyphs. */
export class Display implements vscode.Disposable {
  private readonly painters = new Map<vscode.TextEditor, Painter>();
  private readonly correcting = new WeakSet<vscode.TextDocument>();
  private decorations?: Decorations;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly mirrors: Mirrors,
    private readonly server: ServerLink,
    private readonly neighbours: Neighbours,
    private readonly bundledFont: string,
  ) {
    const update = (): void => this.update();
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeVisibleTextEditors(update),
      onDidClassify(update),
      onSettingsChange(update),
      neighbours.onDidChange(update),
      server.onDidChangeSymbols(() => this.painters.forEach((painter) => void painter.fetch())),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) =>
        this.painters.get(textEditor)?.scrolled(),
      ),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) =>
        this.unlessCorrecting(textEditor.document, () => this.painters.get(textEditor)?.selectionSettled()),
      ),
      mirrors.onDidChange(({ document, changes }) => {
        for (const painter of this.paintersOf(document)) painter.edited(changes);
        this.unlessCorrecting(document, () => this.repaint(document));
      }),
    );
    update();
  }

  get drawsGlyphs(): boolean {
    return settings().showGlyphs && !this.neighbours.drawGlyphs;
  }

  /** While a key is being corrected the buffer may hold half an escape, so what is drawn stays as it is. */
  setCorrecting(document: vscode.TextDocument, correcting: boolean): void {
    if (correcting) this.correcting.add(document);
    else if (this.correcting.delete(document)) this.repaint(document);
  }

  anticipate(document: vscode.TextDocument, fix: ChangeSet): void {
    for (const painter of this.paintersOf(document)) painter.anticipate(fix);
  }

  repaint(document: vscode.TextDocument): void {
    for (const painter of this.paintersOf(document)) painter.repaint();
  }

  dispose(): void {
    this.listeners.dispose();
    this.decorations?.dispose();
  }

  /** Input hears of the same event, and gets to act first. */
  private unlessCorrecting(document: vscode.TextDocument, act: () => void): void {
    queueMicrotask(() => this.correcting.has(document) || act());
  }

  private paintersOf(document: vscode.TextDocument): Painter[] {
    return [...this.painters]
      .filter(([editor]) => editor.document === document)
      .map(([, painter]) => painter);
  }

  private update(): void {
    const fontFamily = fontFamilies(settings().glyphFont, this.bundledFont);
    const newFont = this.decorations?.fontFamily !== fontFamily;
    const visible = vscode.window.visibleTextEditors;
    const wanted = this.drawsGlyphs ? visible.filter(({ document }) => holdsEscapes(document)) : [];
    for (const [editor, painter] of this.painters) {
      if (wanted.includes(editor) && !newFont) continue;
      painter.stop(visible.includes(editor));
      this.painters.delete(editor);
    }
    if (newFont) this.decorations?.dispose();
    const decorations = (this.decorations = newFont ? new Decorations(fontFamily) : this.decorations!);
    for (const editor of wanted) {
      if (this.painters.has(editor)) continue;
      const isCorrecting = (): boolean => this.correcting.has(editor.document);
      const painter = new Painter(editor, {
        mirrors: this.mirrors,
        server: this.server,
        decorations,
        isCorrecting,
      });
      this.painters.set(editor, painter);
      void painter.fetch();
    }
  }
}
