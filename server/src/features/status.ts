import { isLibrarySession, sessionOfImport } from '../isabelle/outer/library';
import type { TheoryStatus } from '../protocol';
import { inspectionOf } from '../workspace/queries/inspections';
import { gapsOf } from '../workspace/queries/not-checked';
import type { Document } from '../workspace/theories/document';
import { afterEachChange } from './after-each-change';
import type { Feature, FeatureContext } from './feature';

/** Tells a subscribed client what was found around each open theory. */
export function status({ channel, options, workspace }: FeatureContext): Feature {
  if (!options.notifications) return {};
  const sent = new WeakMap<Document, string>();
  afterEachChange({ workspace, channel }, 'Finding the session of', async (snapshot, document) => {
    if (document.kind !== 'theory') return;
    const { session, missingImports } = await inspectionOf(snapshot, document);
    await snapshot.importsLoaded();
    const node = snapshot.nodeOf(document);
    const gaps = node && !document.header.error ? gapsOf(snapshot, node).map(({ name }) => name) : [];
    const { home, release, foundBy } = snapshot.environment.installation;
    const current: TheoryStatus = {
      uri: document.clientUri,
      isabelle: home && foundBy ? { home, release, foundBy } : undefined,
      session: session && { name: session.name, root: session.root },
      notChecked: gaps.length > 0,
      missingImports: [...new Set([...missingImports, ...gaps])].map((name) => ({
        name,
        distribution: isLibrarySession(sessionOfImport(name) ?? ''),
      })),
    };
    const json = JSON.stringify(current);
    if (sent.get(document) === json) return;
    sent.set(document, json);
    channel.notify('thy/status', current);
  });
  return {};
}
