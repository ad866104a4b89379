import * as vscode from 'vscode';
import { isVimActive, modeOf } from './vim/port';

/** Any edit of ours closes the popup, also when that is for a word typed since the replaced abbreviation. */
export function reopenSuggestions(editor: vscode.TextEditor): void {
  const { document, selection } = editor;
  if (editor !== vscode.window.activeTextEditor || !selection.isEmpty) return;
  if (isVimActive() && modeOf(editor.options.cursorStyle) !== 'insert') return;
  const { line, character } = selection.active;
  const afterWord = /[A-Za-z_']\d*$/.test(
    document.lineAt(line).text.slice(Math.max(0, character - 9), character),
  );
  const setting = vscode.workspace.getConfiguration('editor', document).get<unknown>('quickSuggestions');
  const modes: unknown[] = typeof setting === 'object' && setting ? Object.values(setting) : [setting];
  if (afterWord && modes.some((mode) => mode === 'on' || mode === true)) {
    void vscode.commands.executeCommand('editor.action.triggerSuggest', { auto: true });
  }
}
