import * as vscode from 'vscode';
import type { Suggestion } from '../../../server/src/protocol';

/** Puts a proof into the version of the text that it was found for, and into no other. */
export async function applySuggestion(
  editor: vscode.TextEditor,
  version: number,
  { range: { start, end }, newText }: Suggestion,
): Promise<void> {
  const { document } = editor;
  const range = new vscode.Range(start.line, start.character, end.line, end.character);
  if (document.version !== version || !(await editor.edit((edit) => edit.replace(range, newText))))
    return void vscode.window.showWarningMessage('The theory has changed since this proof was found.');
  const after = document.positionAt(document.offsetAt(range.start) + newText.length);
  await vscode.window.showTextDocument(document, {
    viewColumn: editor.viewColumn,
    selection: new vscode.Range(after, after),
  });
}
