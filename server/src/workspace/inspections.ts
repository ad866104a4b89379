import type { Catalog } from './sessions/catalog';
import { ImportResolver } from './sessions/imports';
import { type Inspection, inspectRoot, inspectTheory } from './sessions/inspection';
import type { Document } from './theories/document';
import type { Workspace } from './workspace';

const latest = new WeakMap<Document, { catalog: Catalog; key: string; inspection: Promise<Inspection> }>();

/** How an open document fits the sessions around it. An edit after a theory's header changes nothing in that. */
export async function inspectionOf(workspace: Workspace, document: Document): Promise<Inspection> {
  await workspace.loaded;
  for (;;) {
    const current = inspect(workspace, document);
    const inspection = await current;
    // Its offsets must count in the text as it is now.
    if (inspect(workspace, document) === current) return inspection;
  }
}

function inspect(workspace: Workspace, document: Document): Promise<Inspection> {
  const { development } = workspace;
  const { catalog } = development.graph;
  const { uri, theory } = document;
  const roots = workspace.documents.filter(({ kind }) => kind === 'root');
  const header = theory && (theory.header.error ? document.text : theory.source.slice(0, theory.header.end));
  const key = JSON.stringify([header, roots.map((root) => [root.uri, root.version])]);
  const known = latest.get(document);
  if (known?.catalog === catalog && known.key === key) return known.inspection;
  const resolver = new ImportResolver(workspace, catalog);
  const inspected = { uri, text: header ?? document.text, folder: development.folderOf(document) };
  const inspection =
    document.kind === 'theory'
      ? inspectTheory(resolver, inspected, (root) => workspace.document(root)?.text)
      : document.kind === 'root'
        ? inspectRoot(resolver, inspected)
        : Promise.resolve({ problems: [], missingImports: [] });
  latest.set(document, { catalog, key, inspection });
  return inspection;
}
