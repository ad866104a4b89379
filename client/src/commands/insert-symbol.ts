import * as vscode from 'vscode';
import { searchSymbols } from '../../../server/src/isabelle/symbols/search';
import type { SymbolEntry, SymbolTable } from '../../../server/src/isabelle/symbols/table';
import type { ServerLink } from '../server-link';
import { editorCommand } from './editor-command';
import { pick, type PickerRow } from './picker';

const RECENT = 'recentSymbols';
const MAX_RECENT = 10;

export function insertSymbolCommand(server: ServerLink, storage: vscode.Memento): vscode.Disposable {
  return editorCommand('thy.insertSymbol', async (editor) => {
    const recent = [storage.get<unknown>(RECENT)].flat().filter((symbol) => typeof symbol === 'string');
    const symbol = await pick('Name, glyph, abbreviation or group', (query) =>
      rowsFor(query.trim(), server.symbols, recent),
    );
    if (!symbol) return;
    // Unlike an edit, a snippet leaves the caret after what it puts in place of a selection.
    await editor.insertSnippet(new vscode.SnippetString().appendText(symbol));
    await storage.update(RECENT, [...new Set([symbol, ...recent])].slice(0, MAX_RECENT));
  });
}

function rowsFor(query: string, symbols: SymbolTable, recent: readonly string[]): PickerRow<string>[] {
  const row = ({ symbol, glyph, abbrevs }: SymbolEntry): PickerRow<string> => ({
    label: glyph ?? ' ',
    description: [symbol, ...abbrevs].join('   '),
    value: symbol,
  });
  if (query !== '') return searchSymbols(symbols, query).map(row);
  const groups = new Set(symbols.entries.flatMap((entry) => entry.groups));
  const sections = [
    ['recent', recent.flatMap((symbol) => symbols.get(symbol) ?? [])] as const,
    ...[...groups]
      .sort((a, b) => a.localeCompare(b))
      .map((group) => [group, symbols.entries.filter((entry) => entry.groups.includes(group))] as const),
  ];
  return sections.flatMap(([title, entries]) => (entries.length > 0 ? [title, ...entries.map(row)] : []));
}
