import * as vscode from 'vscode';
import type { Mirrors } from '../mirror';
import type { OccurrencesEvent } from './events';

interface ActiveEditor {
  isAtDrawnWord(): boolean;
  selectOccurrences(which: OccurrencesEvent['which']): Promise<void>;
}

/** VS Code's commands that start from the word at the caret, and which of its occurrences each selects. */
const COMMANDS = {
  'editor.action.addSelectionToNextFindMatch': 'next',
  'editor.action.changeAll': 'all',
  'editor.action.selectHighlights': 'all',
} as const;

/**
 * Makes Ctrl+D and Change All Occurrences take `α` and `x₁` as words. VS Code finds no word beside an escape, and
 * does nothing that we could correct. So we stand in for those commands, but only while the caret is at such a word.
 */
export function occurrenceCommands(editor: ActiveEditor, mirrors: Mirrors): vscode.Disposable {
  let standIns: vscode.Disposable | undefined;

  function stepDown(): void {
    standIns?.dispose();
    standIns = undefined;
  }

  function update(mayStepDown = true): void {
    if (!editor.isAtDrawnWord()) return mayStepDown ? stepDown() : undefined;
    standIns ??= vscode.Disposable.from(
      ...Object.entries(COMMANDS).map(([id, which]) =>
        vscode.commands.registerCommand(id, () => editor.selectOccurrences(which)),
      ),
    );
  }

  queueMicrotask(update);
  return vscode.Disposable.from(
    // A command that is on its way when we step down is lost, and Ctrl+D is often pressed twice.
    vscode.window.onDidChangeTextEditorSelection(({ kind }) =>
      update(kind !== vscode.TextEditorSelectionChangeKind.Command),
    ),
    vscode.window.onDidChangeActiveTextEditor(() => update()),
    mirrors.onDidChange(() => update()),
    { dispose: stepDown },
  );
}
