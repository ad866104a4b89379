import { perLatest } from '../../isabelle/text/memo';
import { ImportResolver } from '../sessions/imports';
import { type Inspection, inspectRoot, inspectTheory } from '../sessions/inspection';
import type { Snapshot } from '../snapshot';
import type { Document } from '../theories/document';

const latest = perLatest<Document, Promise<Inspection>>();

/** How an open document fits the sessions around it. An edit after a theory's header changes nothing in that. */
export async function inspectionOf(snapshot: Snapshot, document: Document): Promise<Inspection> {
  await snapshot.configured();
  const inspection = await inspect(snapshot, document);
  await snapshot.pause();
  return inspection;
}

async function inspect(snapshot: Snapshot, document: Document): Promise<Inspection> {
  const { catalog, environment } = snapshot;
  const { uri, kind, header, source } = document;
  if (kind === 'ml' || document.declined) return { problems: [], missingImports: [] };
  const roots = snapshot.openRoots();
  const text = kind === 'root' || header.error ? document.text : source.slice(0, header.end);
  const key = JSON.stringify([text, roots.map((root) => [root.uri, root.version])]);
  return latest(document, [catalog, key], () => {
    const resolver = new ImportResolver(environment, catalog);
    const inspected = { uri, text, folder: snapshot.folderOf(document) };
    const { keys } = environment;
    const openText = (file: string): string | undefined =>
      roots.find((root) => keys.ofFile(root.uri) === keys.ofFile(file))?.text;
    return kind === 'theory'
      ? inspectTheory(resolver, inspected, openText)
      : inspectRoot(resolver, inspected);
  });
}
