import {
  type CancellationToken,
  LSPErrorCodes,
  ResponseError,
  type SemanticTokens,
  type SemanticTokensEdit,
} from 'vscode-languageserver';
import { linesOf } from '../../isabelle/structure/lines';
import type { Theory } from '../../isabelle/theory';
import type { Document } from '../../workspace/document';
import type { Feature, Session } from '../feature';
import { legend, TokenEncoder } from './token-encoder';

/** Other requests get their turn after this many characters, which take a millisecond or two. */
const SLICE = 40_000;

interface Sent {
  readonly resultId: string;
  readonly data: Uint32Array;
}

export function semanticTokens({ connection, client, workspace }: Session): Feature {
  const sent = new WeakMap<Document, Sent>();
  const painted = new WeakMap<Document, Pick<Theory, 'syntax' | 'symbols'>>();
  const requests = connection.languages.semanticTokens;
  let results = 0;

  function theoryToPaint(document: Document | undefined): Theory | undefined {
    const theory = document?.theory;
    if (theory) painted.set(document, { syntax: theory.syntax, symbols: theory.symbols });
    return theory;
  }

  async function full(
    document: Document | undefined,
    cancellation: CancellationToken,
  ): Promise<SemanticTokens> {
    const theory = theoryToPaint(document);
    if (!document || !theory) return { data: [] };
    const data = await encodeInSlices(theory, cancellation);
    const resultId = String(++results);
    sent.set(document, { resultId, data: Uint32Array.from(data) });
    return { resultId, data };
  }

  requests.on(({ textDocument }, cancellation) => full(workspace.document(textDocument.uri), cancellation));
  requests.onDelta(async ({ textDocument, previousResultId }, cancellation) => {
    const document = workspace.document(textDocument.uri);
    const previous = document && sent.get(document);
    const { resultId, data } = await full(document, cancellation);
    return previous?.resultId === previousResultId
      ? { resultId, edits: [difference(previous.data, data)] }
      : { resultId, data };
  });
  requests.onRange(({ textDocument, range }) => {
    const theory = theoryToPaint(workspace.document(textDocument.uri));
    if (!theory) return { data: [] };
    const lines = linesOf(theory);
    const encoder = new TokenEncoder(theory);
    const lastLine = range.end.line - Number(range.end.character === 0 && range.end.line > range.start.line);
    encoder.encode({ start: lines.start(range.start.line), end: lines.start(lastLine + 1) });
    return { data: encoder.data };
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

async function encodeInSlices(theory: Theory, cancellation: CancellationToken): Promise<number[]> {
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

function difference(before: Uint32Array, after: readonly number[]): SemanticTokensEdit {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let tail = 0;
  while (start + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail])
    tail++;
  return { start, deleteCount: before.length - start - tail, data: after.slice(start, after.length - tail) };
}
