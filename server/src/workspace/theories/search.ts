// Searches the names of all indexed theories.
import type { Entry, Summary } from '../../isabelle/names/summary';
import { standsAt } from '../../isabelle/text/chars';
import { perObject } from '../../isabelle/text/memo';

/** Best first. */
const enum Match {
  Equal,
  Start,
  Inside,
  Scattered,
  None,
}

/** A theory's names, packed so that a search touches little memory. */
interface Haystack {
  /** In lower case, one after the other. */
  readonly names: string;
  readonly starts: Int32Array;
  /** For each name, a bit for each letter in it. */
  readonly letters: Int32Array;
}

function lettersOf(text: string, start: number, end: number): number {
  let bits = 0;
  for (let offset = start; offset < end; offset++) bits |= 1 << (text.charCodeAt(offset) & 31);
  return bits;
}

/** Done while indexing, so that the first search is as fast as any. */
export function indexNames(summary: Summary): void {
  haystackOf(summary);
}

const haystackOf = perObject(({ entries }: Summary): Haystack => {
  // The one letter whose lower case is longer would shift the names after it.
  const names = entries
    .map(({ name }) => name)
    .join('')
    .replaceAll('İ', 'I')
    .toLowerCase();
  const starts = new Int32Array(entries.length + 1);
  const letters = new Int32Array(entries.length);
  entries.forEach(({ name }, index) => {
    starts[index + 1] = starts[index] + name.length;
    letters[index] = lettersOf(names, starts[index], starts[index + 1]);
  });
  return { names, starts, letters };
});

/** Equal names first, then those that start with the query, hold it, or hold its letters in order. Case is ignored. */
export function searchNames(summaries: readonly Summary[], query: string, limit: number): Entry[] {
  const qualifiers = query.toLowerCase().replace(/\s+/g, '').split('.');
  const word = qualifiers.pop()!;
  const qualified = ({ theory, owner, region }: Entry): boolean =>
    qualifiers.every((name) =>
      [theory.name, owner, region?.locale?.name].some((own) => own?.toLowerCase() === name),
    );
  const wanted = lettersOf(word, 0, word.length);
  const found: Entry[][] = [[], [], [], []];
  // Once a kind of match cannot make the list any more, it is no longer looked for.
  let worst = Match.Scattered;
  for (const summary of summaries) {
    const { names, starts, letters } = haystackOf(summary);
    for (let index = 0; index < letters.length; index++) {
      if ((letters[index] & wanted) !== wanted) continue;
      const match = matchOf(names, starts[index], starts[index + 1], word, worst);
      if (match > worst || !qualified(summary.entries[index])) continue;
      found[match].push(summary.entries[index]);
      while (
        found.slice(0, worst + 1).reduce((count, { length }) => count + length, 0) >= limit &&
        worst >= 0
      )
        worst--;
    }
  }
  return found.flatMap((entries) => entries.sort((a, b) => a.name.length - b.name.length)).slice(0, limit);
}

function matchOf(names: string, start: number, end: number, word: string, worst: Match): Match {
  if (end - start < word.length || (worst === Match.Equal && end - start > word.length)) return Match.None;
  if (standsAt(names, start, word)) return end - start === word.length ? Match.Equal : Match.Start;
  if (worst <= Match.Start) return Match.None;
  let matched = 0;
  for (let offset = start; offset < end && matched < word.length; offset++)
    if (names.charCodeAt(offset) === word.charCodeAt(matched)) matched++;
  if (matched < word.length) return Match.None;
  for (let offset = start + 1; offset + word.length <= end; offset++)
    if (standsAt(names, offset, word)) return Match.Inside;
  return Match.Scattered;
}
