import { type Space, SPACES } from './declarations/reading';
import { perObject } from './cache-key';
import { firstIndex } from '../text/ranges';
import { detach } from '../text/detach';
import { productionOf } from '../outer/mixfix';
import { builtinSymbols } from '../symbols/builtin';
import {
  baseOf,
  type CommandKey,
  type Contents,
  contentsFrom,
  itemsOf,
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
  /** By space and first letter, of the name and of its path, in lower case. */
  initials: Binding;
  /** By the locale that they extend; the others under the empty string. */
  links: Link;
  hidings: Hiding;
  /** By bundle. */
  unbundlings: Unbundling;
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

/** Templates are kept encoded, so any symbol table reads them alike. */
export const productionOfRule = perObject(({ mixfix }: Rule) => productionOf(mixfix, builtinSymbols));

/** Items by key, each list in order of declaration. */
interface Section<T> {
  readonly size: number;
  get(key: string): readonly T[] | undefined;
}

type Builders = { [Name in keyof Sections]: (contents: Contents) => Map<string, Sections[Name][]> };

const BUILDERS: Builders = {
  bindings: (contents) => grouped(allBindings(contents), ({ name }) => name),
  initials: (contents) =>
    grouped(allBindings(contents), ({ space, name, path }) =>
      path.length === 0
        ? initialKey(space, name)
        : new Set([initialKey(space, name), initialKey(space, path[0])]),
    ),
  links: ({ links }) =>
    grouped(links, ({ region, within }) => (within ? '' : baseOf(region?.locale?.name ?? ''))),
  hidings: ({ hidings }) => grouped(hidings, ({ name }) => baseOf(name)),
  unbundlings: ({ unbundlings }) => grouped(unbundlings, ({ bundle }) => baseOf(bundle)),
  notations: ({ rules }) => grouped(rules, ({ subject }) => baseOf(subject)),
};

export function initialKey(space: Space, name: string): string {
  return space + name.charAt(0).toLowerCase();
}

/** In order of declaration. */
export const allBindings = perObject(({ entries }: Contents): readonly Binding[] => {
  const all: Binding[] = [];
  for (const entry of entries)
    for (const binding of bindingsOf(entry, all.length < MAX_BINDINGS)) all.push(binding);
  return all;
});

const tableOf = perObject<Summary, { [Name in keyof Sections]?: Section<Sections[Name]> }>(() => ({}));

/** A summary's items by unqualified name. Built when first asked for: in a large workspace, most never are. */
export function sectionOf<Name extends keyof Sections>(
  summary: Summary,
  name: Name,
): Section<Sections[Name]> {
  const table: { [Each in Name]?: Section<Sections[Each]> } = tableOf(summary);
  return (table[name] ??= summary.revises ? revisedSection(summary, name) : BUILDERS[name](summary));
}

/** The earlier summary's section, but for the keys under which the revised commands have or had an item. */
function revisedSection<Name extends keyof Sections>(summary: Summary, name: Name): Section<Sections[Name]> {
  const { base, first, last } = summary.revises!;
  const [removed, added] = [base, summary].map((version) =>
    BUILDERS[name](contentsFrom((list) => itemsOf<{ command: CommandKey }>(version[list], first, last))),
  );
  const earlier = sectionOf(base, name);
  const merged = new Map<string, Sections[Name][]>();
  return {
    size: earlier.size + added.size,
    get(key) {
      if (!removed.has(key) && !added.has(key)) return earlier.get(key);
      if (!merged.has(key)) {
        const items = earlier.get(key) ?? [];
        const from = (limit: CommandKey): number =>
          firstIndex(items.length, (at) => commandOf(items[at]) >= limit);
        merged.set(
          key,
          items.slice(0, from(first)).concat(added.get(key) ?? [], items.slice(from(last + 1))),
        );
      }
      return merged.get(key);
    },
  };
}

function commandOf(item: Sections[keyof Sections]): CommandKey {
  return ('isDerived' in item ? item.entry : item).command;
}

/** The items of several summaries together, in the order of those. */
export class Tables {
  private readonly sections = new Map<
    keyof Sections,
    { parts: Section<unknown>[]; found: Map<string, unknown[]> }
  >();

  constructor(private readonly summaries: readonly Summary[]) {}

  get<Name extends keyof Sections>(section: Name, key: string): readonly Sections[Name][] {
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
    return items as Sections[Name][];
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
