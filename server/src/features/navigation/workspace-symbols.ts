import type { SymbolInformation } from 'vscode-languageserver';
import { decode, encode } from '../../isabelle/symbols/codec';
import { isFileUri } from '../../workspace/theories/graph';
import { haystackOf, searchNames } from '../../workspace/theories/search';
import type { TheoryNode } from '../../workspace/theories/theory-node';
import { isWithin } from '../../workspace/files/uris';
import type { Workspace } from '../../workspace/workspace';
import type { Feature, FeatureContext } from '../feature';
import { SYMBOL_KINDS } from '../symbol-kinds';
import { locationOf, promptly } from './lookup';

const MAX_SYMBOLS = 200;

export function workspaceSymbols({ connection, workspace }: FeatureContext): Feature {
  const { development } = workspace;
  // While indexing, so that the first search is as fast as any.
  development.graph.summarized.on(({ stored }) => void (stored && haystackOf(stored.summary)));
  let ordered: { generation: number; size: number; nodes: TheoryNode[] } | undefined;
  connection.onWorkspaceSymbol(async ({ query }) => {
    await promptly(development.settled());
    const { symbols } = workspace;
    const { generation, size } = development.graph;
    if (ordered?.generation !== generation || ordered.size !== size)
      ordered = { generation, size, nodes: searched(workspace) };
    const summaries = ordered.nodes.map(({ summary }) => summary).filter((summary) => summary !== undefined);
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

/** The workspace's own theories first. */
function searched(workspace: Workspace): TheoryNode[] {
  const nodes = [...workspace.development.graph.all].filter(({ uri }) => isFileUri(uri, workspace));
  const own = nodes.filter(({ uri }) =>
    workspace.configuration.folders.some((folder) => isWithin(folder, uri)),
  );
  return [...new Set([...own, ...nodes])];
}
