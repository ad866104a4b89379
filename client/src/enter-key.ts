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
  private lastSubject = '';
  private answeredSubject = '';
  // A request does not tell Ctrl+Space from the popup that comes with typing.
  private readonly command = vscode.commands.registerCommand('thy.suggest', () => {
    this.asking = true;
    return vscode.commands.executeCommand('editor.action.triggerSuggest');
  });

  readonly middleware: Middleware = {
    provideCompletionItem: async (document, position, context, token, next) => {
      // VS Code fetches an open list again when it is incomplete, or when any extension adds a provider.
      const subject = `${document.version} ${document.uri.toString()}`;
      const isRefetch =
        context.triggerKind === vscode.CompletionTriggerKind.TriggerForIncompleteCompletions ||
        subject === this.lastSubject;
      this.asked = this.asking || (this.asked && isRefetch);
      this.asking = false;
      this.lastSubject = subject;
      const result = await askAgainIfOutrun(document, token, () => next(document, position, context, token));
      // The list before stays open, and a cancelled request says nothing about it.
      if (token.isCancellationRequested) return result;
      const accepts = this.asked || itemsOf(result).some((item) => item.preselect);
      // The key reaches the window before the list does. Fetched again, a list keeps what the arrows have set.
      if (accepts || subject !== this.answeredSubject)
        void vscode.commands.executeCommand('setContext', ENTER_ACCEPTS, accepts);
      this.answeredSubject = subject;
      return result;
    },
  };

  dispose(): void {
    this.command.dispose();
  }
}
