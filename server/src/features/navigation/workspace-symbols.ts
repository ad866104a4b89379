import type { SymbolInformation } from 'vscode-languageserver';
import { decode, encode } from '../../isabelle/symbols/codec';
import { isFileUri } from '../../workspace/theories/graph';
import { haystackOf, searchNames } from '../../workspace/theories/search';
import { isWithin } from '../../workspace/uris';
import type { Feature, Session } from '../feature';
import { locationOf, promptly, SYMBOL_KINDS } from './lookup';

const MAX_SYMBOLS = 200;

export function workspaceSymbols({ connection, workspace }: Session): Feature {
  const { development } = workspace;
  // While indexing, so that the first search is as fast as any.
  development.graph.summarized.on(({ stored }) => void (stored && haystackOf(stored.summary)));
  connection.onWorkspaceSymbol(async ({ query }) => {
    await promptly(development.settled());
    const { symbols, configuration } = workspace;
    const nodes = [...development.graph.all].filter(({ uri }) => isFileUri(uri, workspace));
    const inFolders = new Set(
      nodes.filter(({ uri }) => configuration.folders.some((folder) => isWithin(folder, uri))),
    );
    const summaries = [...new Set([...inFolders, ...nodes])].flatMap((node) => node.summary ?? []);
    return searchNames(summaries, encode(query, symbols), MAX_SYMBOLS).flatMap(
      (entry): SymbolInformation[] => {
        const location = locationOf(workspace, entry);
        const container = [entry.theory.name, entry.region?.locale?.name, entry.owner]
          .filter(Boolean)
          .join('.');
        const names = { name: decode(entry.name, symbols), containerName: decode(container, symbols) };
        return location ? [{ ...names, kind: SYMBOL_KINDS[entry.kind], location }] : [];
      },
    );
  });
  return { capabilities: { workspaceSymbolProvider: true } };
}
