import { DefinitionRequest } from 'vscode-languageserver';
import { proverDefinition } from '../prover/lookups';
import { definitionAt } from '../workspace/queries/definition';
import type { Feature, FeatureContext } from './feature';

export function definition({ channel, client, prover }: FeatureContext): Feature {
  channel.onRequest(DefinitionRequest.type, async ({ textDocument, position }, snapshot) => {
    await snapshot.importsUpToDate(textDocument.uri);
    const document = snapshot.document(textDocument.uri);
    if (!document) return null;
    const offset = document.offsetAt(position);
    const found = await definitionAt(snapshot, document, offset);
    if (!found?.locations.length) return (await proverDefinition(prover.session, document, offset)) ?? null;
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
