import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import { type OutlineItem, type OutlineKind, outlineOf } from '../../isabelle/structure/outline';
import type { Document } from '../../workspace/document';
import type { Feature, Session } from '../feature';
import { rootOutline } from '../navigation/root-outline';

// Only the kinds of LSP's first version, which every client knows.
const KINDS: Record<OutlineKind, SymbolKind> = {
  theory: SymbolKind.Module,
  heading: SymbolKind.String,
  block: SymbolKind.Namespace,
  instance: SymbolKind.Interface,
  fact: SymbolKind.Method,
  case: SymbolKind.Method,
  constant: SymbolKind.Constant,
  abbreviation: SymbolKind.Constant,
  syntax: SymbolKind.Constant,
  function: SymbolKind.Function,
  predicate: SymbolKind.Function,
  constructor: SymbolKind.Constructor,
  field: SymbolKind.Field,
  parameter: SymbolKind.Variable,
  variable: SymbolKind.Variable,
  bound: SymbolKind.Variable,
  registration: SymbolKind.Interface,
  type: SymbolKind.Enum,
  locale: SymbolKind.Namespace,
  class: SymbolKind.Class,
  method: SymbolKind.Property,
  attribute: SymbolKind.Property,
  bundle: SymbolKind.Package,
};

export function outline({ connection, client, workspace }: Session): Feature {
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
    kind: KINDS[item.kind],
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
