import { ChangeSet, Text } from '@codemirror/state';
import * as vscode from 'vscode';
import type { Replacement, TextRange } from '../../server/src/isabelle/text/ranges';
import { changeSetOf } from './input/draft';
import type { Travel } from './input/undo';
import { offsetOf } from './text-position';

export function positionOf(text: Text, offset: number): vscode.Position {
  const line = text.lineAt(offset);
  return new vscode.Position(line.number - 1, offset - line.from);
}

export function rangeOf(text: Text, { start, end }: TextRange): vscode.Range {
  return new vscode.Range(positionOf(text, start), positionOf(text, end));
}

export interface MirrorChange {
  readonly document: vscode.TextDocument;
  readonly before: Text;
  readonly changes: ChangeSet;
  readonly travel?: Travel;
}

/** Immutable copies of documents. VS Code tells of a change only afterwards, and we need the text before it. */
export class Mirrors implements vscode.Disposable {
  private readonly texts = new WeakMap<vscode.TextDocument, Text>();
  private readonly emitter = new vscode.EventEmitter<MirrorChange>();
  private readonly listener = vscode.workspace.onDidChangeTextDocument((event) => this.update(event));
  readonly onDidChange = this.emitter.event;

  of(document: vscode.TextDocument): Text {
    if (!this.texts.has(document)) this.texts.set(document, Text.of(document.getText().split(/\r\n?|\n/)));
    return this.texts.get(document)!;
  }

  dispose(): void {
    this.listener.dispose();
  }

  private update({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    const before = this.texts.get(document);
    if (!before || contentChanges.length === 0) return;
    let text = before;
    let changes = ChangeSet.empty(text.length);
    // Changes apply one after another; a run of them from the bottom up shares its positions.
    for (let next = 0; next < contentChanges.length;) {
      const run: Replacement[] = [];
      do {
        const { range, text: inserted } = contentChanges[next++];
        run.push({ start: offsetOf(text, range.start), end: offsetOf(text, range.end), text: inserted });
      } while (contentChanges[next]?.range.end.isBeforeOrEqual(contentChanges[next - 1].range.start));
      const step = changeSetOf(run.reverse(), text);
      changes = changes.compose(step);
      text = step.apply(text);
    }
    this.texts.set(document, text);
    const travel = reason && (reason === vscode.TextDocumentChangeReason.Undo ? 'undo' : 'redo');
    this.emitter.fire({ document, before, changes, travel });
  }
}
