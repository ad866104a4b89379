import * as vscode from 'vscode';

/** Unlike `registerTextEditorCommand`, this waits for the action and lets it make edits of its own. */
export function editorCommand(
  id: string,
  action: (editor: vscode.TextEditor) => Thenable<unknown>,
): vscode.Disposable {
  return vscode.commands.registerCommand(id, async () => {
    const editor = vscode.window.activeTextEditor;
    if (editor) await action(editor);
  });
}
