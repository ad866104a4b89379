import {
  SemanticTokensDeltaRequest,
  SemanticTokensRangeRequest,
  SemanticTokensRefreshRequest,
  SemanticTokensRequest,
  type Range,
  type SemanticTokens,
  type SemanticTokensEdit,
} from 'vscode-languageserver';
import type { TheoryInContext } from '../isabelle/names/theory-in-context';
import type { TextRange } from '../isabelle/text/ranges';
import type { Theory } from '../isabelle/outer/theory';
import type { Document } from '../workspace/theories/document';
import type { Feature, FeatureContext } from './feature';
import { legend, TokenEncoder } from './token-encoder';
import type { Steps } from '../isabelle/text/steps';
import { PATIENCE_MS, type Snapshot } from '../workspace/snapshot';

/** How many characters are coloured in one step. */
const SLICE = 1000;

interface Sent {
  readonly resultId: string;
  readonly data: Uint32Array;
}

export function semanticTokens({ channel, client, workspace }: FeatureContext): Feature {
  const sent = new WeakMap<Document, Sent>();
  const painted = new WeakSet<Document>();
  let results = 0;

  const refreshes = client.workspace?.semanticTokens?.refreshSupport;

  /** Terms get their colours once the imports are loaded. A client that cannot be told to ask again waits for that. */
  async function tokensOf(snapshot: Snapshot, document: Document, lines?: Range): Promise<Uint32Array> {
    painted.add(document);
    await snapshot.importsLoaded(refreshes ? PATIENCE_MS : undefined);
    const { theory, source } = document;
    if (!theory) return new Uint32Array();
    const hasImports = snapshot.nodeOf(document)?.catalog !== undefined;
    const context = hasImports ? snapshot.contextOf(document) : undefined;
    const { start, end } = lines ?? document.rangeOf({ start: 0, end: source.length });
    const lastLine = end.line - Number(end.character === 0 && end.line > start.line);
    return snapshot.run(
      encodeInSteps(theory, context, {
        start: source.lineStart(start.line),
        end: source.lineStart(lastLine + 1),
      }),
    );
  }

  async function paint(uri: string, snapshot: Snapshot): Promise<{ now?: Sent; before?: Sent }> {
    const document = snapshot.document(uri);
    if (!document?.theory) return {};
    const now = { data: await tokensOf(snapshot, document), resultId: String(++results) };
    const before = sent.get(document);
    sent.set(document, now);
    return { now, before };
  }

  channel.onRequest(SemanticTokensRequest.type, async ({ textDocument }, snapshot) =>
    whole((await paint(textDocument.uri, snapshot)).now),
  );
  channel.onRequest(SemanticTokensDeltaRequest.type, async ({ textDocument, previousResultId }, snapshot) => {
    const { now, before } = await paint(textDocument.uri, snapshot);
    if (!now || before?.resultId !== previousResultId) return whole(now);
    return { resultId: now.resultId, edits: [deltaBetween(before.data, now.data)] };
  });
  channel.onRequest(SemanticTokensRangeRequest.type, async ({ textDocument, range }, snapshot) => {
    const document = snapshot.document(textDocument.uri);
    return { data: document ? toArray(await tokensOf(snapshot, document, range)) : [] };
  });

  if (refreshes) {
    workspace.surroundingsChanged.on((documents) => {
      if (documents.some((document) => painted.has(document)))
        void channel.ask(SemanticTokensRefreshRequest.method);
    });
  }
  return { capabilities: { semanticTokensProvider: { legend, full: { delta: true }, range: true } } };
}

function* encodeInSteps(
  theory: Theory,
  context: TheoryInContext | undefined,
  range: TextRange,
): Steps<Uint32Array> {
  const { spans } = theory;
  const encoder = new TokenEncoder(theory);
  for (let start = range.start, end; start < range.end; start = end) {
    // A slice ends with a command, so that none is read twice.
    end = Math.min(range.end, spans.start(spans.indexAt(start + SLICE) + 1));
    encoder.encode({ start, end }, context);
    yield;
  }
  return encoder.data;
}

function whole(result: Sent | undefined): SemanticTokens {
  return { resultId: result?.resultId, data: result ? toArray(result.data) : [] };
}

/** Several times faster than `Array.from`. */
function toArray(data: Uint32Array): number[] {
  const array = new Array<number>(data.length);
  for (let index = 0; index < data.length; index++) array[index] = data[index];
  return array;
}

function deltaBetween(before: Uint32Array, after: Uint32Array): SemanticTokensEdit {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let tail = 0;
  while (start + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail])
    tail++;
  return {
    start,
    deleteCount: before.length - start - tail,
    data: toArray(after.subarray(start, after.length - tail)),
  };
}
