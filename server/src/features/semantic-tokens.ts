import {
  SemanticTokensDeltaRequest,
  SemanticTokensRangeRequest,
  SemanticTokensRefreshRequest,
  SemanticTokensRequest,
  type SemanticTokens,
  type SemanticTokensEdit,
} from 'vscode-languageserver';
import type { Theory } from '../isabelle/outer/theory';
import type { Document } from '../workspace/theories/document';
import type { Feature, FeatureContext } from './feature';
import { legend, TokenEncoder } from './token-encoder';
import type { Steps } from '../isabelle/text/steps';
import type { Snapshot } from '../workspace/snapshot';

/** How many characters are coloured in one step. */
const SLICE = 4000;

interface Sent {
  readonly resultId: string;
  readonly data: Uint32Array;
}

export function semanticTokens({ channel, client, workspace }: FeatureContext): Feature {
  const sent = new WeakMap<Document, Sent>();
  const painted = new WeakSet<Document>();
  let results = 0;

  function theoryToPaint(document: Document | undefined): Theory | undefined {
    const theory = document?.theory;
    if (theory) painted.add(document);
    return theory;
  }

  async function paint(uri: string, snapshot: Snapshot): Promise<{ now?: Sent; before?: Sent }> {
    const document = snapshot.document(uri);
    const theory = theoryToPaint(document);
    if (!document || !theory) return {};
    const now = { data: await snapshot.run(encodeAll(theory)), resultId: String(++results) };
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
    return { resultId: now.resultId, edits: [difference(before.data, now.data)] };
  });
  channel.onRequest(SemanticTokensRangeRequest.type, ({ textDocument, range }, snapshot) => {
    const theory = theoryToPaint(snapshot.document(textDocument.uri));
    if (!theory) return { data: [] };
    const { source } = theory;
    const encoder = new TokenEncoder(theory);
    const lastLine = range.end.line - Number(range.end.character === 0 && range.end.line > range.start.line);
    encoder.encode({ start: source.lineStart(range.start.line), end: source.lineStart(lastLine + 1) });
    return { data: toArray(encoder.data) };
  });

  if (client.workspace?.semanticTokens?.refreshSupport) {
    workspace.surroundingsChanged.on((documents) => {
      if (documents.some((document) => painted.has(document)))
        void channel.ask(SemanticTokensRefreshRequest.method);
    });
  }
  return { capabilities: { semanticTokensProvider: { legend, full: { delta: true }, range: true } } };
}

function* encodeAll(theory: Theory): Steps<Uint32Array> {
  const { source, spans } = theory;
  const encoder = new TokenEncoder(theory);
  for (let start = 0, end; start < source.length; start = end) {
    yield;
    // A slice ends with a command, so that none is read twice.
    end = spans.start(spans.indexAt(start + SLICE) + 1);
    encoder.encode({ start, end });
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

function difference(before: Uint32Array, after: Uint32Array): SemanticTokensEdit {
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
