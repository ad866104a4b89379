// The messages beyond LSP. A client may ignore all of them.
import type { Range } from 'vscode-languageserver-textdocument';
import type { Manuscript, ManuscriptRequest } from './isabelle/document/manuscript';
import type { Explanation } from './isabelle/analysis/explain';
import type { Drawing } from './isabelle/symbols/display';
import type { SymbolEntry } from './isabelle/symbols/table';
import type { SyntaxDeclarations } from './isabelle/outer/syntax';
import type { Goals, ProofProgress, ProverStatus, SearchResult, Verdict } from './prover/views';
import type { FileStat, DirectoryEntry } from './workspace/files/host';

export type * from './prover/views';

export interface InitializationOptions {
  /** The `thy` section, for clients that cannot be asked for it. */
  readonly settings?: unknown;
  /** False confines reading to the workspace folders and the places that the settings name. */
  readonly trusted?: boolean;
  /** True subscribes to `thy/symbols`, `thy/syntax`, `thy/status` and `thy/prover`. */
  readonly notifications?: boolean;
  /** True if the client sends `thy/startProver` itself, so that the setting alone starts nothing. */
  readonly startsProver?: boolean;
}

export interface DisplayParams {
  readonly uri: string;
  /** Runs of lines, from 0, in order and disjoint. */
  readonly lines: readonly { readonly first: number; readonly last: number }[];
  /** The first line on screen. */
  readonly top?: number;
}

export interface DisplayResult {
  readonly version: number;
  /** The lines that sticky scroll may show at `top` and at the start of each run. */
  readonly enclosingLines: readonly number[];
  /** For both kinds of line, in order. `start` and `end` count within `line`. */
  readonly drawings: readonly ({ readonly line: number } & Drawing)[];
}

/** What was found around an open theory. Sent when it is opened, and when any of this changes. */
export interface TheoryStatus {
  readonly uri: string;
  readonly isabelle?: {
    /** A URI. */
    readonly home: string;
    /** Such as `Isabelle2025-2`; a clone of the repository has none. */
    readonly release?: string;
    readonly foundBy: 'setting' | 'ISABELLE_HOME' | 'PATH' | 'search';
  };
  /** `root` is the URI of its ROOT file. */
  readonly session?: { readonly name: string; readonly root: string };
  /** Whether its terms and names go unchecked, for want of an import. */
  readonly notChecked: boolean;
  /** Its own imports that have no file, and those further down that stop the checks, as written. `distribution` is true for those that come with Isabelle. */
  readonly missingImports: readonly { readonly name: string; readonly distribution: boolean }[];
}

export interface ExplainParams {
  readonly uri: string;
  /** An empty one stands for the whole term there. */
  readonly range: Record<'start' | 'end', { readonly line: number; readonly character: number }>;
}

export type ExplainResult = Explanation | { readonly refusal: string };

/** Sent whenever any of the prover's answers may differ. */
export interface ProverReport extends ProverStatus {
  /** Whether there is an Isabelle that could be started. */
  readonly isInstalled: boolean;
  readonly verdicts: readonly (Verdict & { readonly uri: string; readonly version: number })[];
}

interface Place {
  readonly uri: string;
  readonly position: { readonly line: number; readonly character: number };
}

export interface FindTheoremsParams {
  readonly uri: string;
  readonly position: Range['start'];
  /** The ways to read what was typed, the likeliest first. */
  readonly queries: readonly string[];
  /** Searches the theories that are not imported, in place of those that are. */
  readonly elsewhere?: boolean;
}

/** Its name and statement are encoded. */
export interface FoundTheorem {
  readonly name: string;
  readonly statement: string;
  readonly theory: string;
  readonly location?: { readonly uri: string; readonly range: Range };
  /** Adds its theory to the imports. */
  readonly importing?: { readonly range: Range; readonly newText: string };
}

export type FindTheoremsResult =
  { readonly hits: readonly FoundTheorem[]; readonly total: number } | { readonly refusal: string };

/** Requests from the client. */
export interface Requests {
  /** Null unless the prover checks this document. */
  'thy/proofProgress': { params: Pick<DisplayParams, 'uri' | 'lines'>; result: ProofProgress | null };
  /** Answered when the search has ended; null if no prover runs. */
  'thy/findProof': { params: Place; result: SearchResult | null };
  /** The sessions that could be a theory's logic. */
  'thy/logics': { params: { uri: string }; result: string[] };
  /** Which ranges show which glyph; null for a document that is not open. */
  'thy/display': { params: DisplayParams; result: DisplayResult | null };
  /** How a term is read. */
  'thy/explain': { params: ExplainParams; result: ExplainResult };
  /** The best of the theorems that meet a query. */
  'thy/findTheorems': { params: FindTheoremsParams; result: FindTheoremsResult };
  /** A theory as a document, for the preview; null unless it is an open theory that is analysed. */
  'thy/manuscript': { params: { uri: string } & ManuscriptRequest; result: Manuscript | null };
}

/** Notifications from the client. */
export interface ClientNotifications {
  /** Starts or restarts the prover, on the logic of this theory. */
  'thy/startProver': { uri?: string };
  'thy/stopProver': object;
  /** Asks for `thy/goals` at a place, in lines of `margin` characters, or for no more of them. */
  'thy/followGoals': { at?: Place & { readonly margin: number } };
  'thy/cancelSearch': object;
  /** The editor decodes and encodes this document itself, or no longer does. */
  'thy/holdsGlyphs': { uri: string; holdsGlyphs: boolean };
}

/** Notifications from the server. */
export interface ServerNotifications {
  'thy/prover': ProverReport;
  /** None where there is no command, or where the prover does not check. */
  'thy/goals': { goals?: Goals };
  /** What `thy/findProof` has found so far. */
  'thy/proofsFound': SearchResult;
  /** The symbol table in force; null for the built-in one. */
  'thy/symbols': { entries: readonly SymbolEntry[] | null };
  /** The keywords and abbreviations that a document's imports bring. */
  'thy/syntax': { uri: string; inherited: SyntaxDeclarations };
  'thy/status': TheoryStatus;
}

/** Requests from a server that runs in the browser, where only the client can reach files. */
export interface FileRequests {
  'thy/readFile': { params: { uri: string }; result: Uint8Array };
  'thy/readDirectory': { params: { uri: string }; result: DirectoryEntry[] };
  'thy/stat': { params: { uri: string }; result: (FileStat & { isLink: boolean }) | null };
}

/** Requests from a server that runs in the browser, for what comes with the extension. */
export interface AssetRequests {
  'thy/readStatements': { params: undefined; result: Uint8Array };
}
