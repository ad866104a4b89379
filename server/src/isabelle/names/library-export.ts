// What the prover says of its own library beyond what the sources show, and what differs between releases.
// `scripts/library.mjs` makes the table. Each section is read when first asked for, and has rows of these columns:
//   exported SPACE    full name, name as printed: declared by ML, or by a package in a way that we do not follow
//   earlier SPACE     the same, and a constant's type: gone from the release that `library.txt` is made from
//   differing SPACE   a name with no more than the qualifier that it needs, or a delimiter, that is not the same in all releases
//   arities           type, class, and a sort for each argument
import table from '../../../../symbols/library-export.txt?raw';
import { grouped } from '../text/grouped';
import { memoized } from '../text/memo';
import type { Space } from './declarations/reading';
import { baseOf } from './summary';

export interface ExportedName {
  readonly theory: string;
  /** The parts of the full name after the theory's. */
  readonly parts: readonly string[];
  /** The parts that Isabelle prints. */
  readonly printed: readonly string[];
  readonly isEarlier: boolean;
  readonly type?: string;
}

/** With full names. */
export interface ExportedArity {
  readonly class: string;
  readonly argumentSorts: readonly (readonly string[])[];
}

function rowsOf(section: string): string[][] {
  const heading = `\n[${section}]\n`;
  const start = table.indexOf(heading);
  if (start < 0) return [];
  const rows = table.slice(start + heading.length, table.indexOf('\n\n', start + 1));
  return rows.split('\n').map((row) => row.split('\t'));
}

const namesIn = memoized((space) => {
  const names = ['exported', 'earlier'].flatMap((section) =>
    rowsOf(`${section} ${space}`).map(([full, printed, type]): ExportedName => {
      const [theory, ...parts] = full.split('.');
      const isEarlier = section === 'earlier';
      return { theory, parts, printed: (printed || baseOf(full)).split('.'), isEarlier, type };
    }),
  );
  return grouped(names, ({ parts }) => parts.at(-1)!);
});

/** By unqualified name. */
export function exportedNames(space: Space): ReadonlyMap<string, readonly ExportedName[]> {
  return namesIn(space);
}

const differing = memoized((space) => new Set(rowsOf(`differing ${space}`).flat()));

/** Whether some release lacks a name that another has, or gives a delimiter other priorities. */
export function differsByRelease(space: Space | 'syntax', name: string): boolean {
  const names = differing(space);
  if (space === 'syntax' || !name.includes('.')) return names.has(name);
  return names.has(baseOf(name)) || names.has(name.split('.').slice(-2).join('.'));
}

let arities: Map<string, string[][]> | undefined;

/** All classes that `Complex_Main` puts a type in, their superclasses too. The type is given by its full name. */
export function exportedArities(type: string): ExportedArity[] {
  arities ??= grouped(rowsOf('arities'), ([name]) => name);
  return (arities.get(type) ?? []).map(([, name, ...sorts]) => ({
    class: name,
    argumentSorts: sorts.map((sort) => sort.split(',').filter(Boolean)),
  }));
}
