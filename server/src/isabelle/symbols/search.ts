import { latexNames } from './latex';
import { nameOf } from './scan';
import type { SymbolEntry, SymbolTable } from './table';

// The symbols that published theories use most, roughly in order.
const COMMON = (
  'sub open close Rightarrow Longrightarrow in lambda and le forall equiv noteq exists longleftrightarrow ' +
  'longrightarrow lbrakk rbrakk rightarrow not subseteq sup And or union notin inter times circ langle rangle ' +
  'turnstile ge alpha beta sigma tau phi cdot comment dots Union Sum term emph item infinity bottom top'
).split(' ');
const ranks = new Map(COMMON.map((name, rank) => [name, rank]));

export function usageRank(name: string): number {
  return ranks.get(name) ?? COMMON.length;
}

/** The symbols that a glyph, an abbreviation, a group, or part of its own or LaTeX's name may mean, best first. */
export function searchSymbols(table: SymbolTable, query: string): SymbolEntry[] {
  const name = query.replace(/^\\<?\^?(?=[A-Za-z])(.*?)>?$/, '$1');
  const lower = name.toLowerCase();
  const tests: ((entry: SymbolEntry, entryName: string) => boolean)[] = [
    (entry) => entry.symbol === query || entry.glyph === query,
    (entry, entryName) => entryName === name || entry.abbrevs.includes(query),
    (_, entryName) => latexNames.get(entryName)?.includes(name) === true,
    (entry) => entry.glyph !== undefined && query.includes(entry.glyph),
    (_, entryName) => entryName.startsWith(name),
    (_, entryName) => latexNames.get(entryName)?.some((other) => other.startsWith(name)) === true,
    (_, entryName) => entryName.toLowerCase().includes(lower),
    (entry) => entry.groups.some((group) => group.toLowerCase() === lower),
  ];
  return table.entries
    .map((entry) => {
      const entryName = nameOf(entry.symbol);
      return {
        entry,
        closeness: tests.findIndex((test) => test(entry, entryName)),
        usage: usageRank(entryName),
      };
    })
    .filter(({ closeness }) => closeness >= 0)
    .sort((a, b) => a.closeness - b.closeness || a.usage - b.usage)
    .map(({ entry }) => entry);
}
