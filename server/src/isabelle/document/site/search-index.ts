// The site's search by name. The command line writes the index, and the pages' script reads it.

export const SEARCH_INDEX_FILE = 'search-index.js';
export const SEARCH_INDEX_GLOBAL = 'isabelleThySearchIndex';

/** `spelling` is the name in escapes, where that differs. */
export type SearchEntry = readonly [
  name: string,
  kind: string,
  page: number,
  anchor: string,
  spelling?: string,
];

export interface SearchIndex {
  readonly pages: { readonly href: string; readonly name: string }[];
  readonly entries: SearchEntry[];
}

const MAX_RESULTS = 60;

export function searchIndexScript(index: SearchIndex): string {
  return `window.${SEARCH_INDEX_GLOBAL} = JSON.parse(${JSON.stringify(JSON.stringify(index))});\n`;
}

/** Every word must occur in the name, with its theory before it. Whole names come first, then their beginnings. */
export function search({ pages, entries }: SearchIndex, query: string): SearchEntry[] {
  const wanted = query.trim();
  const words = wanted.toLowerCase().split(/\s+/);
  const ranked = entries.flatMap((entry) => {
    const [name, , page, , spelling = ''] = entry;
    const own = `${name} ${spelling}`.toLowerCase();
    const qualified = `${pages[page].name.toLowerCase()}.${own}`;
    if (!words.every((word) => (words.length > 1 || word.includes('.') ? qualified : own).includes(word)))
      return [];
    return { entry, rank: name === wanted || spelling === wanted ? 0 : own.startsWith(words[0]) ? 1 : 2 };
  });
  ranked.sort((a, b) => a.rank - b.rank || a.entry[0].length - b.entry[0].length);
  return ranked.slice(0, MAX_RESULTS).map(({ entry }) => entry);
}
