import * as vscode from 'vscode';
import { BOLD, CLOSE, OPEN, SUB, SUP } from '../../../server/src/isabelle/symbols/classes';
import { decode } from '../../../server/src/isabelle/symbols/codec';
import { restyle, trailingStyleLength } from '../../../server/src/isabelle/symbols/restyle';
import { encodingEdits } from '../documents';
import type { ServerLink } from '../server-link';
import { editorCommand } from './editor-command';

/** The commands that act on the selections. */
export function editingCommands(server: ServerLink): vscode.Disposable {
  const styling = (id: string, control?: string): vscode.Disposable =>
    editorCommand(id, (editor) =>
      editor.edit((builder) => {
        for (const selection of editor.selections) {
          if (selection.isEmpty) {
            builder.insert(selection.start, control ?? '');
            continue;
          }
          // The control symbol of the first selected character is hidden just before the selection.
          const { line, character } = selection.start;
          const before = editor.document.lineAt(line).text.slice(0, character);
          const range = selection.with(selection.start.translate(0, -trailingStyleLength(before)));
          builder.replace(range, restyle(editor.document.getText(range), control, server.symbols));
        }
      }),
    );
  return vscode.Disposable.from(
    styling('thy.subscript', SUB),
    styling('thy.superscript', SUP),
    styling('thy.bold', BOLD),
    styling('thy.removeStyle'),
    editorCommand('thy.encode', (editor) =>
      editor.edit((builder) => {
        for (const { range, newText } of encodingEdits(editor.document, server.symbols))
          builder.replace(range, newText);
      }),
    ),
    editorCommand('thy.wrapInCartouche', wrapInCartouche),
    editorCommand('thy.copyAsUnicode', (editor) =>
      vscode.env.clipboard.writeText(decode(textToCopy(editor), server.symbols)),
    ),
  );
}

function inOrder(selections: readonly vscode.Selection[]): vscode.Selection[] {
  return selections.toSorted((a, b) => a.start.compareTo(b.start));
}

async function wrapInCartouche(editor: vscode.TextEditor): Promise<void> {
  const { document } = editor;
  const selections = inOrder(editor.selections);
  const inside = selections.map(({ anchor, active }, index) =>
    [anchor, active].map(
      (position) => document.offsetAt(position) + OPEN.length + index * (OPEN + CLOSE).length,
    ),
  );
  const done = await editor.edit((builder) => {
    for (const selection of selections)
      builder.replace(selection, OPEN + document.getText(selection) + CLOSE);
  });
  if (done)
    editor.selections = inside.map(
      ([anchor, active]) => new vscode.Selection(document.positionAt(anchor), document.positionAt(active)),
    );
}

/** As with Copy, an empty selection stands for its line. */
function textToCopy({ document, selections }: vscode.TextEditor): string {
  return inOrder(selections)
    .map((selection) =>
      selection.isEmpty ? document.lineAt(selection.start).text : document.getText(selection),
    )
    .join('\n');
}
