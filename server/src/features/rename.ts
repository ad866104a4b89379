import {
  LSPErrorCodes,
  PrepareRenameRequest,
  RenameRequest,
  ResponseError,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { type Refusal, renamableAt, renamed } from '../isabelle/analysis/navigation/rename';
import type { Renamable } from '../isabelle/analysis/navigation/rename-hazards';
import type { TheoryInContext } from '../isabelle/names/theory-in-context';
import { decode } from '../isabelle/symbols/codec';
import type { Snapshot } from '../workspace/snapshot';
import type { Document } from '../workspace/theories/document';
import { caretOf, type Feature, type FeatureContext, toTextEdits } from './feature';

interface Subject {
  readonly document: Document;
  readonly context: TheoryInContext;
  readonly subject: Renamable;
}

export function rename({ channel, client }: FeatureContext): Feature {
  channel.onRequest(PrepareRenameRequest.type, async (params, snapshot) => {
    const found = await subjectAt(snapshot, params);
    if (!found) return null;
    const { document, context, subject } = found;
    return { range: document.rangeOf(subject), placeholder: decode(subject.name, context.theory.symbols) };
  });
  channel.onRequest(RenameRequest.type, async (params, snapshot) => {
    const found = await subjectAt(snapshot, params);
    if (!found) return null;
    const edits = unlessRefused(renamed(found.context, found.subject, params.newName));
    return { changes: { [params.textDocument.uri]: toTextEdits(found.document, edits) } };
  });
  const prepares = client.textDocument?.rename?.prepareSupport;
  return { capabilities: { renameProvider: prepares ? { prepareProvider: true } : true } };
}

async function subjectAt(
  snapshot: Snapshot,
  params: TextDocumentPositionParams,
): Promise<Subject | undefined> {
  await snapshot.importsUpToDate(params.textDocument.uri);
  const caret = caretOf(snapshot, params);
  const context = caret && snapshot.contextOf(caret.document);
  return (
    context && {
      document: caret.document,
      context,
      subject: unlessRefused(renamableAt(context, caret.offset)),
    }
  );
}

function unlessRefused<T extends object>(result: T | Refusal): T {
  if ('refusal' in result) throw new ResponseError(LSPErrorCodes.RequestFailed, result.refusal);
  return result;
}
