import { type Space, SPACES } from './declarations/reading';
import { detach } from '../text/detach';
import { delimitersOf, productionOf } from '../outer/mixfix';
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
  /** By space and first letter, of the name and of its path, in lower case; latest first. */
  initials: Binding;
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

/** A datatype gives over a hundred names; a theory with more than this many gets no further derived ones. */
const MAX_BINDINGS = 200_000;
const NONE: readonly never[] = [];

export function bindingsOf(entry: Entry, withDerived = true): Binding[] {
  const bind = (space: Space, name: string, isDerived: boolean): Binding => {
    if (!entry.path && !name.includes('.')) return { entry, space, name, path: NONE, isDerived };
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

type Groups = { [Section in keyof Sections]: ReadonlyMap<string, readonly Sections[Section][]> };

const BUILDERS: { [Section in keyof Sections]: (summary: Summary) => Groups[Section] } = {
  bindings: (summary) => grouped(allBindings(summary), ({ name }) => name),
  initials: (summary) =>
    grouped(allBindings(summary).toReversed(), ({ space, name, path }) =>
      path.length === 0
        ? initialKey(space, name)
        : new Set([initialKey(space, name), initialKey(space, path[0])]),
    ),
  links: ({ links }) =>
    grouped(links, ({ region, within }) => (within ? '' : baseOf(region?.locale?.name ?? ''))),
  hidings: ({ hidings }) => grouped(hidings, ({ name }) => baseOf(name)),
  unbundlings: ({ unbundlings }) => grouped(unbundlings, ({ bundle }) => baseOf(bundle)),
  rules: ({ rules }) =>
    grouped(rules, (rule) => new Set(delimitersOf(productionOfRule(rule)).map((text) => firstSymbol(text)))),
  notations: ({ rules }) => grouped(rules, ({ subject }) => baseOf(subject)),
};

export function initialKey(space: Space, name: string): string {
  return space + name.charAt(0).toLowerCase();
}

const tables = new WeakMap<Summary, Partial<Groups> & { all?: Binding[] }>();

function tableOf(summary: Summary): Partial<Groups> & { all?: Binding[] } {
  if (!tables.has(summary)) tables.set(summary, {});
  return tables.get(summary)!;
}

/** In order of declaration. */
export function allBindings(summary: Summary): readonly Binding[] {
  const table = tableOf(summary);
  if (table.all) return table.all;
  const all: Binding[] = [];
  for (const entry of summary.entries)
    for (const binding of bindingsOf(entry, all.length < MAX_BINDINGS)) all.push(binding);
  return (table.all = all);
}

/** A summary's items by unqualified name. Built when first asked for: in a large workspace, most never are. */
export function sectionOf<Section extends keyof Sections>(
  summary: Summary,
  section: Section,
): Groups[Section] {
  const table: Partial<Groups> = tableOf(summary);
  return (table[section] ??= BUILDERS[section](summary));
}

/** The items of several summaries together, in the order of those. */
export class Tables {
  private readonly sections = new Map<
    keyof Sections,
    { parts: Groups[keyof Sections][]; found: Map<string, unknown[]> }
  >();

  constructor(private readonly summaries: readonly Summary[]) {}

  get<Section extends keyof Sections>(section: Section, key: string): readonly Sections[Section][] {
    if (!this.sections.has(section)) {
      const parts = this.summaries
        .map((summary) => sectionOf(summary, section))
        .filter(({ size }) => size > 0);
      this.sections.set(section, { parts, found: new Map() });
    }
    const { parts, found } = this.sections.get(section)!;
    let items = found.get(key);
    if (!items) {
      found.set(detach(key), (items = []));
      for (const part of parts) for (const item of part.get(key) ?? NONE) items.push(item);
    }
    return items as Sections[Section][];
  }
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
