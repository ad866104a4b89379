// The text form of the built-in summaries. Each line is a word and its value:
//   theory NAME PARENT…     starts a theory
//   derived JSON            a list of derived names, numbered from 0 within the part
//   command JSON            the items of one command, without the fields that have their defaults
//   facts REGION NAME…      facts with no more to them than a name and a region (-1 for none)
import type { Derived } from './declarations/reading';
import { entryOf } from './items';
import { type Contents, contentsFrom, type Entry, LISTS, type Region, type Summary } from './summary';

/** An item in which regions, entries and derived names are given by number. */
export type Row = Record<string, unknown>;

export const REGION_FIELDS = ['parent', 'region', 'within', 'qualifiedOutside'] as const;

export const DEFAULTS: Partial<Record<keyof Contents, Row>> = {
  regions: { isBlock: true, isExperiment: false },
  entries: { kind: 'constant' },
  links: { optionalPrefix: false, isImport: true, arguments: [], named: [] },
  rules: { space: 'constant', mode: '', removes: false, isSyntax: false },
  unbundlings: { reversed: false },
  hidings: { space: 'constant', open: true },
  translations: { parses: true, prints: true, removes: false },
};

/** `earlier` are the theories that these may import. */
export function readSummaries(text: string, earlier: readonly Summary[]): Summary[] {
  const known = new Map(earlier.map((summary) => [summary.theory.name, summary]));
  const summaries: Summary[] = [];
  const derived: Derived[] = [];
  let command = 0;
  for (const line of text.split('\n')) {
    const blank = line.indexOf(' ');
    const [word, value] = [line.slice(0, blank), line.slice(blank + 1)];
    command += 2;
    if (word === 'facts') addFacts(summaries.at(-1)!, command, value.split(' '));
    else if (word === 'command') addCommand(summaries.at(-1)!, command, JSON.parse(value), derived);
    else if (word === 'derived') derived.push(JSON.parse(value));
    else if (word === 'theory') {
      const [name, ...imports] = value.split(' ');
      const parents = imports.flatMap((parent) => known.get(parent) ?? []);
      summaries.push({ theory: { name, id: '' }, ...contentsFrom(() => []), parents });
      known.set(name, summaries.at(-1)!);
    }
  }
  return summaries;
}

function addFacts(
  { theory, regions, entries }: Summary,
  command: number,
  [region, ...names]: string[],
): void {
  const context = { theory, command, from: command + 1, region: regions[Number(region)] };
  for (const name of names)
    (entries as Entry[]).push(entryOf({ name, kind: 'fact', start: 0, end: 0 }, context));
}

function addCommand(
  summary: Summary,
  command: number,
  rows: Partial<Record<keyof Contents, Row[]>>,
  derived: readonly Derived[],
): void {
  const { theory, regions, entries } = summary;
  const firstEntry = entries.length;
  for (const list of LISTS)
    for (const row of rows[list] ?? []) {
      const item: Row = { theory, command, offset: 0, length: 0, from: command, ...DEFAULTS[list], ...row };
      for (const field of REGION_FIELDS) if (field in row) item[field] = regions[row[field] as number];
      if (list === 'regions')
        item.locale = localeOf(item as unknown as Region, row.locale as string | undefined);
      if ('derived' in row) item.derived = derived[row.derived as number];
      if ('entry' in row) {
        const entry = entries[firstEntry + (row.entry as number)];
        Object.assign(item, { entry, subject: entry.name, type: entry.type });
      }
      // Made like any other entry, so that all have one hidden class.
      const entry = list === 'entries' && (item as unknown as Entry);
      (summary[list] as unknown as unknown[]).push(
        entry ? entryOf({ ...entry, start: 0, end: 0 }, entry) : item,
      );
    }
}

function localeOf({ command, parent }: Region, name: string | undefined): Region['locale'] {
  return name === undefined ? parent?.locale : name === '-' ? undefined : { name, command };
}
