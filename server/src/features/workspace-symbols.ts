import { type SymbolInformation, WorkspaceSymbolRequest } from 'vscode-languageserver';
import { decode } from '../isabelle/symbols/codec';
import { entriesNamed } from '../workspace/queries/symbols';
import { PATIENCE_MS } from '../workspace/snapshot';
import type { Feature, FeatureContext } from './feature';
import { SYMBOL_KINDS } from './symbol-kinds';

export function workspaceSymbols({ channel }: FeatureContext): Feature {
  channel.onRequest(WorkspaceSymbolRequest.type, async ({ query }, snapshot) => {
    await snapshot.indexed(PATIENCE_MS);
    const { symbols } = snapshot.environment;
    return entriesNamed(snapshot, query).flatMap((entry): SymbolInformation[] => {
      const location = snapshot.locationOf(entry);
      const container = [entry.theory.name, entry.region?.locale?.name, entry.owner]
        .filter(Boolean)
        .join('.');
      // Editors match the query against the name once more, so the name is qualified and spelt as the query is.
      const name = query.includes('.') ? `${container}.${entry.name}` : entry.name;
      const names = {
        name: query.includes('\\') ? name : decode(name, symbols),
        containerName: decode(container, symbols),
      };
      return location ? [{ ...names, kind: SYMBOL_KINDS[entry.kind], location }] : [];
    });
  });
  return { capabilities: { workspaceSymbolProvider: true } };
}
