import * as vscode from 'vscode';
import { holdsGlyphs, hasSymbols, onDidClassify } from './documents';

const DRAWING_EXTENSION = 'yfprojects.vscode-isabelle';
const DRAWING_SETTING = 'isabelle.renderSymbols';

/** Notices other Isabelle extensions that already do part of our job, and says once that we step back. */
export class Neighbours implements vscode.Disposable {
  drawGlyphs = false;
  private readonly emitter = new vscode.EventEmitter<void>();
  readonly onDidChange = this.emitter.event;
  private readonly listeners: vscode.Disposable;

  constructor(private readonly storage: vscode.Memento) {
    this.listeners = vscode.Disposable.from(
      vscode.extensions.onDidChange(() => this.look()),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration(DRAWING_SETTING)) this.look();
      }),
      onDidClassify((document) => this.explain(document)),
    );
    this.look();
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private look(): void {
    this.drawGlyphs =
      vscode.extensions.getExtension(DRAWING_EXTENSION) !== undefined &&
      vscode.workspace.getConfiguration().get(DRAWING_SETTING) !== false;
    vscode.workspace.textDocuments.forEach((document) => this.explain(document));
    this.emitter.fire();
  }

  private explain(document: vscode.TextDocument): void {
    if (!hasSymbols(document)) return;
    if (holdsGlyphs(document)) {
      this.sayOnce(
        'toldOfEncoding',
        'This editor encodes Isabelle symbols itself, so Isabelle Theories leaves drawing, typing and saving to it.',
      );
    } else if (this.drawGlyphs) {
      this.sayOnce(
        'toldOfDrawing',
        `${DRAWING_EXTENSION} already draws Isabelle symbols, so Isabelle Theories does not. Turn off ${DRAWING_SETTING} to swap.`,
      );
    }
  }

  private sayOnce(key: string, message: string): void {
    if (this.storage.get(key)) return;
    void this.storage.update(key, true);
    void vscode.window.showInformationMessage(message);
  }
}
