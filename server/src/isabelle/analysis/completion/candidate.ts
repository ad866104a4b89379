import type { Replacement, TextRange } from '../../text/ranges';
import type { Markup } from '../markup';

/** The icons that editors have, by their names in LSP. */
export type CandidateKind =
  | 'Class'
  | 'Constant'
  | 'Constructor'
  | 'Field'
  | 'File'
  | 'Folder'
  | 'Function'
  | 'Interface'
  | 'Keyword'
  | 'Method'
  | 'Module'
  | 'Operator'
  | 'Property'
  | 'Snippet'
  | 'Variable';

export interface CompletionCandidate {
  readonly label: string;
  readonly kind: CandidateKind;
  /** What accepting replaces. It holds the caret and lies on one line. */
  readonly range: TextRange;
  readonly text: string;
  /** Inserted instead of `text` by clients that know snippets. */
  readonly snippet?: string;
  readonly detail?: string;
  /** Shown right after the label. */
  readonly labelDetail?: string;
  readonly documentation?: Markup;
  /** The name of a fact, whose statement is worked out only if its details are asked for. */
  readonly fact?: string;
  /** The name of a constant, whose type is inferred likewise. */
  readonly constant?: string;
  readonly filterText?: string;
  readonly sortText?: string;
  readonly preselect?: boolean;
  readonly additionalEdits?: readonly Replacement[];
}

/** Sorts by rank, and before the names and snippets, whose keys start with letters. */
export function sortKey(rank: number): string {
  return String(rank).padStart(5, '0');
}
