import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient';
import type { Input } from './input/input';

/** VS Code gives up a Ctrl+click when the caret moves, as it does out of a clicked escape. This finishes the jump. */
export function linkClickMiddleware(input: Input): Middleware {
  return {
    async provideDefinition(document, position, token, next) {
      const editor = vscode.window.activeTextEditor;
      if (editor?.document !== document || !input.isSnappingClick(editor))
        return next(document, position, token);
      const [result] = await Promise.all([
        next(document, position, new vscode.CancellationTokenSource().token),
        input.settled(document),
      ]);
      const locations = [result ?? []]
        .flat()
        .map((found) =>
          'targetUri' in found ? new vscode.Location(found.targetUri, found.targetRange) : found,
        );
      if (
        token.isCancellationRequested &&
        locations.length > 0 &&
        editor === vscode.window.activeTextEditor
      ) {
        await vscode.commands.executeCommand(
          'editor.action.goToLocations',
          document.uri,
          editor.selection.active,
          locations,
          'peek',
        );
      }
      return result;
    },
  };
}
