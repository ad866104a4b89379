import { DefinitionRequest } from 'vscode-languageserver';
import { definitionAt } from '../workspace/queries/definition';
import type { Feature, FeatureContext } from './feature';

export function definition({ channel, client }: FeatureContext): Feature {
  channel.onRequest(DefinitionRequest.type, async ({ textDocument, position }, snapshot) => {
    await snapshot.importsUpToDate(textDocument.uri);
    const document = snapshot.document(textDocument.uri);
    const found = document && (await definitionAt(snapshot, document, document.offsetAt(position)));
    if (!found) return null;
    if (!client.textDocument?.definition?.linkSupport) return found.locations;
    return found.locations.map(({ uri, range }) => ({
      originSelectionRange: document.rangeOf(found.origin),
      targetUri: uri,
      targetRange: range,
      targetSelectionRange: range,
    }));
  });
  return { capabilities: { definitionProvider: true } };
}
