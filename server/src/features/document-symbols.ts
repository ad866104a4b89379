import { type DocumentSymbol, DocumentSymbolRequest, type SymbolInformation } from 'vscode-languageserver';
import { type OutlineItem, outlineOf } from '../isabelle/analysis/structure/outline';
import type { Document } from '../workspace/theories/document';
import type { Feature, FeatureContext } from './feature';
import { rootOutline, type RootOutlineItem } from '../isabelle/analysis/root-outline';
import { SYMBOL_KINDS } from './symbol-kinds';

export function documentSymbols({ channel, client }: FeatureContext): Feature {
  const hierarchical = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  channel.onRequest(DocumentSymbolRequest.type, ({ textDocument }, snapshot) => {
    const document = snapshot.document(textDocument.uri);
    if (!document) return null;
    const { theory, kind, declined } = document;
    const isRoot = kind === 'root' && !declined;
    const items = isRoot
      ? rootOutline(document.text, snapshot.environment.symbols)
      : theory
        ? outlineOf(theory)
        : [];
    const symbols = items.map((item) => toSymbol(document, item));
    return hierarchical ? symbols : flatten(document.clientUri, symbols);
  });
  return { capabilities: { documentSymbolProvider: true } };
}

function toSymbol(document: Document, item: OutlineItem | RootOutlineItem): DocumentSymbol {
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
