// The library's notation, for when Isabelle's sources are not there. `scripts/notation.mjs` makes the table.
import table from '../../../../symbols/notation.tsv?raw';
import type { DeclarationKind } from './declarations/reading';
import { isTypeNotation } from './items';
import { type Entry, Summary } from './summary';
import type { Mixfix } from '../outer/mixfix';

/** `core` is what Pure declares in ML, which no theory file shows. */
export type Part = 'core' | 'Pure' | 'Main' | 'Complex_Main';

/** One piece of notation. `part` is the first that has it; an `active` rule is in force without its bundle.
 * A `qualified` name alone means something else, or nothing. */
export const COLUMNS = [
  ...['part', 'theory', 'kind', 'name', 'type', 'form', 'template', 'priorities', 'priority', 'mode'],
  ...['bundle', 'active', 'qualified', 'constant', 'pattern', 'replacement'],
] as const;

export type Row = Record<(typeof COLUMNS)[number], string>;

let parts: Map<string, Summary[]> | undefined;

export function builtinSummaries(part: Part): readonly Summary[] {
  return (parts ??= readTable()).get(part) ?? [];
}

function readTable(): Map<string, Summary[]> {
  const found = new Map<string, Summary[]>();
  const lines = table.split('\n').slice(1).filter(Boolean);
  lines.forEach((line, position) => {
    const cells = line.split('\t');
    const row = Object.fromEntries(COLUMNS.map((column, index) => [column, cells[index] ?? ''])) as Row;
    const summaries = found.get(row.part) ?? [];
    found.set(row.part, summaries);
    if (summaries.at(-1)?.name !== row.theory) summaries.push(new Summary(row.theory, ''));
    addRow(summaries.at(-1)!, row, position);
  });
  return found;
}

function addRow(theory: Summary, row: Row, position: number): void {
  const range = { start: position, end: position };
  const item = { theory, from: 0, ...range };
  const kind = row.kind as DeclarationKind;
  let entry: Entry | undefined = theory.entries.find(
    (known) => known.name === row.name && known.kind === kind,
  );
  if (!entry) {
    theory.entries.push(
      (entry = {
        ...item,
        name: row.name,
        kind,
        statement: range,
        type: row.type || undefined,
        qualifiedOutside: row.qualified ? range : undefined,
      }),
    );
    if (row.constant) theory.translations.push({ left: row.name, right: row.constant, isDependency: true });
    if (row.pattern)
      theory.translations.push({ left: row.pattern, right: row.replacement, isDependency: false });
  }
  const mixfix: Mixfix = {
    form: row.form as Mixfix['form'],
    template: row.template,
    priorities: row.priorities ? row.priorities.split(',').map(Number) : [],
    priority: row.priority ? Number(row.priority) : undefined,
  };
  const space = isTypeNotation(entry) ? 'type' : 'constant';
  const rule = { ...item, subject: row.name, space, mixfix, mode: row.mode, removes: false, entry } as const;
  if (row.active) theory.rules.push(rule);
  for (const bundle of row.bundle.split(' ').filter(Boolean))
    theory.rules.push({ ...rule, region: { ...range, bundle } });
}
