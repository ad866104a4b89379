// What a click in the preview does in the editor.
import * as vscode from 'vscode';
import type { FromPage } from './messages';

/** In an editor that shows the document already, or else beside the preview. */
async function showPosition(
  document: vscode.TextDocument,
  position: vscode.Position,
  { viewColumn }: vscode.WebviewPanel,
): Promise<void> {
  const { visibleTextEditors: editors } = vscode.window;
  const editor =
    editors.find((each) => each.document === document) ??
    editors.find((each) => each.viewColumn !== viewColumn);
  await vscode.window.showTextDocument(document, {
    viewColumn: editor?.viewColumn ?? viewColumn,
    selection: new vscode.Range(position, position),
  });
}

export function editLine(
  document: vscode.TextDocument,
  line: number,
  panel: vscode.WebviewPanel,
): Promise<void> {
  let found = document.lineAt(Math.min(line, document.lineCount - 1));
  // The blank lines after a paragraph count as its end.
  while (found.isEmptyOrWhitespace && found.lineNumber > 0) found = document.lineAt(found.lineNumber - 1);
  const { lineNumber, firstNonWhitespaceCharacterIndex } = found;
  return showPosition(document, new vscode.Position(lineNumber, firstNonWhitespaceCharacterIndex), panel);
}

/** A declaration in the same theory is shown by `reveal`, and any other in an editor. */
export async function followLink(
  document: vscode.TextDocument,
  { link, blockLine = 0 }: Extract<FromPage, { kind: 'follow' }>,
  panel: vscode.WebviewPanel,
  reveal: (line: number) => void,
): Promise<void> {
  if (link.kind === 'declaration') {
    const name = document.positionAt(document.offsetAt(new vscode.Position(blockLine, 0)) + link.offset);
    const [found] = await vscode.commands.executeCommand<(vscode.Location | vscode.LocationLink)[]>(
      'vscode.executeDefinitionProvider',
      document.uri,
      // A caret just before a name may belong to the one before that.
      name.translate(0, 1),
    );
    if (found)
      reveal(('range' in found ? found.range : (found.targetSelectionRange ?? found.targetRange)).start.line);
    return;
  }
  const target = await vscode.workspace.openTextDocument(vscode.Uri.parse(link.uri));
  const position = target.positionAt(link.offset);
  if (target === document) reveal(position.line);
  else await showPosition(target, position, panel);
}
