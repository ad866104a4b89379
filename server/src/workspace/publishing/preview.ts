// A theory for the preview. After an edit only its changed blocks are composed, and only those are sent.
import type { Neighbourhood } from '../../isabelle/analysis/document/semantics';
import { planBlocks, planKey } from '../../isabelle/document/compose';
import type { TagRules } from '../../isabelle/document/edition';
import type {
  Block,
  Manuscript,
  ManuscriptRequest,
  PreviewSession,
} from '../../isabelle/document/manuscript';
import { Omissions } from '../../isabelle/document/omissions';
import { previewHref } from '../../isabelle/document/preview-links';
import { NO_DOCUMENT_FILES } from '../../isabelle/document/session-files';
import { perObject } from '../../isabelle/text/memo';
import type { Snapshot } from '../snapshot';
import type { Document } from '../theories/document';
import { Composer } from './composer';
import { sessionDocumentAround, UNBUILT } from './session-document';
import { proseFactsOf, proseOfOthers } from './session-prose';

interface Memory {
  blocks: Map<string, { id: string; block: Block }>;
  session?: { id: string; value: PreviewSession; rules: TagRules };
}

const memoryOf = perObject<Document, Memory>(() => ({ blocks: new Map() }));

export async function manuscriptOf(
  snapshot: Snapshot,
  document: Document,
  { known, quick }: ManuscriptRequest,
): Promise<Manuscript | undefined> {
  const memory = memoryOf(document);
  await (quick ? snapshot.configured() : snapshot.importsLoaded());
  if (!quick || !memory.session) memory.session = await previewSession(snapshot, document, !quick);
  const { session } = memory;
  await snapshot.pause();
  const context = snapshot.contextOf(document);
  if (!context) return undefined;

  const composer = new Composer(snapshot, context, (key) => {
    const uri = snapshot.uriOf(key);
    return uri && previewHref({ kind: 'place', uri, offset: 0 });
  });
  const has = new Set(known);
  const current: Memory['blocks'] = new Map();
  const blocks: Manuscript['blocks'][number][] = [];
  for (const plan of planBlocks(context.theory, new Omissions(context.theory, session.rules), true)) {
    const href: Neighbourhood['href'] = (entry, view, at) => {
      if (entry.theory === context.summary.theory && at !== undefined)
        return previewHref({ kind: 'declaration', offset: at - plan.start });
      const [uri, command] = [snapshot.uriOf(entry.theory.id), snapshot.commandRangeOf(entry, view)];
      return uri && command && previewHref({ kind: 'place', uri, offset: command.start + entry.offset });
    };
    const key = planKey(context.theory, plan);
    let composed = quick ? memory.blocks.get(key) : undefined;
    if (!composed) {
      const block = await composer.block(plan, href);
      // Kept at once, as the next edit may cut this run short.
      memory.blocks.set(key, (composed = { id: fingerprint(block), block }));
    }
    current.set(key, composed);
    blocks.push({
      id: composed.id,
      line: plan.line,
      block: has.has(composed.id) ? undefined : composed.block,
    });
    has.add(composed.id);
  }
  memory.blocks = current;
  return { blocks, sessionId: session.id, session: has.has(session.id) ? undefined : session.value };
}

async function previewSession(
  snapshot: Snapshot,
  document: Document,
  withTheories: boolean,
): Promise<NonNullable<Memory['session']>> {
  const session = await sessionDocumentAround(snapshot, snapshot.folderOf(document));
  const { root, texts } = (await session?.files())?.files ?? NO_DOCUMENT_FILES;
  const images = (await session?.images())?.map(([name, bytes]) => [name, dataUrl(name, bytes)]) ?? [];
  const sources =
    session && withTheories && /ref\s*[{[]/.test(document.text)
      ? await proseOfOthers(snapshot, session, document.uri)
      : new Map<string, ReturnType<typeof proseFactsOf>>();
  for (const [name, text] of Object.entries(texts)) sources.set(session!.uris.get(name)!, proseFactsOf(text));
  const labels = [...sources].flatMap(([uri, facts]) =>
    facts.places.map(([key, offset]): [string, string] => [key, previewHref({ kind: 'place', uri, offset })]),
  );
  const value = { files: { root, texts, images: Object.fromEntries(images) }, labels };
  const [{ rules }] = (await session?.treatments())?.(document.uri) ?? [UNBUILT];
  return { id: fingerprint(value), value, rules };
}

const base64Of = perObject((bytes: Uint8Array) =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')),
);

function dataUrl(name: string, bytes: Uint8Array): string {
  return `data:image/${/png$/i.test(name) ? 'png' : 'jpeg'};base64,${base64Of(bytes)}`;
}

/** Two 32-bit hashes. Unlike a counter, it means the same after the server has restarted. */
function fingerprint(value: unknown): string {
  const text = JSON.stringify(value);
  let [first, second] = [0x811c9dc5, text.length];
  for (let index = 0; index < text.length; index++) {
    first = Math.imul(first ^ text.charCodeAt(index), 0x01000193);
    second = Math.imul(second ^ first, 0x5bd1e995) ^ (second >>> 15);
  }
  return `${(first >>> 0).toString(36)}-${(second >>> 0).toString(36)}`;
}
