import type { Named } from '../outer/header';
import type { Entry, Link, Summary } from './summary';
import { Tables } from './table';

/** All that a theory imports, directly or not. It remembers its answers, so edits of the importer cost nothing. */
export class Imports {
  /** The locales that imported links and regions name. */
  readonly locales = new Map<Link | Named, Entry | undefined>();
  private readonly ranks: ReadonlyMap<Summary, number>;
  readonly tables: Tables;

  private readonly ancestors = new Map<Summary, ReadonlySet<Summary>>();

  constructor(
    /** Each theory comes after those that it imports. */
    readonly summaries: readonly Summary[],
    private readonly parents: ReadonlyMap<Summary, readonly Summary[]>,
    /** False when an import's notation is unknown. */
    readonly complete: boolean,
  ) {
    this.tables = new Tables(summaries);
    this.ranks = new Map(summaries.map((summary, rank) => [summary, rank]));
  }

  /** The importer itself ranks last. */
  rank(summary: Summary): number {
    return this.ranks.get(summary) ?? this.summaries.length;
  }

  /** Whether `later` is or imports `earlier`. Built-in theories come before all others. */
  sees(later: Summary, earlier: Summary): boolean {
    if (later === earlier || !this.ranks.has(later) || earlier.id === '') return true;
    if (!this.ancestors.has(later)) {
      const reached = new Set([later]);
      for (const summary of reached)
        for (const parent of this.parents.get(summary) ?? []) reached.add(parent);
      this.ancestors.set(later, reached);
    }
    return this.ancestors.get(later)!.has(earlier);
  }
}
