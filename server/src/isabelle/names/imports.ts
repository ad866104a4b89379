import { perObject } from '../text/memo';
import { sameItems } from '../text/same-items';
import { CacheKey, rootKeys } from './cache-key';
import { ImportedTables } from './imported-tables';
import type { Summary, TheoryId } from './summary';

const versions = perObject<Summary, CacheKey>(() => new CacheKey());

/** All that a theory imports, directly or not. It remembers its answers, so edits of the importer cost nothing. */
export class Imports {
  readonly tables: ImportedTables;
  readonly keys = rootKeys();
  private readonly ranks: ReadonlyMap<TheoryId, number>;
  /** By rank, a bit for each theory that one is or imports. */
  private readonly ancestors: Uint32Array[] = [];
  private readonly lastBuiltin: number;
  private versions?: CacheKey[];

  constructor(
    /** Each theory comes after those that it imports; the built-in ones come first. */
    readonly summaries: readonly Summary[],
    private readonly parents: ReadonlyMap<Summary, readonly Summary[]>,
    /** False when an import is missing, here or further down, and no built-in theory stands for it. */
    readonly complete: boolean,
    /** The imports that are not at hand, as they are written. */
    readonly absent: readonly string[] = [],
  ) {
    this.tables = new ImportedTables(summaries);
    this.ranks = new Map(summaries.map(({ theory }, rank) => [theory, rank]));
    this.lastBuiltin = summaries.findLastIndex(({ theory }) => theory.id === '');
  }

  /** The same imports, with other versions of some of them. */
  revised(current: (summary: Summary) => Summary): Imports {
    const summaries = this.summaries.map(current);
    if (sameItems(summaries, this.summaries)) return this;
    const parents = [...this.parents].map(([child, named]) => [current(child), named.map(current)] as const);
    return new Imports(summaries, new Map(parents), this.complete);
  }

  /** What a theory sees that imports nothing but their importer. */
  above(importer: Summary): Imports {
    const parents = new Map(this.parents).set(importer, this.topmost());
    return new Imports([...this.summaries, importer], parents, this.complete);
  }

  /** Undefined for the importer. */
  summaryOf(theory: TheoryId): Summary | undefined {
    return this.summaries[this.rank(theory)];
  }

  /** The importer itself ranks last. */
  rank(theory: TheoryId): number {
    return this.ranks.get(theory) ?? this.summaries.length;
  }

  /** The theories that one is merged from: its imports, less those that another of them imports. */
  parentsOf(theory: TheoryId): readonly Summary[] {
    const summary = this.summaryOf(theory);
    const named = summary ? this.importsOf(summary) : this.topmost();
    return named.filter(
      (one) => !named.some((other) => other !== one && this.sees(other.theory, one.theory)),
    );
  }

  /** Whether `later` is or imports `earlier`. */
  sees(later: TheoryId, earlier: TheoryId): boolean {
    const from = later === earlier ? undefined : this.ranks.get(later);
    if (from === undefined) return true;
    const to = this.rank(earlier);
    return to < from && (this.ancestorsAt(from)[to >> 5] & (1 << (to & 31))) !== 0;
  }

  /**
   * Stands for an imported theory and all below it, and is the same for all its importers: a result about one of
   * its items holds for as long as this does.
   */
  versionOf(theory: TheoryId): CacheKey | undefined {
    if (!this.versions) {
      const known: CacheKey[] = (this.versions = []);
      for (const summary of this.summaries) {
        const parents = this.importsOf(summary).map((parent) => known[this.rank(parent.theory)]);
        known.push(parents.reduce((key, parent) => key.with(parent), versions(summary)));
      }
    }
    return this.versions[this.rank(theory)];
  }

  private ancestorsAt(rank: number): Uint32Array {
    const { ancestors } = this;
    for (let own = ancestors.length; own <= rank; own++) {
      const bits = new Uint32Array((own >> 5) + 1);
      bits[own >> 5] = 1 << (own & 31);
      // An import that closes a cycle comes later, and brings nothing.
      for (const { theory } of this.importsOf(this.summaries[own]))
        ancestors[this.rank(theory)]?.forEach((word, index) => (bits[index] |= word));
      ancestors.push(bits);
    }
    return ancestors[rank];
  }

  /** A theory with no import at hand rests on the last built-in one before it. */
  private importsOf(summary: Summary): readonly Summary[] {
    const named = summary.parents ?? this.parents.get(summary) ?? [];
    const below = Math.min(this.rank(summary.theory) - 1, this.lastBuiltin);
    return named.length > 0 || below < 0 ? named : [this.summaries[below]];
  }

  private topmost(): Summary[] {
    const imported = new Set(this.summaries.flatMap((summary) => this.importsOf(summary)));
    return this.summaries.filter((summary) => !imported.has(summary));
  }
}
