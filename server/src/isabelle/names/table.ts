import { grouped } from '../text/grouped';
import { perObject } from '../text/memo';
import { type Space, SPACES } from './declarations/reading';
import { firstIndex } from '../text/ranges';
import { detach } from '../text/detach';
import { productionOf } from '../outer/mixfix';
import { builtinSymbols } from '../symbols/builtin';
import {
  baseOf,
  type CommandKey,
  type Contents,
  contentsFrom,
  type Directive,
  itemsOf,
  type Entry,
  type Hiding,
  type Link,
  type NotationRule,
  type Summary,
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
  /** By name: the facts, and the bindings of all other spaces. */
  facts: Binding;
  bindings: Binding;
  /** By the locale that they extend; the others under the empty string. */
  links: Link;
  /** The links with a prefix that extend a locale, by the first part of that. */
  prefixes: Link;
  hidings: Hiding;
  /** By subject. */
  notations: NotationRule;
  /** By kind; an arity, a subclass and an overloading also by kind and subject, as in `arity nat`. */
  directives: Directive;
}

/** A datatype gives over a hundred names; a theory with more than this many gets no further derived ones. */
const MAX_BINDINGS = 200_000;
/** Facts are nine in ten of all names. This many are searched for before it pays to make their table. */
const MAX_FACT_SEARCHES = 16;
const NONE: readonly never[] = [];

function bind(entry: Entry, space: Space, pattern?: string): Binding {
  const isDerived = pattern !== undefined;
  const name = isDerived ? pattern.replaceAll('%', () => entry.name) : entry.name;
  // The dot in `?x.1` starts an index.
  if (!entry.path && (!name.includes('.') || name[0] === '?'))
    return { entry, space, name, path: NONE, isDerived };
  const path = (entry.path ? `${entry.path}.${name}` : name).split('.');
  return { entry, space, name: path.pop()!, path, isDerived };
}

export function bindingsOf(entry: Entry, withDerived = true): Binding[] {
  const bindings = [bind(entry, SPACES[entry.kind])];
  if (withDerived)
    for (const space in entry.derived)
      for (const pattern of entry.derived[space as Space]!)
        bindings.push(bind(entry, space as Space, pattern));
  return bindings;
}

export function fullName({ path, name }: Binding): string {
  return [...path, name].join('.');
}

/** Templates are kept encoded, so any symbol table reads them alike. */
export const productionOfRule = perObject(({ mixfix }: NotationRule) => productionOf(mixfix, builtinSymbols));

/** Items by key, each list in order of declaration. */
export interface Section<T> {
  readonly size: number;
  get(key: string): readonly T[] | undefined;
}

type Builders = { [Name in keyof Sections]: (contents: Contents) => Map<string, Sections[Name][]> };

const BUILDERS: Builders = {
  facts: (contents) => grouped(factsOf(contents), ({ name }) => name),
  bindings: (contents) => grouped(othersOf(contents), ({ name }) => name),
  links: ({ links }) =>
    grouped(links, ({ region, within }) => (within ? '' : baseOf(region?.locale?.name ?? ''))),
  prefixes: ({ links }) =>
    grouped(
      links.filter(({ prefix, region, within }) => prefix !== undefined && region?.locale && !within),
      ({ prefix }) => prefix!.split('.')[0],
    ),
  hidings: ({ hidings }) => grouped(hidings, ({ name }) => baseOf(name)),
  notations: ({ rules }) => grouped(rules, ({ subject }) => baseOf(subject)),
  directives: ({ directives }) => grouped(directives, keysOfDirective),
};

function keysOfDirective(directive: Directive): string | Set<string> {
  const { kind } = directive;
  const about = (subject: string): Set<string> => new Set([kind, `${kind} ${baseOf(subject)}`]);
  if (kind === 'arity') return about(directive.type);
  if (kind === 'subclass') return about(directive.subclass);
  return kind === 'overloading' ? about(directive.constant) : kind;
}

function collect({ entries }: Contents, facts: boolean): readonly Binding[] {
  const all: Binding[] = [];
  for (const entry of entries) {
    if ((SPACES[entry.kind] === 'fact') === facts) all.push(bind(entry, SPACES[entry.kind]));
    if (entry.derived && all.length < MAX_BINDINGS)
      for (const space in entry.derived)
        if ((space === 'fact') === facts)
          for (const pattern of entry.derived[space as Space]!)
            all.push(bind(entry, space as Space, pattern));
  }
  return all;
}

const factsOf = perObject((contents: Contents) => collect(contents, true));
const othersOf = perObject((contents: Contents) => collect(contents, false));

/** The facts, or else the bindings of all other spaces; in order of declaration. */
export function bindingsIn(contents: Contents, space: Space): readonly Binding[] {
  return (space === 'fact' ? factsOf : othersOf)(contents);
}

/** Answers its first questions by reading the entries, so that the first definition asked for comes quickly. */
class FactSection implements Section<Binding> {
  readonly size: number;
  private readonly searched = new Map<string, readonly Binding[] | undefined>();
  private table?: Map<string, Binding[]>;

  constructor(private readonly contents: Contents) {
    this.size = contents.entries.length;
  }

  get(name: string): readonly Binding[] | undefined {
    if (this.table || this.searched.size === MAX_FACT_SEARCHES) return this.prepare().get(name);
    if (!this.searched.has(name)) this.searched.set(detach(name), this.search(name));
    return this.searched.get(name);
  }

  prepare(): Map<string, Binding[]> {
    return (this.table ??= BUILDERS.facts(this.contents));
  }

  private search(name: string): Binding[] | undefined {
    const candidates: Binding[] = [];
    for (const entry of this.contents.entries) {
      if (entry.name.endsWith(name) && SPACES[entry.kind] === 'fact') candidates.push(bind(entry, 'fact'));
      const patterns = entry.derived?.fact;
      if (!patterns) continue;
      const isPart = name.includes(baseOf(entry.name));
      for (const pattern of patterns)
        if (isPart || pattern.endsWith(name)) candidates.push(bind(entry, 'fact', pattern));
    }
    const found = candidates.filter((binding) => binding.name === name);
    return found.length > 0 ? found : undefined;
  }
}

/** For a caller that is about to look up many facts, and wants the work in small steps. */
export function prepareFacts(summary: Summary): void {
  const section = sectionOf(summary.revises?.base ?? summary, 'facts');
  if (section instanceof FactSection) section.prepare();
}

const tableOf = perObject<Summary, { [Name in keyof Sections]?: Section<Sections[Name]> }>(() => ({}));

/** A summary's items by unqualified name. Built when first asked for: in a large workspace, most never are. */
export function sectionOf<Name extends keyof Sections>(
  summary: Summary,
  name: Name,
): Section<Sections[Name]> {
  const table: { [Each in Name]?: Section<Sections[Each]> } = tableOf(summary);
  if (summary.revises) return (table[name] ??= revisedSection(summary, name));
  return (table[name] ??=
    name === 'facts' ? (new FactSection(summary) as Section<never>) : BUILDERS[name](summary));
}

/** Like `sectionOf`, for a caller that goes through all of it. */
export function wholeSectionOf(
  summary: Summary,
  name: keyof Sections,
): ReadonlyMap<string, readonly unknown[]> {
  const section = sectionOf(summary, name);
  if (section instanceof FactSection) return section.prepare();
  return section instanceof Map ? section : BUILDERS[name](summary);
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
