import { fileLinksOf } from '../../workspace/file-links';
import type { Feature, FeatureContext } from '../feature';

/** Imports, loaded files, and the sessions, theories and files of a ROOT file. */
export function links({ connection, workspace }: FeatureContext): Feature {
  connection.onDocumentLinks(async ({ textDocument }) => {
    await workspace.development.ready();
    const document = workspace.document(textDocument.uri);
    if (!document) return null;
    const found = fileLinksOf(workspace, document).map(async (link) => {
      const range = document.rangeOf(link);
      const target = await link.target();
      // A link cannot lead to a place within its own file; going to the definition can.
      return target && target.uri !== document.uri ? { range, target: target.uri } : [];
    });
    return (await Promise.all(found)).flat();
  });
  return { capabilities: { documentLinkProvider: {} } };
}
