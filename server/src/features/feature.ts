import type {
  ClientCapabilities,
  CompletionItem,
  CompletionParams,
  Connection,
  DocumentHighlight,
  ServerCapabilities,
  TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { TextRange } from '../isabelle/text/ranges';
import type { Theory } from '../isabelle/outer/theory';
import type { InitializationOptions } from '../protocol';
import type { Document } from '../workspace/theories/document';
import type { Workspace } from '../workspace/workspace';
import type { Markup } from '../isabelle/analysis/markup';

/** What a feature is given. */
export interface FeatureContext {
  readonly connection: Connection;
  readonly client: ClientCapabilities;
  readonly options: InitializationOptions;
  readonly workspace: Workspace;
}

export interface Caret {
  readonly document: Document;
  readonly theory: Theory;
  readonly offset: number;
}

export interface HoverSection {
  readonly range: TextRange;
  readonly content: Markup;
}

export interface CompletionCandidate extends Omit<
  CompletionItem,
  'textEdit' | 'insertText' | 'insertTextFormat' | 'documentation'
> {
  /** What accepting replaces. It holds the caret and lies on one line. */
  readonly range: TextRange;
  readonly text: string;
  /** Inserted instead of `text` by clients that know snippets. */
  readonly snippet?: string;
  readonly documentation?: Markup;
}

/** A feature registers its own requests; hover, completion and highlights are gathered from all features. */
export interface Feature {
  readonly capabilities?: ServerCapabilities;
  /** Runs once the client may be sent requests. */
  initialized?(): void;
  hover?(caret: Caret): HoverSection | undefined | Promise<HoverSection | undefined>;
  complete?(caret: Caret, params: CompletionParams): CompletionCandidate[] | Promise<CompletionCandidate[]>;
  highlights?(caret: Caret): DocumentHighlight[] | undefined | Promise<DocumentHighlight[] | undefined>;
}

export type FeatureFactory = (session: FeatureContext) => Feature;

/** Undefined unless the position is in an open theory that is analysed. */
export function caretOf(
  workspace: Workspace,
  { textDocument, position }: TextDocumentPositionParams,
): Caret | undefined {
  const document = workspace.document(textDocument.uri);
  const theory = document?.theory;
  return document && theory && { document, theory, offset: document.offsetAt(position) };
}
