import type {
  ClientCapabilities,
  InitializeParams,
  ServerCapabilities,
  TextDocumentPositionParams,
  TextEdit,
} from 'vscode-languageserver';
import type { Theory } from '../isabelle/outer/theory';
import type { Replacement } from '../isabelle/text/ranges';
import type { InitializationOptions } from '../protocol';
import type { Prover } from '../prover/prover';
import type { Snapshot } from '../workspace/snapshot';
import type { Document } from '../workspace/theories/document';
import type { Workspace } from '../workspace/workspace';
import type { Channel } from './channel';
import type { Progress } from './progress';

/** What a feature is given. Requests ask the snapshot that the channel hands them; `workspace` is for changes and events. */
export interface FeatureContext {
  readonly channel: Channel;
  readonly progress: Progress;
  readonly client: ClientCapabilities;
  readonly options: InitializationOptions;
  readonly params: InitializeParams;
  readonly workspace: Workspace;
  readonly prover: Prover;
}

export interface Feature {
  readonly capabilities?: ServerCapabilities;
  /** Runs once the client may be sent requests. */
  initialized?(): void;
}

export interface Caret {
  readonly document: Document;
  readonly theory: Theory;
  readonly offset: number;
}

/** Undefined unless the position is in an open theory that is analysed. */
export function caretOf(
  snapshot: Snapshot,
  { textDocument, position }: TextDocumentPositionParams,
): Caret | undefined {
  const document = snapshot.document(textDocument.uri);
  const theory = document?.theory;
  return document && theory && { document, theory, offset: document.offsetAt(position) };
}

export function toTextEdits(document: Pick<Document, 'rangeOf'>, edits: readonly Replacement[]): TextEdit[] {
  return edits.map((edit) => ({ range: document.rangeOf(edit), newText: edit.text }));
}
