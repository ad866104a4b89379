// Searches the names of all indexed theories.
import type { Entry, Summary } from '../../isabelle/names/summary';
import { firstIndex } from '../../isabelle/ranges';

/** A theory's names as one string, which `indexOf` searches far faster than a loop could. */
interface Haystack {
  /** In lower case, each between two line feeds. */
  readonly names: string;
  readonly starts: Int32Array;
  /** For each name, a bit for each letter in it. */
  readonly letters: Int32Array;
}

const haystacks = new WeakMap<Summary, Haystack>();

function lettersOf(text: string, start: number, end: number): number {
  let bits = 0;
  for (let offset = start; offset < end; offset++) bits |= 1 << (text.charCodeAt(offset) & 31);
  return bits;
}

export function haystackOf(summary: Summary): Haystack {
  let haystack = haystacks.get(summary);
  if (haystack) return haystack;
  const lowered = summary.entries.map(({ name }) => name.toLowerCase());
  const names = ['', ...lowered, ''].join('\n');
  const starts = new Int32Array(lowered.length + 1).fill(1);
  const letters = new Int32Array(lowered.length);
  lowered.forEach((name, index) => {
    starts[index + 1] = starts[index] + name.length + 1;
    letters[index] = lettersOf(names, starts[index], starts[index + 1] - 1);
  });
  haystacks.set(summary, (haystack = { names, starts, letters }));
  return haystack;
}

/** Equal names first, then those that start with the query, hold it, or hold its letters in order. Case is ignored. */
export function searchNames(summaries: readonly Summary[], query: string, limit: number): Entry[] {
  const qualifiers = query.toLowerCase().replace(/\s+/g, '').split('.');
  const word = qualifiers.pop()!;
  const qualified = ({ theory, owner, region }: Entry): boolean =>
    qualifiers.every((name) =>
      [theory.name, owner, region?.locale?.name].some((own) => own?.toLowerCase() === name),
    );
  const [equal, starting, holding]: Entry[][] = [[], [], []];
  for (const summary of summaries) {
    const { names, starts } = haystackOf(summary);
    for (let from = 0; equal.length < limit;) {
      // Once a worse kind of match cannot make the list, it is no longer looked for.
      const anchored = word === '' || equal.length + starting.length + holding.length >= limit;
      const exact = equal.length + starting.length >= limit;
      const at = names.indexOf(`${anchored ? '\n' : ''}${word}${exact ? '\n' : ''}`, from) + Number(anchored);
      if (at < 1 || at >= names.length) break;
      const index = firstIndex(starts.length, (each) => starts[each] > at) - 1;
      const entry = summary.entries[index];
      const next = starts[index + 1];
      if (qualified(entry))
        (at > starts[index] ? holding : at + word.length + 1 === next ? equal : starting).push(entry);
      from = next - 1;
    }
  }
  const byLength = (a: Entry, b: Entry): number => a.name.length - b.name.length;
  const found = new Set([...equal, ...starting.sort(byLength), ...holding.sort(byLength)]);
  for (const entry of scattered(summaries, word)) {
    if (found.size >= limit) break;
    if (qualified(entry)) found.add(entry);
  }
  return [...found].slice(0, limit);
}

function* scattered(summaries: readonly Summary[], word: string): Generator<Entry> {
  const wanted = lettersOf(word, 0, word.length);
  for (const summary of summaries) {
    const { names, starts, letters } = haystackOf(summary);
    for (let index = 0; index < letters.length; index++) {
      if ((letters[index] & wanted) !== wanted) continue;
      let matched = 0;
      for (let offset = starts[index]; offset < starts[index + 1] && matched < word.length; offset++)
        if (names.charCodeAt(offset) === word.charCodeAt(matched)) matched++;
      if (matched === word.length) yield summary.entries[index];
    }
  }
}
