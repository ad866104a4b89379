import * as vscode from 'vscode';
import type { Explanation } from '../../../server/src/isabelle/analysis/explain';
import { decode } from '../../../server/src/isabelle/symbols/codec';
import type { ServerLink } from '../server-link';
import { editorCommand } from './editor-command';

const PAGE = vscode.Uri.parse('thy-explain:Explained Term');

/** Shows beside the editor how the term at the caret, or its selected part, is read. */
export function explainCommand(server: ServerLink): vscode.Disposable {
  let text = '';
  const changed = new vscode.EventEmitter<vscode.Uri>();
  return vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(PAGE.scheme, {
      onDidChange: changed.event,
      provideTextDocumentContent: () => text,
    }),
    editorCommand('thy.explainTerm', async ({ document, selection }) => {
      const [start, end] = [selection.start, selection.end].map(({ line, character }) => ({
        line,
        character,
      }));
      const result = await server.request('thy/explain', {
        uri: document.uri.toString(),
        range: { start, end },
      });
      if (!result || 'refusal' in result)
        return void vscode.window.showInformationMessage(
          result?.refusal ?? 'The language server did not answer.',
        );
      text = decode(pageOf(result), server.symbols);
      changed.fire(PAGE);
      await vscode.window.showTextDocument(PAGE, {
        viewColumn: vscode.ViewColumn.Beside,
        preserveFocus: true,
      });
    }),
  );
}

function pageOf({ brackets, astBeforeTranslations, ast, type }: Explanation): string {
  const sections = [
    ['With brackets', brackets],
    ['Type', type],
    ['AST before translations', astBeforeTranslations],
    ['AST after translations', ast ?? 'The translations come to no end.'],
  ];
  return sections.flatMap(([title, body]) => (body ? `${title}:\n\n  ${body}\n` : [])).join('\n');
}
