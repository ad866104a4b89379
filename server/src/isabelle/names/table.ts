import { type Space, SPACES } from '../commands/reading';
import { delimitersOf, productionOf } from '../notation/mixfix';
import { builtinSymbols } from '../symbols/builtin';
import { symbolEnd } from '../symbols/scan';
import {
  baseOf,
  type Entry,
  type Hiding,
  type Link,
  type Rule,
  type Summary,
  type Unbundling,
} from './summary';

/** One name that an entry gives: its own, or a derived one. */
export interface Binding {
  readonly entry: Entry;
  readonly space: Space;
  /** The part after the last dot. */
  readonly name: string;
  /** The qualifiers that may not be left out. */
  readonly path: readonly string[];
  readonly isDerived: boolean;
}

export interface Sections {
  /** By name. */
  bindings: Binding;
  /** By the locale that they extend; the others under the empty string. */
  links: Link;
  hidings: Hiding;
  /** By bundle. */
  unbundlings: Unbundling;
  /** By the first symbol of each delimiter. */
  rules: Rule;
  /** By subject. */
  notations: Rule;
}

/** A summary's items by unqualified name. */
export type Groups = { readonly [Section in keyof Sections]: Map<string, Sections[Section][]> };

interface Table extends Groups {
  /** Latest first. */
  readonly all: readonly Binding[];
}

/** A datatype gives over a hundred names; a theory with more than this many gets no further derived ones. */
const MAX_BINDINGS = 200_000;
const NO_PATH: readonly string[] = [];

export function bindingsOf(entry: Entry, withDerived = true): Binding[] {
  const bind = (space: Space, name: string, isDerived: boolean): Binding => {
    if (!entry.path && !name.includes('.')) return { entry, space, name, path: NO_PATH, isDerived };
    const path = (entry.path ? `${entry.path}.${name}` : name).split('.');
    return { entry, space, name: path.pop()!, path, isDerived };
  };
  const bindings = [bind(SPACES[entry.kind], entry.name, false)];
  if (withDerived)
    for (const space in entry.derived)
      for (const pattern of entry.derived[space as Space]!)
        bindings.push(bind(space as Space, pattern.split('%').join(entry.name), true));
  return bindings;
}

export function fullName({ path, name }: Binding): string {
  return [...path, name].join('.');
}

export function firstSymbol(text: string, offset = 0): string {
  return text.slice(offset, symbolEnd(text, offset));
}

const productions = new WeakMap<Rule, ReturnType<typeof productionOf>>();

export function productionOfRule(rule: Rule): ReturnType<typeof productionOf> {
  // Templates are kept encoded, so any symbol table reads them alike.
  if (!productions.has(rule)) productions.set(rule, productionOf(rule.mixfix, builtinSymbols));
  return productions.get(rule)!;
}

const tables = new WeakMap<Summary, Table>();

/** Built when first asked for: most theories of a large workspace never are. */
export function tableOf(summary: Summary): Table {
  let table = tables.get(summary);
  if (!table) tables.set(summary, (table = buildTable(summary)));
  return table;
}

function buildTable({ entries, links, hidings, unbundlings, rules }: Summary): Table {
  const all: Binding[] = [];
  for (const entry of entries) all.push(...bindingsOf(entry, all.length < MAX_BINDINGS));
  return {
    bindings: grouped(all, ({ name }) => name),
    all: all.reverse(),
    links: grouped(links, ({ region, within }) => (within ? '' : baseOf(region?.locale?.name ?? ''))),
    hidings: grouped(hidings, ({ name }) => baseOf(name)),
    unbundlings: grouped(unbundlings, ({ bundle }) => baseOf(bundle)),
    rules: grouped(
      rules,
      (rule) => new Set(delimitersOf(productionOfRule(rule)).map((text) => firstSymbol(text))),
    ),
    notations: grouped(rules, ({ subject }) => baseOf(subject)),
  };
}

export function grouped<T>(items: readonly T[], keysOf: (item: T) => string | Set<string>): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  const add = (key: string, item: T): void => {
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  };
  for (const item of items) {
    const keys = keysOf(item);
    if (typeof keys === 'string') add(keys, item);
    else for (const key of keys) add(key, item);
  }
  return groups;
}
