import * as vscode from 'vscode';
import { THEORY_LANGUAGE } from '../languages';

/** Opens a copy, so that the user can type in it. */
export function tourCommand(extensionUri: vscode.Uri): vscode.Disposable {
  return vscode.commands.registerCommand('thy.openTour', async () => {
    const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'examples/Tour.thy'));
    const content = new TextDecoder().decode(bytes);
    await vscode.window.showTextDocument(
      await vscode.workspace.openTextDocument({ language: THEORY_LANGUAGE, content }),
    );
  });
}
