import {
  type CancellationToken,
  LSPErrorCodes,
  ResponseError,
  type SemanticTokens,
  type SemanticTokensEdit,
} from 'vscode-languageserver';
import { linesOf } from '../../isabelle/outer/lines';
import type { Theory } from '../../isabelle/outer/theory';
import type { Document } from '../../workspace/theories/document';
import type { Feature, FeatureContext } from '../feature';
import { legend, TokenEncoder } from './token-encoder';

/** Other requests get their turn after this many characters, which take a millisecond or two. */
const SLICE = 40_000;

interface Sent {
  readonly resultId: string;
  readonly data: Uint32Array;
}

export function semanticTokens({ connection, client, workspace }: FeatureContext): Feature {
  const sent = new WeakMap<Document, Sent>();
  const painted = new WeakMap<Document, Pick<Theory, 'syntax' | 'symbols'>>();
  const requests = connection.languages.semanticTokens;
  let results = 0;

  function theoryToPaint(document: Document | undefined): Theory | undefined {
    const theory = document?.theory;
    if (theory) painted.set(document, { syntax: theory.syntax, symbols: theory.symbols });
    return theory;
  }

  async function paint(uri: string, cancellation: CancellationToken): Promise<{ now?: Sent; before?: Sent }> {
    const document = workspace.document(uri);
    const theory = theoryToPaint(document);
    if (!document || !theory) return {};
    const now = { data: await encodeInSlices(theory, cancellation), resultId: String(++results) };
    const before = sent.get(document);
    sent.set(document, now);
    return { now, before };
  }

  requests.on(async ({ textDocument }, cancellation) =>
    whole((await paint(textDocument.uri, cancellation)).now),
  );
  requests.onDelta(async ({ textDocument, previousResultId }, cancellation) => {
    const { now, before } = await paint(textDocument.uri, cancellation);
    if (!now || before?.resultId !== previousResultId) return whole(now);
    return { resultId: now.resultId, edits: [difference(before.data, now.data)] };
  });
  requests.onRange(({ textDocument, range }) => {
    const theory = theoryToPaint(workspace.document(textDocument.uri));
    if (!theory) return { data: [] };
    const lines = linesOf(theory);
    const encoder = new TokenEncoder(theory);
    const lastLine = range.end.line - Number(range.end.character === 0 && range.end.line > range.start.line);
    encoder.encode({ start: lines.start(range.start.line), end: lines.start(lastLine + 1) });
    return { data: toArray(encoder.data) };
  });

  const isStale = (document: Document): boolean => {
    const before = painted.get(document);
    return (
      before !== undefined &&
      (document.theory?.syntax !== before.syntax || workspace.symbols !== before.symbols)
    );
  };
  if (client.workspace?.semanticTokens?.refreshSupport) {
    workspace.surroundingsChanged.on(() => {
      if (workspace.documents.some(isStale))
        connection.sendRequest('workspace/semanticTokens/refresh').catch(() => undefined);
    });
  }
  return { capabilities: { semanticTokensProvider: { legend, full: { delta: true }, range: true } } };
}

async function encodeInSlices(theory: Theory, cancellation: CancellationToken): Promise<Uint32Array> {
  const { text, tokens, spans } = theory;
  const encoder = new TokenEncoder(theory);
  for (let start = 0, end; start < text.length; start = end) {
    if (start > 0) await new Promise((resolve) => setTimeout(resolve));
    if (cancellation.isCancellationRequested)
      throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled');
    // A slice ends with a command, so that none is read twice.
    const next = spans.indexAt(start + SLICE) + 1;
    end = next < spans.count ? tokens.start(spans.firstToken(next)) : text.length;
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
