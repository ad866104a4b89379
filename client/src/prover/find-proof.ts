import * as vscode from 'vscode';
import { withoutLinks } from '../../../server/src/isabelle/analysis/markup';
import type { SearchResult, Suggestion } from '../../../server/src/protocol';
import { withoutMarkup } from '../language-status';
import type { ServerLink } from '../server-link';
import type { ProverLink } from './link';
import { applySuggestion } from './suggestion';

const oneLine = (text: string): string => text.trim().replace(/\s+/g, ' ');

let latest: unknown;

/** Lists proofs as the prover finds them. Closing the list cancels the search. */
export async function findProof(
  server: ServerLink,
  prover: ProverLink,
  editor: vscode.TextEditor,
): Promise<void> {
  if (prover.report.state !== 'running') {
    const actions = prover.isOn ? [] : ['Start Prover'];
    void vscode.window
      .showInformationMessage('Find a Proof needs a running prover.', ...actions)
      .then((chosen) => (chosen ? prover.start() : undefined));
    return;
  }
  const { document, selection } = editor;
  const { version } = document;
  const list = vscode.window.createQuickPick<vscode.QuickPickItem & { suggestion: Suggestion }>();
  latest = list;
  list.title = 'Find a Proof';
  list.placeholder = 'Running try0, Quickcheck and Sledgehammer. Escape cancels.';
  list.busy = list.ignoreFocusOut = true;
  let isOpen = true;
  function show({ suggestions }: SearchResult): void {
    const active = list.activeItems[0]?.suggestion.text;
    list.items = suggestions.map((suggestion) => ({
      label: withoutMarkup(oneLine(suggestion.text)),
      description: suggestion.tool,
      suggestion,
    }));
    list.activeItems = list.items.filter(({ suggestion }, index) =>
      active ? suggestion.text === active : index === 0,
    );
  }
  const listeners = vscode.Disposable.from(
    list,
    server.on('thy/proofsFound', (result) => result.version === version && show(result)),
    list.onDidAccept(() => {
      const chosen = list.activeItems[0];
      if (!chosen) return;
      list.hide();
      void applySuggestion(editor, version, chosen.suggestion);
    }),
    list.onDidHide(() => {
      isOpen = false;
      // A newer list hides this one, and its search has ended ours.
      if (latest === list) server.notify('thy/cancelSearch', {});
      listeners.dispose();
    }),
  );
  list.show();

  const { line, character } = selection.active;
  const result = await server.request('thy/findProof', {
    uri: document.uri.toString(),
    position: { line, character },
  });
  if (!isOpen) return;
  if (result?.suggestions.length && document.version === version) {
    list.busy = false;
    list.placeholder = 'Choose the proof to put in.';
    return show(result);
  }
  list.hide();
  const wasCut = document.version !== version || prover.report.state !== 'running';
  const outcome =
    result?.refusal ??
    result?.counterexample ??
    (wasCut ? 'The search was interrupted.' : 'No proof was found.');
  void vscode.window.showInformationMessage(withoutLinks(oneLine(outcome)));
}
