import * as vscode from 'vscode';

export function manualCommand(extensionUri: vscode.Uri): vscode.Disposable {
  return vscode.commands.registerCommand('thy.openManual', () =>
    vscode.commands.executeCommand(
      'markdown.showPreview',
      vscode.Uri.joinPath(extensionUri, 'dist/manual.md'),
    ),
  );
}
