import { isLibrarySession, sessionOfImport } from '../isabelle/outer/library';
import type { TheoryStatus } from '../protocol';
import { inspectionOf } from '../workspace/inspections';
import type { Document } from '../workspace/theories/document';
import type { Feature, FeatureContext } from './feature';

/** An import that is being typed is not yet missing. */
const PAUSE_MS = 250;

/** Tells a subscribed client what was found around each open theory. */
export function status({ connection, options, workspace }: FeatureContext): Feature {
  if (!options.notifications) return {};
  const sent = new WeakMap<Document, string>();
  const due = new Set<Document>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function send(document: Document): Promise<void> {
    const { session, missingImports } = await inspectionOf(workspace, document);
    const { home, release, foundBy } = workspace.installation;
    const current: TheoryStatus = {
      uri: document.clientUri,
      isabelle: home && foundBy ? { home, release, foundBy } : undefined,
      session: session && { name: session.name, root: session.root },
      missingImports: missingImports.map((name) => ({
        name,
        distribution: isLibrarySession(sessionOfImport(name) ?? ''),
      })),
    };
    const json = JSON.stringify(current);
    if (workspace.document(document.uri) !== document || sent.get(document) === json) return;
    sent.set(document, json);
    await connection.sendNotification('thy/status', current);
  }

  function schedule(documents: readonly Document[]): void {
    for (const document of documents) if (document.kind === 'theory') due.add(document);
    clearTimeout(timer);
    timer = setTimeout(() => {
      for (const document of due)
        send(document).catch((error: unknown) => connection.console.error(`thy/status: ${String(error)}`));
      due.clear();
    }, PAUSE_MS);
  }

  workspace.documentChanged.on((document) =>
    schedule(document.kind === 'root' ? workspace.documents : [document]),
  );
  workspace.documentClosed.on((document) => due.delete(document));
  workspace.surroundingsChanged.on(() => schedule(workspace.documents));
  return {};
}
