import * as vscode from 'vscode';
import { readable } from '../../../server/src/isabelle/symbols/readable';
import { mainSyntax } from '../../../server/src/isabelle/outer/syntax';
import { abbreviationsFor } from '../../../server/src/isabelle/analysis/typing/abbreviations';
import { searchTextsOf } from '../../../server/src/isabelle/analysis/typing/search-texts';
import { hasSymbols } from '../documents';
import type { LocalTheories } from '../local-theories';
import type { Mirrors } from '../mirror';
import type { ServerLink } from '../server-link';
import { settings } from '../settings';
import { pick } from './picker';

// `\<and>` and `\<And>` are different symbols.
const EXACT = { isRegex: false, isCaseSensitive: true, matchWholeWord: false };

/** VS Code searches the stored text, so a query has to be turned into escapes first. */
export function findCommands(
  server: ServerLink,
  theories: LocalTheories,
  mirrors: Mirrors,
): vscode.Disposable {
  function askForEscapes(): Promise<string | undefined> {
    const { symbols } = server;
    const editor = vscode.window.activeTextEditor;
    const abbreviations =
      editor && hasSymbols(editor.document)
        ? theories.abbreviations(editor.document, mirrors.of(editor.document))
        : abbreviationsFor(symbols, mainSyntax.abbrevs, settings().abbreviations);
    const selected = editor?.selection.isSingleLine ? editor.document.getText(editor.selection) : '';
    return pick(
      'Text with glyphs, abbreviations or \\names',
      (query) =>
        searchTextsOf(query, abbreviations).map((stored) => {
          const glyphs = readable(stored, symbols);
          // VS Code would move a row whose label matches the query to the top.
          return {
            label: ' ',
            description: glyphs === stored ? stored : `${glyphs}      ${stored}`,
            value: stored,
          };
        }),
      readable(selected, symbols),
    );
  }

  const find = (id: string, search: (escapes: string) => Thenable<unknown>): vscode.Disposable =>
    vscode.commands.registerCommand(id, async () => {
      const escapes = await askForEscapes();
      if (escapes) await search(escapes);
    });
  return vscode.Disposable.from(
    find('thy.findWithSymbols', async (searchString) => {
      // While the find widget is empty, VS Code prefers the word at the caret to the string that it is given.
      for (let time = 0; time < 2; time++) {
        await vscode.commands.executeCommand('editor.actions.findWithArgs', { ...EXACT, searchString });
      }
      await vscode.commands.executeCommand('editor.action.nextMatchFindAction');
    }),
    find('thy.findWithSymbolsInWorkspace', (query) =>
      vscode.commands.executeCommand('workbench.action.findInFiles', {
        ...EXACT,
        query,
        filesToInclude: '*.thy',
        triggerSearch: true,
      }),
    ),
  );
}
