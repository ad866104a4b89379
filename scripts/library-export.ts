// Writes what the prover's export has beyond the sources, and what differs between releases.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Space } from '../server/src/isabelle/names/declarations/reading';
import type { NameScope } from '../server/src/isabelle/names/name-scope';
import { searchSummaries } from '../server/src/isabelle/names/resolve';
import { baseOf } from '../server/src/isabelle/names/summary';
import { type Binding, bindingsIn, productionOfRule } from '../server/src/isabelle/names/table';
import { scopeAtEnd } from '../server/src/isabelle/names/theory-in-context';
import { delimitersOf } from '../server/src/isabelle/outer/mixfix';
import { libraryContext, notice } from './library-table';
import { inferredFields } from './library-types';

const SPACES: Record<string, Space> = {
  fact: 'fact',
  const: 'constant',
  type: 'type',
  class: 'locale',
  method: 'method',
  attribute: 'attribute',
};
const COMPARED: Space[] = ['fact', 'constant', 'type', 'locale', 'bundle'];

/** `exported` holds the export in `library/`, and the sources that it is from in `Isabelle/`. */
export async function exportTable(
  latestHome: string,
  exported: string,
  olderHomes: string[],
): Promise<string> {
  const scopes: NameScope[] = [];
  for (const home of [latestHome, join(exported, 'Isabelle'), ...olderHomes])
    scopes.push(scopeAtEnd(await libraryContext(home, 'Complex_Main')));
  const [latest, own, ...older] = scopes;
  const sections = new Map<string, Set<string>>();
  const add = (section: string, ...row: (string | undefined)[]): void =>
    void sections.set(section, (sections.get(section) ?? new Set<string>()).add(row.join('\t').trimEnd()));
  const has = (scope: NameScope, space: Space, name: string): boolean =>
    searchSummaries(scope, space, name).length > 0;

  for (const [kind, name, printed] of rowsOf(exported, 'names')) {
    // Pure's types have no qualifier.
    const full = name.includes('.') ? name : `Pure.${name}`;
    const space = SPACES[kind];
    if (printed.startsWith('??.')) continue;
    const row = [full, printed === baseOf(full) ? '' : printed];
    const [read] = searchSummaries(own, space, printed);
    if (!read) add(`exported ${space}`, ...row);
    else if (!has(latest, space, printed)) add(`earlier ${space}`, ...row, typeOf(own, read));
  }
  for (const scope of older)
    for (const binding of declared(scope, 'constant')) {
      const { name, entry, isDerived } = binding;
      const isGone = has(scope, 'constant', name) && ![latest, own].some((one) => has(one, 'constant', name));
      if (isGone && !isDerived)
        add('earlier constant', `${entry.theory.name}.${name}`, '', typeOf(scope, binding));
    }

  for (const space of COMPARED) {
    const all = scopes.map((scope) => declared(scope, space));
    const names = all.map(
      (bindings) => new Set(bindings.map(({ path, name }) => [...path.slice(-1), name].join('.'))),
    );
    // Names such as `simps` say nothing without their qualifier.
    const generic = new Set(all.flat().flatMap(({ path, name }) => (path.length > 0 ? name : [])));
    const gone = [...(sections.get(`earlier ${space}`) ?? [])].map((row) => {
      const [full] = row.split('\t');
      return generic.has(baseOf(full)) ? full.split('.').slice(-2).join('.') : baseOf(full);
    });
    for (const name of [...notInAll(names), ...gone]) add(`differing ${space}`, name);
  }
  for (const production of notInAll(scopes.map(productionsOf)))
    for (const delimiter of JSON.parse(production).delimiters) add('differing syntax', delimiter);
  for (const [type, name, sorts] of rowsOf(exported, 'arities'))
    add('arities', type, name, ...(sorts?.match(/[^{} ]+/g) ?? []));

  const text = [...sections.keys()]
    .sort()
    .map((name) => `[${name}]\n${[...sections.get(name)!].join('\n')}\n\n`);
  return `${notice('The names and arities that only the prover tells of, and what differs between releases.')}\n\n${text.join('')}`;
}

function rowsOf(exported: string, name: string): string[][] {
  const text = gunzipSync(readFileSync(join(exported, 'library', `${name}.tsv.gz`))).toString();
  return text
    .trim()
    .split('\n')
    .map((row) => row.split('\t'));
}

function declared({ imports }: NameScope, space: Space): Binding[] {
  return imports.summaries
    .flatMap((summary) => bindingsIn(summary, space))
    .filter((one) => one.space === space && one.entry.kind !== 'syntax' && !one.entry.within)
    .filter(({ entry }) => entry.kind !== 'parameter');
}

function typeOf({ imports }: NameScope, { entry, space, isDerived }: Binding): string | undefined {
  if (space !== 'constant' || isDerived || entry.region?.locale) return undefined;
  return entry.definition?.form === 'equations' ? inferredFields(imports, entry).type : entry.type;
}

/** The operators of constants with their priorities, where every release has the operator. */
function productionsOf({ imports }: NameScope): Set<string> {
  const rules = imports.summaries
    .flatMap(({ rules }) => rules)
    .filter(({ removes, mixfix, isSyntax }) => !removes && !isSyntax && mixfix.form.startsWith('infix'));
  return new Set(
    rules.map(productionOfRule).map((one) => JSON.stringify({ delimiters: delimitersOf(one), ...one })),
  );
}

function notInAll(sets: readonly Set<string>[]): string[] {
  const all = new Set(sets.flatMap((set) => [...set]));
  return [...all].filter((name) => !sets.every((set) => set.has(name))).sort();
}
