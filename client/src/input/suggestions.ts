import * as vscode from 'vscode';

/** Any edit of ours closes the popup, also when that is for a word typed since the replaced abbreviation. */
export function reopenSuggestions(editor: vscode.TextEditor): void {
  const { document, selection } = editor;
  if (editor !== vscode.window.activeTextEditor || !selection.isEmpty) return;
  const { line, character } = selection.active;
  const afterWord = /[\w']/.test(document.lineAt(line).text.charAt(character - 1));
  const setting = vscode.workspace.getConfiguration('editor', document).get<unknown>('quickSuggestions');
  const modes: unknown[] = typeof setting === 'object' && setting ? Object.values(setting) : [setting];
  if (afterWord && modes.some((mode) => mode === 'on' || mode === true)) {
    void vscode.commands.executeCommand('editor.action.triggerSuggest', { auto: true });
  }
}
