import { detach } from '../text/detach';
import { Recent } from '../text/memo';
import { CacheKey } from './cache-key';
import type { Summary } from './summary';
import { type Section, sectionOf, type Sections, wholeSectionOf } from './table';

/** A theory that is open for long forgets its answers when it has this many. */
const MAX_ANSWERS = 50_000;
const THEORIES_PER_RUN = 16;
/** What it costs to put a key into a table, in searches for one. */
const SEARCHES_PER_INSERTION = 3;
const NONE: readonly never[] = [];

type Items = readonly unknown[];

/** One section of a few theories. They are searched in turn, until that has cost as much as merging them. */
class Run {
  private parts: readonly Section<unknown>[];
  private budget: number;

  constructor(
    private readonly summaries: readonly Summary[],
    private readonly section: keyof Sections,
  ) {
    this.parts = summaries.map((summary) => sectionOf(summary, section)).filter(({ size }) => size > 0);
    this.budget = SEARCHES_PER_INSERTION * this.parts.reduce((total, { size }) => total + size, 0);
  }

  /** Gives `before` with its own items for the key after them. */
  after(before: Items, key: string): Items {
    if (this.parts.length > 1 && (this.budget -= this.parts.length) < 0) this.merge();
    let items = before;
    for (const part of this.parts) {
      const more = part.get(key);
      if (more) items = items.length === 0 ? more : items.concat(more);
    }
    return items;
  }

  private merge(): void {
    const merged = new Map<string, Items>();
    for (const summary of this.summaries)
      wholeSectionOf(summary, this.section).forEach((items, key) =>
        merged.set(key, merged.get(key)?.concat(items) ?? items),
      );
    this.parts = [merged];
    shared.charge(merged.size);
  }
}

const start = new CacheKey();
const shared = new Recent<CacheKey, Map<keyof Sections, Run>>(() => new Map());

/** Where a run ends depends on the theory alone, so importers of the same library have the same runs. */
function endsRun({ theory: { name } }: Summary): boolean {
  let sum = 0;
  for (let index = 0; index < name.length; index++) sum += name.charCodeAt(index);
  return name === 'Main' || sum % THEORIES_PER_RUN === 0;
}

/** The items of several summaries together, in the order of those. */
export class ImportedTables {
  private readonly sections = new Map<keyof Sections, { runs: Run[]; found: Map<string, Items> }>();

  constructor(private readonly summaries: readonly Summary[]) {}

  get<Name extends keyof Sections>(section: Name, key: string): readonly Sections[Name][] {
    let joined = this.sections.get(section);
    if (!joined) this.sections.set(section, (joined = { runs: this.runsOf(section), found: new Map() }));
    const { runs, found } = joined;
    let items = found.get(key);
    if (!items) {
      items = NONE;
      for (const run of runs) items = run.after(items, key);
      if (found.size === MAX_ANSWERS) found.clear();
      found.set(detach(key), items);
    }
    return items as Sections[Name][];
  }

  private runsOf(section: keyof Sections): Run[] {
    const { summaries } = this;
    const runs: Run[] = [];
    for (let first = 0, end = 1; end <= summaries.length; end++) {
      if (end < summaries.length && !endsRun(summaries[end - 1])) continue;
      const members = summaries.slice(first, end);
      const known = shared.get(members.reduce((key, summary) => key.with(summary), start));
      if (!known.has(section)) known.set(section, new Run(members, section));
      runs.push(known.get(section)!);
      first = end;
    }
    return runs;
  }
}
