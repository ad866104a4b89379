import type { Named } from '../header';
import type { Entry, Link, Summary } from './summary';
import { type Groups, type Sections, tableOf } from './table';

const NONE: readonly never[] = [];

/** All that a theory imports, directly or not. It remembers its answers, so edits of the importer cost nothing. */
export class Imports {
  /** The locales that imported links and regions name. */
  readonly locales = new Map<Link | Named, Entry | undefined>();
  private readonly ranks: ReadonlyMap<Summary, number>;
  private tables?: readonly Groups[];
  private readonly found = new Map<string, readonly unknown[]>();
  private readonly ancestors = new Map<Summary, ReadonlySet<Summary>>();

  constructor(
    /** Each theory comes after those that it imports. */
    readonly summaries: readonly Summary[],
    private readonly parents: ReadonlyMap<Summary, readonly Summary[]>,
    /** False when an import's notation is unknown. */
    readonly complete: boolean,
  ) {
    this.ranks = new Map(summaries.map((summary, rank) => [summary, rank]));
  }

  /** The importer itself ranks last. */
  rank(summary: Summary): number {
    return this.ranks.get(summary) ?? this.summaries.length;
  }

  /** In order of declaration. */
  get<Section extends keyof Sections>(section: Section, key: string): readonly Sections[Section][] {
    const memo = `${section} ${key}`;
    let items = this.found.get(memo);
    if (!items) {
      const gathered: Sections[Section][] = [];
      for (const table of (this.tables ??= this.summaries.map(tableOf)))
        for (const item of table[section].get(key) ?? NONE) gathered.push(item);
      this.found.set(memo, (items = gathered));
    }
    return items as Sections[Section][];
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
