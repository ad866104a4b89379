import { detach } from '../text/detach';
import { perObject } from '../text/memo';
import { CacheKey } from './cache-key';
import type { Summary } from './summary';
import { type Section, sectionOf, type Sections } from './table';

/** A shared table outlives its users, so it forgets its answers when it has this many. */
const MAX_ANSWERS = 50_000;
const NONE: readonly never[] = [];

const start = new CacheKey();
const shared = perObject<CacheKey, { tables?: ImportedTables }>(() => ({}));

/** The items of several summaries together, in the order of those. */
export class ImportedTables {
  private readonly sections = new Map<
    keyof Sections,
    { parts: Section<unknown>[]; found: Map<string, readonly unknown[]> }
  >();

  private constructor(
    private readonly summaries: readonly Summary[],
    private readonly base?: ImportedTables,
  ) {}

  /** Most theories start with the hundred up to `Main`, and share the answers about those. */
  static of(summaries: readonly Summary[]): ImportedTables {
    const library = summaries.slice(0, summaries.findIndex(({ theory }) => theory.name === 'Main') + 1);
    if (library.length === 0) return new ImportedTables(summaries);
    const known = shared(library.reduce((key, summary) => key.with(summary), start));
    return new ImportedTables(
      summaries.slice(library.length),
      (known.tables ??= new ImportedTables(library)),
    );
  }

  get<Name extends keyof Sections>(section: Name, key: string): readonly Sections[Name][] {
    let joined = this.sections.get(section);
    if (!joined) {
      const parts = this.summaries
        .map((summary) => sectionOf(summary, section))
        .filter(({ size }) => size > 0);
      this.sections.set(section, (joined = { parts, found: new Map() }));
    }
    const { parts, found } = joined;
    let items = found.get(key);
    if (!items) {
      items = this.base?.get(section, key) ?? NONE;
      for (const part of parts) {
        const more = part.get(key);
        if (more) items = items.concat(more);
      }
      if (found.size === MAX_ANSWERS) found.clear();
      found.set(detach(key), items);
    }
    return items as Sections[Name][];
  }
}
