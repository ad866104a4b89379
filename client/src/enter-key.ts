import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient';
import { askAgainIfOutrun, itemsOf } from './input/suggestions';

const ENTER_ACCEPTS = 'thy.enterAccepts';

/**
 * In theories Enter does not accept a suggestion, or `a |` and `by auto` could not end a line. A key binding makes
 * it accept while a context key is set: for a list that has a preselected item or was asked for, and by the keys that
 * move in the list. No event tells of those keys, so package.json binds each of VS Code's default ones.
 */
export class EnterKey implements vscode.Disposable {
  private asking = false;
  private asked = false;
  // A request does not tell Ctrl+Space from the popup that comes with typing.
  private readonly command = vscode.commands.registerCommand('thy.suggest', () => {
    this.asking = true;
    return vscode.commands.executeCommand('editor.action.triggerSuggest');
  });

  readonly middleware: Middleware = {
    provideCompletionItem: async (document, position, context, token, next) => {
      if (context.triggerKind !== vscode.CompletionTriggerKind.TriggerForIncompleteCompletions)
        this.asked = this.asking;
      this.asking = false;
      const result = await askAgainIfOutrun(document, token, () => next(document, position, context, token));
      // The key reaches the window before the list does.
      void vscode.commands.executeCommand(
        'setContext',
        ENTER_ACCEPTS,
        this.asked || itemsOf(result).some((item) => item.preselect),
      );
      return result;
    },
  };

  dispose(): void {
    this.command.dispose();
  }
}
