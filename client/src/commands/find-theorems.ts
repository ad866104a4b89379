import * as vscode from 'vscode';
import { searchTextsOf } from '../../../server/src/isabelle/analysis/typing/search-texts';
import { readable } from '../../../server/src/isabelle/symbols/readable';
import type { FindTheoremsResult, FoundTheorem } from '../../../server/src/protocol';
import type { LocalTheories } from '../local-theories';
import type { Mirrors } from '../mirror';
import type { ServerLink } from '../server-link';
import { editorCommand } from './editor-command';
import { withoutIcons } from './picker';

type Row = vscode.QuickPickItem & { readonly hit?: FoundTheorem };

const TITLE = 'Find Theorems';

/** A picker that searches as one types. Enter inserts the name, and a row's button goes to its source. */
export function findTheoremsCommand(
  server: ServerLink,
  theories: LocalTheories,
  mirrors: Mirrors,
): vscode.Disposable {
  const toSource = { iconPath: new vscode.ThemeIcon('go-to-file'), tooltip: 'Go to Source' };

  const rowOf = (hit: FoundTheorem): Row => ({
    label: withoutIcons(readable(hit.name, server.symbols)),
    description: withoutIcons(
      hit.importing ? `${hit.theory}, adds the import${hit.importing.newText}` : hit.theory,
    ),
    detail: withoutIcons(readable(hit.statement, server.symbols)),
    buttons: hit.location ? [toSource] : [],
    alwaysShow: true,
    hit,
  });

  return editorCommand('thy.findTheorems', async (editor) => {
    const { document, selection } = editor;
    const abbreviations = theories.abbreviations(document, mirrors.of(document));
    const position = { line: selection.start.line, character: selection.start.character };
    const picker = Object.assign(vscode.window.createQuickPick<Row>(), {
      title: TITLE,
      placeholder: 'Constants, a pattern such as  rev (_ @ _),  or words of a name',
    });
    let asking = new vscode.CancellationTokenSource();
    let answered: Promise<unknown> = Promise.resolve();

    async function search(typed: string, token: vscode.CancellationToken): Promise<void> {
      const queries = searchTextsOf(typed.trim(), abbreviations);
      const ask = async (elsewhere: boolean): Promise<FindTheoremsResult> =>
        (await server.request(
          'thy/findTheorems',
          { uri: document.uri.toString(), position, queries, elsewhere },
          token,
        )) ?? { refusal: 'The language server did not answer.' };
      picker.busy = true;
      const inSight = await (answered = ask(false));
      if (token.isCancellationRequested) return;
      const rows = 'hits' in inSight ? inSight.hits.map(rowOf) : [];
      picker.items = rows;
      picker.title = `${TITLE}: ${'hits' in inSight ? summaryOf(rows.length, inSight.total) : readable(inSight.refusal, server.symbols)}`;
      const elsewhere = queries.length > 0 ? await ask(true) : undefined;
      if (token.isCancellationRequested) return;
      picker.busy = false;
      if (!elsewhere || !('hits' in elsewhere) || elsewhere.hits.length === 0) return;
      const active = picker.activeItems;
      picker.items = [
        ...rows,
        { label: 'not imported', kind: vscode.QuickPickItemKind.Separator },
        ...elsewhere.hits.map(rowOf),
      ];
      if (active.length > 0) picker.activeItems = active;
    }

    const restart = (): void => {
      asking.cancel();
      asking = new vscode.CancellationTokenSource();
      void search(picker.value, asking.token);
    };
    const selected = readable(document.getText(selection).replace(/\s+/g, ' ').trim(), server.symbols);
    picker.value = selected === '' || selected.includes('"') ? selected : `"${selected}"`;
    picker.onDidChangeValue(restart);
    const choice = await new Promise<{ hit: FoundTheorem; showsSource: boolean } | undefined>((resolve) => {
      picker.onDidAccept(async () => {
        // A quick Enter arrives while the rows of an earlier query still show.
        const shown = picker.items;
        await answered;
        const { hit } =
          (picker.items === shown && picker.selectedItems.find((row) => shown.includes(row))) ||
          picker.items.find((row) => row.hit) ||
          {};
        if (hit) resolve({ hit, showsSource: false });
      });
      picker.onDidTriggerItemButton(({ item }) => resolve({ hit: item.hit!, showsSource: true }));
      picker.onDidHide(() => resolve(undefined));
      picker.show();
      restart();
    });
    asking.cancel();
    picker.dispose();
    if (choice) await (choice.showsSource ? showSource(choice.hit) : insert(editor, choice.hit));
  });
}

function summaryOf(shown: number, total: number): string {
  return shown < total ? `the first ${shown} of ${total}` : `${total} found`;
}

function rangeOf({ start, end }: NonNullable<FoundTheorem['location']>['range']): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

async function showSource({ location }: FoundTheorem): Promise<void> {
  await vscode.window.showTextDocument(vscode.Uri.parse(location!.uri), {
    selection: rangeOf(location!.range),
  });
}

/** A selection was the query, and so is no place for the name: that goes to the clipboard. */
async function insert(editor: vscode.TextEditor, { name, importing }: FoundTheorem): Promise<void> {
  // Read only now: a key that was pressed just before the command may arrive after it.
  const { selection } = editor;
  await editor.edit((edit) => {
    if (selection.isEmpty) edit.replace(selection, name);
    if (importing) edit.replace(rangeOf(importing.range), importing.newText);
  });
  if (selection.isEmpty) editor.selection = new vscode.Selection(editor.selection.end, editor.selection.end);
  else {
    await vscode.env.clipboard.writeText(name);
    vscode.window.setStatusBarMessage(withoutIcons(`Copied ${name}`), 4000);
  }
}
