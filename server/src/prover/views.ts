// What the editor is shown of the prover. Lines count from 0.
import type { Range } from 'vscode-languageserver-textdocument';

export interface ProverStatus {
  readonly state: 'off' | 'starting' | 'building' | 'running' | 'failed';
  /** The session whose heap image the prover runs on. */
  readonly logic?: string;
  readonly release?: string;
  readonly megabytes?: number;
  /** Why it failed. */
  readonly cause?: string;
}

/** On a theory and its imports. `unfinished` has no error, but a `sorry` or no `end`. */
export interface Verdict {
  readonly state: 'checking' | 'checked' | 'unfinished' | 'failed' | 'unchecked';
  readonly text: string;
}

export type LineState = 'waiting' | 'running' | 'failed' | 'sorry' | 'done';

export interface LineRun {
  readonly first: number;
  readonly last: number;
  readonly state: LineState;
}

export interface ProofProgress {
  readonly version: number;
  /** Of the lines that were asked for. */
  readonly lines: readonly LineRun[];
  /** Of the whole theory, coarsely, and without what is done. */
  readonly overview: readonly LineRun[];
}

/** A proof that the prover suggests, and the edit that puts it in. */
export interface Suggestion {
  readonly text: string;
  readonly range: Range;
  readonly newText: string;
}

export type MessageKind = 'state' | 'writeln' | 'information' | 'tracing' | 'warning' | 'legacy' | 'error';

/** A stretch of a message. A link in it leads to `#proof-N`, a suggestion, or to a `file:` URI and a line from 1. */
export interface OutputPart {
  readonly html: string;
  readonly goal?: 'kept' | 'made';
}

export interface Goals {
  readonly uri: string;
  readonly version: number;
  /** Of the command that this is about. */
  readonly line: number;
  readonly commandHtml: string;
  /** The prover has not finished this command in this version, so more may come. */
  readonly pending: boolean;
  readonly messages: readonly { readonly kind: MessageKind; readonly parts: readonly OutputPart[] }[];
  /** The goals before this step that are gone after it. */
  readonly closedHtml: readonly string[];
  readonly suggestions: readonly Suggestion[];
}

export interface SearchResult {
  readonly version: number;
  readonly suggestions: readonly (Suggestion & { readonly tool: string })[];
  /** In glyphs. */
  readonly counterexample?: string;
  /** Why nothing was searched. */
  readonly refusal?: string;
}
