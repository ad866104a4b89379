import { DocumentLinkRequest } from 'vscode-languageserver';
import { fileLinksOf } from '../workspace/queries/file-links';
import type { Feature, FeatureContext } from './feature';

/** Imports, loaded files, and the sessions, theories and files of a ROOT file. */
export function documentLinks({ channel }: FeatureContext): Feature {
  channel.onRequest(DocumentLinkRequest.type, async ({ textDocument }, snapshot) => {
    await snapshot.importsUpToDate(textDocument.uri);
    const document = snapshot.document(textDocument.uri);
    if (!document) return null;
    const links = [];
    for (const link of fileLinksOf(snapshot, document)) {
      const target = await link.target();
      await snapshot.pause();
      // A link cannot lead to a place within its own file; going to the definition can.
      if (target && target.uri !== document.uri)
        links.push({ range: document.rangeOf(link), target: target.uri });
    }
    return links;
  });
  return { capabilities: { documentLinkProvider: {} } };
}
