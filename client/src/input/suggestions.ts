import * as vscode from 'vscode';
import { roundTrip } from '../round-trip';
import { isVimActive, modeOf } from './vim/port';

/**
 * VS Code waits for the answer to a word's first letter while more is typed, and gives up on the word if that
 * answer is empty. The server has nothing for `A`, or drops a request whose text has changed, but `ALL` has a symbol.
 */
export async function askAgainIfOutrun<Answer extends vscode.CompletionItem[] | vscode.CompletionList>(
  document: vscode.TextDocument,
  token: vscode.CancellationToken,
  ask: () => vscode.ProviderResult<Answer>,
): Promise<Answer | null | undefined> {
  const { version } = document;
  let answer: Answer | null | undefined;
  try {
    return (answer = await ask());
  } finally {
    if (itemsOf(answer).length === 0) void reopenIfEdited(document, version, token);
  }
}

async function reopenIfEdited(
  document: vscode.TextDocument,
  version: number,
  token: vscode.CancellationToken,
): Promise<void> {
  if (document.version === version) {
    // A key can also overtake the answer on its way to the window. The timer lets the answer leave first.
    await new Promise((resolve) => setTimeout(resolve));
    await roundTrip();
  }
  const editor = vscode.window.activeTextEditor;
  const isOutrun = document.version !== version && !token.isCancellationRequested;
  if (isOutrun && editor?.document === document) reopenSuggestions(editor);
}

export function itemsOf(
  answer: vscode.CompletionItem[] | vscode.CompletionList | null | undefined,
): vscode.CompletionItem[] {
  return Array.isArray(answer) ? answer : (answer?.items ?? []);
}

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
