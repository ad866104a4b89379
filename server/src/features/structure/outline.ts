import { type DocumentSymbol, type SymbolInformation } from 'vscode-languageserver';
import { type OutlineItem, outlineOf } from '../../isabelle/analysis/structure/outline';
import type { Document } from '../../workspace/theories/document';
import type { Feature, FeatureContext } from '../feature';
import { rootOutline } from '../navigation/root-outline';
import { SYMBOL_KINDS } from '../symbol-kinds';

export function outline({ connection, client, workspace }: FeatureContext): Feature {
  const hierarchical = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  connection.onDocumentSymbol(({ textDocument }) => {
    const document = workspace.document(textDocument.uri);
    if (!document) return null;
    const { theory } = document;
    const symbols = theory
      ? outlineOf(theory).map((item) => toSymbol(document, item))
      : document.kind === 'root'
        ? rootOutline(document)
        : [];
    return hierarchical ? symbols : flatten(document.clientUri, symbols);
  });
  return { capabilities: { documentSymbolProvider: true } };
}

function toSymbol(document: Document, item: OutlineItem): DocumentSymbol {
  return {
    name: item.name,
    detail: item.detail,
    kind: SYMBOL_KINDS[item.kind],
    range: document.rangeOf(item),
    selectionRange: document.rangeOf(item.selection),
    children: item.children.map((child) => toSymbol(document, child)),
  };
}

function flatten(
  uri: string,
  symbols: readonly DocumentSymbol[],
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(uri, children, name),
  ]);
}
