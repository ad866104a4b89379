import {
  type ChangeAnnotation,
  type ClientCapabilities,
  LSPErrorCodes,
  MessageType,
  PrepareRenameRequest,
  RenameRequest,
  ResponseError,
  ShowMessageNotification,
  type TextDocumentEdit,
  type TextDocumentPositionParams,
  WillRenameFilesRequest,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { Refusal } from '../isabelle/analysis/navigation/rename/sources';
import { readable } from '../isabelle/symbols/readable';
import { LineIndex } from '../isabelle/text/line-index';
import { baseName, normalizeUri } from '../workspace/files/uris';
import { followMoves } from '../workspace/queries/moves';
import { renameTargetAt, type Renaming, renaming } from '../workspace/queries/rename';
import type { Snapshot } from '../workspace/snapshot';
import { type Caret, caretOf, type Feature, type FeatureContext } from './feature';

const MAX_LISTED = 5;

export function rename({ channel, client }: FeatureContext): Feature {
  const warn = (message: string): void =>
    channel.notify(ShowMessageNotification.type, { type: MessageType.Warning, message });
  const answer = (snapshot: Snapshot, result: Omit<Renaming, 'name'>): WorkspaceEdit => {
    const edit = workspaceEdit(snapshot, client, result);
    if (result.gaps.length > 0) warn(`The rename may be incomplete. ${result.gaps.join(' ')}`);
    return edit;
  };
  channel.onRequest(PrepareRenameRequest.type, (params, snapshot) =>
    failingIfRefused(async () => {
      const found = await targetAt(snapshot, params);
      if (!found) return null;
      const { document, range, subject } = found;
      return {
        range: document.rangeOf(range),
        placeholder: readable(subject.name, snapshot.environment.symbols),
      };
    }),
  );
  channel.onRequest(RenameRequest.type, (params, snapshot) =>
    failingIfRefused(async () => {
      const found = await targetAt(snapshot, params);
      return found
        ? answer(
            snapshot,
            await renaming(snapshot, found, params.newName, { asking: snapshot.nodeOf(found.document) }),
          )
        : null;
    }),
  );
  // The file is renamed whatever we answer, so a refusal is a warning.
  channel.onRequest(WillRenameFilesRequest.type, async ({ files }, snapshot) => {
    const moves = files.map(({ oldUri, newUri }) => ({
      from: normalizeUri(oldUri),
      to: normalizeUri(newUri),
    }));
    const refuse = (reason: string): null => {
      warn(`Only the file was renamed, not its theory. ${reason}`);
      return null;
    };
    try {
      const result = await followMoves(snapshot, moves);
      if (result.refused) refuse(result.refused);
      return result.files.length > 0 ? answer(snapshot, result) : null;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return refuse(error.message);
    }
  });
  const prepares = client.textDocument?.rename?.prepareSupport;
  const filters = [
    { pattern: { glob: '**/*.{thy,ML}', matches: 'file' as const } },
    { pattern: { glob: '**', matches: 'folder' as const } },
  ];
  return {
    capabilities: {
      renameProvider: prepares ? { prepareProvider: true } : true,
      workspace: { fileOperations: { willRename: { filters } } },
    },
  };
}

async function targetAt(
  snapshot: Snapshot,
  params: TextDocumentPositionParams,
): Promise<(Awaited<ReturnType<typeof renameTargetAt>> & Pick<Caret, 'document'>) | undefined> {
  await snapshot.importsUpToDate(params.textDocument.uri);
  const caret = caretOf(snapshot, params);
  return (
    caret && { document: caret.document, ...(await renameTargetAt(snapshot, caret.document, caret.offset)) }
  );
}

async function failingIfRefused<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof Refusal ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
  }
}

/** One edit, which is one undo step. It is as plain as it can be, so that any client can apply it. */
function workspaceEdit(
  snapshot: Snapshot,
  client: ClientCapabilities,
  { files, moved }: Omit<Renaming, 'name'>,
): WorkspaceEdit {
  const can = client.workspace?.workspaceEdit;
  const changeAnnotations: Record<string, ChangeAnnotation> = {};
  const doubted: string[] = [];
  const changes = files.map(({ uri, text, edits }): TextDocumentEdit => {
    const lines = new LineIndex(text);
    return {
      textDocument: { uri, version: snapshot.document(uri)?.version ?? null },
      edits: edits.map(({ doubt, ...edit }) => {
        const plain = { range: lines.rangeOf(edit), newText: edit.text };
        if (!doubt) return plain;
        changeAnnotations[doubt] = { label: `Not certain: it stands ${doubt}`, needsConfirmation: true };
        doubted.push(`${baseName(uri)}:${plain.range.start.line + 1}, ${doubt}`);
        return { ...plain, annotationId: doubt };
      }),
    };
  });
  if (doubted.length > 0 && !(can?.documentChanges && can.changeAnnotationSupport)) {
    const more = doubted.length > MAX_LISTED ? `; and ${doubted.length - MAX_LISTED} more` : '';
    throw new Refusal(
      `It is not certain what the name refers to at ${doubted.slice(0, MAX_LISTED).join('; ')}${more}. This editor cannot ask you to confirm each place; "isabelle-thy rename" can.`,
    );
  }
  if (moved && !(can?.documentChanges && can.resourceOperations?.includes('rename')))
    throw new Refusal('This editor cannot rename the file of a theory; "isabelle-thy rename" can.');
  if (!moved && doubted.length === 0)
    return {
      changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits])),
    };
  const moves = moved ? [{ kind: 'rename' as const, oldUri: moved.from, newUri: moved.to }] : [];
  return { documentChanges: [...changes, ...moves], changeAnnotations };
}
