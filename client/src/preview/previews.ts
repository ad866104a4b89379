import * as vscode from 'vscode';
import { isTheory } from '../documents';
import type { ServerLink } from '../server-link';
import { type PageState, PREVIEW_VIEW_TYPE } from './messages';
import { Preview } from './preview';

/** There is one preview. Like Markdown's, it shows the theory that is being edited. */
export function startPreviews(
  server: ServerLink,
  extensionUri: vscode.Uri,
): vscode.Disposable & vscode.WebviewPanelSerializer<PageState | undefined> {
  let preview: Preview | undefined;

  function adopt(panel: vscode.WebviewPanel, document: vscode.TextDocument): void {
    preview?.panel.dispose();
    preview = new Preview(panel, document, server, extensionUri);
    panel.onDidDispose(() => (preview = undefined));
  }

  async function open(uri: unknown, toSide: boolean): Promise<void> {
    const document =
      uri instanceof vscode.Uri
        ? await vscode.workspace.openTextDocument(uri)
        : vscode.window.activeTextEditor?.document;
    if (!document || !isTheory(document))
      return void vscode.window.showInformationMessage('Open an Isabelle theory to see its preview.');
    const viewColumn = toSide ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    if (!preview) {
      const options = { viewColumn, preserveFocus: toSide };
      return adopt(
        vscode.window.createWebviewPanel(PREVIEW_VIEW_TYPE, 'Preview', options, { enableFindWidget: true }),
        document,
      );
    }
    preview.show(document);
    const isElsewhere = preview.panel.viewColumn !== vscode.window.activeTextEditor?.viewColumn;
    preview.panel.reveal(isElsewhere ? undefined : viewColumn, toSide);
  }

  const listeners = vscode.Disposable.from(
    vscode.commands.registerCommand('thy.showPreview', (uri) => open(uri, false)),
    vscode.commands.registerCommand('thy.showPreviewToSide', (uri) => open(uri, true)),
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      if (editor?.viewColumn !== undefined && isTheory(editor.document)) preview?.show(editor.document);
    }),
  );
  return {
    dispose: () => listeners.dispose(),
    async deserializeWebviewPanel(panel, state) {
      if (state?.uri) adopt(panel, await vscode.workspace.openTextDocument(vscode.Uri.parse(state.uri)));
      else panel.dispose();
    },
  };
}
