import { type DocumentSymbol, DocumentSymbolRequest, type SymbolInformation } from 'vscode-languageserver';
import type { OutlineItem } from '../isabelle/analysis/structure/command-outline';
import { outlineSteps } from '../isabelle/analysis/structure/outline';
import type { Steps } from '../isabelle/text/steps';
import type { Document } from '../workspace/theories/document';
import type { Feature, FeatureContext } from './feature';
import { rootOutline, type RootOutlineItem } from '../isabelle/analysis/root-outline';
import { SYMBOL_KINDS } from './symbol-kinds';

export function documentSymbols({ channel, client }: FeatureContext): Feature {
  const hierarchical = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  channel.onRequest(DocumentSymbolRequest.type, async ({ textDocument }, snapshot) => {
    const document = snapshot.document(textDocument.uri);
    if (!document) return null;
    const { theory, kind, declined } = document;
    const isRoot = kind === 'root' && !declined;
    const items = isRoot
      ? rootOutline(document.text, snapshot.environment.symbols)
      : theory
        ? await snapshot.run(outlineSteps(theory))
        : [];
    const symbols = await snapshot.run(toSymbols(document, items));
    await snapshot.pause();
    return hierarchical ? symbols : flatten(document.clientUri, symbols);
  });
  return { capabilities: { documentSymbolProvider: true } };
}

function* toSymbols(
  document: Document,
  items: readonly (OutlineItem | RootOutlineItem)[],
): Steps<DocumentSymbol[]> {
  const symbols: DocumentSymbol[] = [];
  for (const item of items) {
    yield;
    symbols.push({
      name: item.name,
      detail: item.detail,
      kind: SYMBOL_KINDS[item.kind],
      range: document.rangeOf(item),
      selectionRange: document.rangeOf(item.selection),
      children: yield* toSymbols(document, item.children),
    });
  }
  return symbols;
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
