import type { Replacement } from '../../../text/ranges';

/** By the id of their theory, each list in order. */
export type Edits = ReadonlyMap<string, readonly Replacement[]>;

/** An edit that may or may not be right. */
export interface Doubt extends Replacement {
  readonly theory: string;
  /** Follows "it stands". */
  readonly reason: string;
}

export interface RenamePlan {
  readonly edits: Edits;
  readonly doubts: readonly Doubt[];
}
