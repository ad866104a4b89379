import { perObject } from '../text/memo';
import { firstIndex } from '../text/ranges';
import { type CacheKey, type CacheKeys, extendKeys } from './cache-key';
import { type Space, SPACES } from './declarations/reading';
import type { Imports } from './imports';
import { type Locals, NO_LOCALS } from './locals';
import {
  baseOf,
  type CommandKey,
  type Entry,
  type Item,
  type Link,
  type LocaleName,
  type Region,
  type Summary,
  type TheoryId,
} from './summary';
import { type Binding, type Sections, sectionOf } from './table';

const COMMANDS_PER_THEORY = 2 ** 33;

/**
 * A point in a theory, from which some items of the index are in sight. It holds no offsets and no text, so it can
 * be kept with what was computed in it. `scopeOfSpan` and `scopeOf` make one.
 */
export class NameScope {
  /** Whether the point is in one of the imports, which then sees only part of them. */
  private readonly isImported: boolean;
  private readonly memo: Memo;
  private cachedKeys?: ScopeKeys;

  constructor(
    readonly summary: Summary,
    readonly imports: Imports,
    /** The key of the command, or the odd number after it. */
    readonly point: CommandKey,
    readonly region?: Region,
    readonly locals: Locals = NO_LOCALS,
  ) {
    this.memo = memos(imports)(summary);
    this.isImported = this.memo.isImported;
  }

  /** The locale or class whose context this is. */
  get locale(): Entry | undefined {
    return this.localeOf({ region: this.region, theory: this.summary.theory });
  }

  /** Two scopes with the same key resolve every name alike, but for facts, `?thesis` and `?case`. */
  get namesKey(): CacheKey {
    return this.keys.names;
  }

  /** Two scopes with the same key have the same notation, translations and types in force. */
  get notationKey(): CacheKey {
    return this.keys.notation;
  }

  /** Two scopes with the same key reach the same locales by the same links. */
  get localesKey(): CacheKey {
    return this.keys.locales;
  }

  /** Like `localesKey`, but only for the links between locales, which no block or proof adds to. */
  get linksKey(): CacheKey {
    return this.keys.links;
  }

  /** Like `namesKey`, without the variables of the statement and its proof. */
  get contextKey(): CacheKey {
    return this.keys.context;
  }

  /** Like `contextKey`, without the proof's interpretations either. */
  get outsideKey(): CacheKey {
    return this.keys.outside;
  }

  /** Stands for the theory as it is now, together with these very imports. */
  get theoryKey(): object {
    return this.memo;
  }

  /** Imported items and then the theory's own, in sight or not. */
  all<Name extends keyof Sections>(section: Name, key: string): readonly Sections[Name][] {
    const imported = this.imports.tables.get(section, key);
    const own = this.isImported ? undefined : sectionOf(this.summary, section).get(key);
    if (!own || imported.length === 0) return own ?? imported;
    const { joined } = this.memo;
    if (!joined.has(own)) joined.set(own, imported.concat(own));
    return joined.get(own) as Sections[Name][];
  }

  /** Of an import, or else of the scope's own theory. */
  summaryOf(theory: TheoryId): Summary {
    return this.imports.summaryOf(theory) ?? this.summary;
  }

  /** The bindings with this unqualified name, among which are all those of a space. */
  named(space: Space, name: string): readonly Binding[] {
    return this.all(space === 'fact' ? 'facts' : 'bindings', name);
  }

  sees(item: Item): boolean {
    const { theory } = this.summary;
    if (item.theory !== theory)
      return !item.within && (!this.isImported || this.imports.sees(theory, item.theory));
    return item.from <= this.point && (!item.within || this.isIn(item.within));
  }

  isIn(region: Region): boolean {
    let around = this.region;
    while (around && around.command > region.command) around = around.parent;
    return around === region;
  }

  /** Greater for what a later command declares. The items of a statement or proof come after all others. */
  order({ theory, command, source }: Item): number {
    const within = source ? COMMANDS_PER_THEORY + this.depthOf(source) : command;
    return this.imports.rank(theory) * COMMANDS_PER_THEORY + within;
  }

  /** The locale in which an item is declared. */
  localeOf({ region, theory }: Pick<Item, 'region' | 'theory'>): Entry | undefined {
    const name = region?.locale;
    return name && this.localeNamed(name.name, name, theory, name.command);
  }

  targetOf(link: Link): Entry | undefined {
    // In `locale a = a + …`, the import is an earlier namesake.
    const last = link.source ? this.point : link.isImport && link.region ? link.command - 1 : link.command;
    return this.localeNamed(link.locale, link, link.theory, last);
  }

  /** An object that lives for as long as answers about the items of this theory hold. */
  cacheOwnerOf(theory: TheoryId): object {
    return theory === this.summary.theory && !this.isImported ? this.memo : this.imports;
  }

  /** Likewise for answers that depend only on what came before the item. They serve all importers of its theory. */
  originOf(theory: TheoryId): object {
    return this.imports.versionOf(theory) ?? this.memo;
  }

  private depthOf(source: Item['source']): number {
    let { locals } = this;
    while (locals.outer && locals.step?.command !== source) locals = locals.outer;
    return locals.depth;
  }

  /** The locale that a name meant where it was written. */
  private localeNamed(
    name: string,
    mention: Link | LocaleName,
    theory: TheoryId,
    last: CommandKey,
  ): Entry | undefined {
    const near = this.memo.locales.get(mention);
    if (near) return near;
    const known = namedLocales(this.originOf(theory));
    if (!known.has(mention)) known.set(mention, this.searchLocale(name, theory, last));
    const found = known.get(mention);
    if (found && !('source' in mention)) this.memo.locales.set(mention, found);
    return found;
  }

  private searchLocale(name: string, theory: TheoryId, last: CommandKey): Entry | undefined {
    const qualifier = name.slice(0, Math.max(0, name.lastIndexOf('.')));
    return this.all('bindings', baseOf(name)).findLast(
      ({ space, entry }) =>
        space === 'locale' &&
        (qualifier === '' || baseOf(qualifier) === entry.theory.name) &&
        (entry.theory === theory ? entry.command <= last : this.imports.sees(theory, entry.theory)),
    )?.entry;
  }

  private get keys(): ScopeKeys {
    return (this.cachedKeys ??= this.findKeys());
  }

  private findKeys(): ScopeKeys {
    const { region, locals, point } = this;
    const history = (this.memo.history ??= historyOf(this.summary, this.imports));
    const { keys } = history[firstIndex(history.length, (index) => history[index].from > point) - 1];
    // All commands `(in l)` of one block are alike.
    const block = region?.isBlock === false ? region.parent : region;
    const target = block === region ? undefined : (this.locale ?? region);
    const names = keys.names.with(block).with(target);
    const own = locals.keys;
    const none = NO_LOCALS.keys;
    // What a proof declares may mention any name.
    const locales = own.locales === none.locales ? undefined : own.locales.within(names);
    return {
      names: own.names === none.names ? names.with(none.names) : own.names.within(names),
      notation:
        own.notation === none.notation ? keys.notation.with(block).with(target) : own.notation.within(names),
      locales: locales ?? keys.locales.with(block).with(target),
      context: locales ?? names.with(none.locales),
      outside: names,
      links: keys.locales,
    };
  }
}

/** The scope in which an item of a summary was written, without the variables of its command. */
export function scopeOf(scope: NameScope, item: Item): NameScope {
  if (item.source) return scope;
  const summary = scope.summaryOf(item.theory);
  const own =
    summary.regions[firstIndex(summary.regions.length, (at) => summary.regions[at].command >= item.command)];
  return new NameScope(
    summary,
    scope.imports,
    item.command,
    own?.command === item.command ? own : item.region,
  );
}

/** Answers that hold for as long as a summary and its imports stay the same. */
interface Memo {
  /** For a list of the theory's own items, the imported ones and those together. */
  readonly joined: Map<readonly unknown[], readonly unknown[]>;
  /** What `localeNamed` has found, a step nearer than where all importers share it. */
  readonly locales: Map<Link | LocaleName, Entry>;
  readonly isImported: boolean;
  history?: readonly Revision[];
}

interface ScopeKeys extends CacheKeys {
  readonly context: CacheKey;
  readonly outside: CacheKey;
  readonly links: CacheKey;
}

/** The keys from a point of the theory on. */
interface Revision {
  readonly from: CommandKey;
  readonly keys: CacheKeys;
}

const memos = perObject((imports: Imports) =>
  perObject(({ theory }: Summary): Memo => ({
    joined: new Map(),
    locales: new Map(),
    isImported: imports.summaryOf(theory) !== undefined,
  })),
);
const namedLocales = perObject<object, Map<Link | LocaleName, Entry | undefined>>(() => new Map());

function historyOf(summary: Summary, imports: Imports): Revision[] {
  const changes: [Item, keyof CacheKeys][] = [];
  for (const entry of summary.entries) {
    const space = SPACES[entry.kind];
    if (space === 'locale') changes.push([entry, 'locales']);
    else if (space === 'type' || space === 'bundle' || entry.kind === 'syntax')
      changes.push([entry, 'notation']);
    else if (space !== 'fact' || entry.derived?.attribute) changes.push([entry, 'names']);
  }
  for (const link of summary.links) changes.push([link, 'locales']);
  for (const hiding of summary.hidings)
    changes.push([hiding, hiding.space === 'type' ? 'notation' : 'names']);
  for (const list of [summary.rules, summary.unbundlings, summary.translations, summary.directives])
    for (const item of list) changes.push([item, 'notation']);
  let keys = extendKeys(imports.keys, imports.keys.names.with(summary.theory), 'locales');
  const history = [{ from: -1, keys }];
  for (const [item, part] of changes.sort(([a], [b]) => a.from - b.from))
    history.push({ from: item.from, keys: (keys = extendKeys(keys, keys.names.with(item), part)) });
  return history;
}
