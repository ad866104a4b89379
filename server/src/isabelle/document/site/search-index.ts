// The site's search by name. The command line writes the index, and the pages' script reads it.
import type { PageLink } from './frame';

export const SEARCH_INDEX_FILE = 'search-index.js';
export const SEARCH_INDEX_GLOBAL = 'isabelleThySearchIndex';

/** Stands for a name within those that come with it: `%_def`. */
export const OWN_NAME = '%';

export interface DeclaredName {
  readonly name: string;
  readonly kind: string;
  readonly anchor: string;
  /** The name in escapes, where that differs. */
  readonly spelling?: string;
  /** Its locale, or the datatype of a constructor. */
  readonly qualifier?: string;
  /** The names that come with it, between blanks. */
  readonly derived?: string;
}

/** `derived` counts in the index's list of that name, which starts with the empty one. */
type SearchEntry = readonly [
  name: string,
  kind: string,
  page: number,
  anchor: string,
  derived?: number,
  qualifier?: string,
  spelling?: string,
];

export interface SearchIndex {
  readonly pages: PageLink[];
  readonly derived: string[];
  readonly entries: SearchEntry[];
}

export class SearchIndexWriter {
  private readonly pages: PageLink[] = [];
  private readonly derived = new Map([['', 0]]);
  private readonly entries: SearchEntry[] = [];

  add(theory: PageLink, names: readonly DeclaredName[]): void {
    const { derived: lists, entries } = this;
    const page = this.pages.push(theory) - 1;
    entries.push([theory.name, 'theory', page, '']);
    for (const { name, kind, anchor, derived = '', qualifier = '', spelling = '' } of names) {
      if (!lists.has(derived)) lists.set(derived, lists.size);
      const details = [lists.get(derived)!, qualifier, spelling];
      while (details.length > 0 && !details.at(-1)) details.pop();
      entries.push([name, kind, page, anchor, ...(details as [number?, string?, string?])]);
    }
  }

  get script(): string {
    const index: SearchIndex = {
      pages: this.pages,
      derived: [...this.derived.keys()],
      entries: this.entries,
    };
    return `window.${SEARCH_INDEX_GLOBAL} = JSON.parse(${JSON.stringify(JSON.stringify(index))});\n`;
  }
}

export interface SearchResult {
  readonly name: string;
  readonly kind: string;
  readonly page: PageLink;
  readonly anchor: string;
}

const MAX_RESULTS = 60;

/**
 * Every word must occur in the name, with its theory and locale before it. Whole names come first, then their
 * beginnings. A derived name such as `f_def` is offered only where the declared one does not fit.
 */
export function search({ pages, derived, entries }: SearchIndex, query: string): SearchResult[] {
  const wanted = query.trim();
  const words = wanted.toLowerCase().split(/\s+/);
  const patterns = derived.map((list) => (list ? list.split(' ') : []));
  const ranked = entries.flatMap(
    ([declared, kind, pageIndex, anchor, list = 0, qualifier = '', spelling = '']) => {
      const page = pages[pageIndex];
      const prefixes =
        words.length > 1 || wanted.includes('.') ? [`${page.name}.`, `${page.name}.${qualifier}.`] : [''];
      const fits = (spellings: readonly string[]): boolean => {
        const text = spellings
          .flatMap((each) => prefixes.map((prefix) => prefix + each))
          .join(' ')
          .toLowerCase();
        return words.every((word) => text.includes(word));
      };
      const own = spelling ? [declared, spelling] : [declared];
      const mentionsIt = own.some((each) => wanted.toLowerCase().includes(each.toLowerCase()));
      const candidates = [OWN_NAME, ...(mentionsIt ? patterns[list] : [])];
      const spelt = (pattern: string): string[] =>
        own.map((each) => pattern.replaceAll(OWN_NAME, () => each));
      const fitting = candidates.map(spelt).filter(fits);
      return (fitting[0]?.[0] === declared ? fitting.slice(0, 1) : fitting).map((spellings) => {
        const [name] = spellings;
        const isWhole = spellings.some((each) => `.${wanted}`.endsWith(`.${each}`));
        const rank = isWhole ? 0 : name.toLowerCase().startsWith(words[0]) ? 1 : 2;
        return { rank, name, kind: name === declared ? kind : `from ${kind} ${declared}`, page, anchor };
      });
    },
  );
  return ranked.sort((a, b) => a.rank - b.rank || a.name.length - b.name.length).slice(0, MAX_RESULTS);
}
