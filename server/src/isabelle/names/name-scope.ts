import type { Named } from '../outer/header';
import { firstIndex, type TextRange } from '../text/ranges';
import { MAX_THEORY_LENGTH, type Theory } from '../outer/theory';
import type { Imports } from './imports';
import { type Locals, localsAt } from './locals';
import type { Routes } from './routes';
import { baseOf, type Entry, type Hiding, type Item, type Link, type Region, type Summary } from './summary';
import { type Binding, type Sections, sectionOf } from './table';

/** A theory with all that it sees. */
export interface TheoryInContext {
  readonly theory: Theory;
  readonly summary: Summary;
  readonly imports: Imports;
}

/** A point in a theory, from which some items of the index are in sight. */
export class NameScope implements TheoryInContext {
  readonly theory: Theory;
  readonly summary: Summary;
  readonly imports: Imports;
  readonly span: number;
  readonly region?: Region;
  private cachedLocals?: Locals;

  constructor(
    { theory, summary, imports }: TheoryInContext,
    readonly offset: number,
  ) {
    this.theory = theory;
    this.summary = summary;
    this.imports = imports;
    this.span = theory.spans.indexAt(offset);
    const { regions } = summary;
    let region: Region | undefined =
      regions[firstIndex(regions.length, (at) => regions[at].start > offset) - 1];
    while (region && region.end < offset) region = region.parent;
    this.region = region;
  }

  get locals(): Locals {
    return (this.cachedLocals ??= localsAt(this.theory, this.summary, this.span));
  }

  /** Imported items and then the theory's own, in sight or not. */
  all<Section extends keyof Sections>(section: Section, key: string): readonly Sections[Section][] {
    const imported = this.imports.tables.get(section, key);
    const own = sectionOf(this.summary, section).get(key);
    if (!own || imported.length === 0) return own ?? imported;
    const { items } = memoOf(this);
    if (!items.has(own)) items.set(own, imported.concat(own));
    return items.get(own) as Sections[Section][];
  }

  sees(item: Item): boolean {
    if (item.theory !== this.summary) return !item.within;
    return item.from <= this.offset && (!item.within || this.isIn(item.theory, item.within));
  }

  isIn(theory: Summary, range: TextRange): boolean {
    return theory === this.summary && range.start <= this.offset && this.offset <= range.end;
  }

  /** Greater for what is declared later. */
  order({ theory, start }: Item): number {
    return this.imports.rank(theory) * MAX_THEORY_LENGTH + start;
  }

  /** The locale in which an item is declared. */
  localeOf({ region, theory }: Pick<Item, 'region' | 'theory'>): Entry | undefined {
    return region?.locale && this.localeNamed(region.locale.name, region.locale, theory);
  }

  targetOf(link: Link): Entry | undefined {
    return this.localeNamed(link.locale, link, link.theory);
  }

  /** The locale that a name meant where it was written. */
  private localeNamed(name: string, site: Link | Named, theory: Summary): Entry | undefined {
    const memo = theory === this.summary ? memoOf(this).locales : this.imports.locales;
    if (memo.has(site)) return memo.get(site);
    const qualifier = name.slice(0, Math.max(0, name.lastIndexOf('.')));
    const found = this.all('bindings', baseOf(name)).findLast(
      ({ space, entry }) =>
        space === 'locale' &&
        (qualifier === '' || baseOf(qualifier) === entry.theory.name) &&
        (entry.theory === theory
          ? entry.start <= site.start
          : entry.theory !== this.summary && this.imports.sees(theory, entry.theory)),
    )?.entry;
    memo.set(site, found);
    return found;
  }
}

interface Memo {
  readonly imports: Imports;
  readonly locales: Imports['locales'];
  readonly routes: Map<string, Routes>;
  readonly hidden: Map<Hiding, Binding | undefined>;
  /** For a list of the theory's own items, the imported ones and those together. */
  readonly items: Map<readonly unknown[], readonly unknown[]>;
}

const memos = new WeakMap<Theory, Memo>();

/** Answers that hold for as long as a theory and its imports stay the same. */
export function memoOf({ theory, imports }: TheoryInContext): Memo {
  if (memos.get(theory)?.imports !== imports)
    memos.set(theory, {
      imports,
      locales: new Map(),
      routes: new Map(),
      hidden: new Map(),
      items: new Map(),
    });
  return memos.get(theory)!;
}
