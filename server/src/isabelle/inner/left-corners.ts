// Which phrases may start where an argument is awaited. The parser builds no others.
import { MAX_PRIORITY } from '../outer/mixfix';
import { categorySymbol, DONE, type ParseTables } from './parse-tables';
import { isChain } from './production';
import { SharedLists } from './shared-lists';
import { Terminal } from './terminals';

const UNWANTED = 2 * MAX_PRIORITY;
const MAX_VARIANTS = 200;

/**
 * An edge of a category says that a phrase of priority `Outer` may start with one of `Category` and of at least
 * priority `Inner`. Its fields follow each other in a list of numbers.
 */
const enum EdgeField {
  Outer,
  Category,
  Inner,
  Size,
}

/** The inner priority of a chain, which asks whatever is asked of itself. */
const SAME = -1;

export class LeftCorners {
  private readonly byArgument = new Map<number, Int16Array>();
  private bySlot?: (Int16Array | undefined)[];

  constructor(
    private readonly tables: ParseTables,
    private readonly edges: SharedLists,
  ) {}

  /** By category, the least priority of a phrase that may start at this slot. */
  wantedAt(slot: number): Int16Array {
    return this.bySlot?.[slot] ?? this.find(slot);
  }

  private find(slot: number): Int16Array {
    const { slotSymbols, slotPriorities } = this.tables;
    const category = categorySymbol(slotSymbols[slot]);
    const priority = Math.min(slotPriorities[slot], UNWANTED);
    const key = category * (UNWANTED + 1) + priority;
    let wanted = this.byArgument.get(key);
    if (!wanted) this.byArgument.set(key, (wanted = this.search(category, priority)));
    this.bySlot ??= new Array<Int16Array | undefined>(slotSymbols.length).fill(undefined);
    return (this.bySlot[slot] = wanted);
  }

  private search(start: number, priority: number): Int16Array {
    const wanted = new Int16Array(this.tables.categories.length).fill(UNWANTED);
    wanted[start] = priority;
    const queue = [start];
    for (const from of queue) {
      const edges = this.edges.at(from);
      for (let edge = 0; edge < edges.length; edge += EdgeField.Size) {
        const category = edges[edge + EdgeField.Category];
        const inner = edges[edge + EdgeField.Inner];
        const least = inner === SAME ? wanted[from] : inner;
        if (least >= wanted[category] || (inner !== SAME && edges[edge + EdgeField.Outer] < wanted[from]))
          continue;
        wanted[category] = least;
        queue.push(category);
      }
    }
    return wanted;
  }
}

/**
 * One production like `_ \<turnstile> _` with default priorities lets any term start wherever an atom may,
 * which would make every parse slow. So such *loose* productions count only for terms that hold their
 * first delimiter.
 */
export class LeftCornerVariants {
  /** For each category, those that may start with it. */
  readonly leftParents: SharedLists;
  private readonly common: SharedLists;
  private readonly looseByTerminal: SharedLists;
  private readonly variants = new Map<string, LeftCorners>();
  private readonly plain: LeftCorners;

  /** `earlier` is for the first of these productions. */
  constructor(
    private readonly tables: ParseTables,
    earlier?: LeftCornerVariants,
  ) {
    // A category that may now be empty gives the earlier productions further corners.
    const base = earlier?.tables.nullable.every((bit, category) => bit === tables.nullable[category])
      ? earlier
      : undefined;
    this.leftParents = new SharedLists(base?.leftParents);
    this.common = new SharedLists(base?.common);
    this.looseByTerminal = new SharedLists(base?.looseByTerminal);
    const { results, firstSlots, slotSymbols } = tables;
    for (let production = base?.tables.results.length ?? 0; production < results.length; production++) {
      const terminal = this.looseAt(production);
      if (terminal === undefined) this.addEdges(this.common, production);
      else this.looseByTerminal.add(terminal, production);
      for (let slot = firstSlots[production], end = tables.leadingEnd(production); slot < end; slot++) {
        const corner = categorySymbol(slotSymbols[slot]);
        if (corner >= 0 && !this.leftParents.at(corner).includes(results[production]))
          this.leftParents.add(corner, results[production]);
      }
    }
    this.plain = new LeftCorners(tables, this.common);
  }

  /** For a term with these tokens, under a grammar with these productions. */
  for(
    tokens: readonly { readonly terminal: number }[],
    active: { has(production: number): boolean },
  ): LeftCorners {
    let loose: Set<number> | undefined;
    for (let index = 0; index < tokens.length; index++) {
      const productions = this.looseByTerminal.at(tokens[index].terminal);
      for (let at = 0; at < productions.length; at++)
        if (active.has(productions[at])) (loose ??= new Set()).add(productions[at]);
    }
    return loose ? this.variant([...loose].sort()) : this.plain;
  }

  private variant(loose: readonly number[]): LeftCorners {
    const key = loose.join();
    if (!this.variants.has(key)) {
      if (this.variants.size === MAX_VARIANTS) this.variants.clear();
      const edges = new SharedLists(this.common);
      for (const production of loose) this.addEdges(edges, production);
      this.variants.set(key, new LeftCorners(this.tables, edges));
    }
    return this.variants.get(key)!;
  }

  /** The first delimiter of a loose production. */
  private looseAt(production: number): number | undefined {
    const { slotSymbols, slotPriorities, firstSlots, priorities, productions } = this.tables;
    let slot = firstSlots[production];
    if (slotSymbols[slot] >= DONE || slotPriorities[slot] >= priorities[production]) return undefined;
    if (productions[production].category !== 'logic') return undefined;
    while (slotSymbols[slot] !== DONE && slotSymbols[slot] < Terminal.FirstDelimiter) slot++;
    return slotSymbols[slot] === DONE ? undefined : slotSymbols[slot];
  }

  private addEdges(edges: SharedLists, production: number): void {
    const { tables } = this;
    const [from, outer] = [tables.results[production], tables.priorities[production]];
    for (let slot = tables.firstSlots[production], end = tables.leadingEnd(production); slot < end; slot++) {
      const category = categorySymbol(tables.slotSymbols[slot]);
      if (category < 0) continue;
      const inner = isChain(tables.productions[production]) ? SAME : tables.slotPriorities[slot];
      if (!hasEdge(edges.at(from), outer, category, inner)) edges.add(from, outer).push(category, inner);
    }
  }
}

function hasEdge(edges: readonly number[], outer: number, category: number, inner: number): boolean {
  for (let edge = 0; edge < edges.length; edge += EdgeField.Size)
    if (
      edges[edge + EdgeField.Outer] === outer &&
      edges[edge + EdgeField.Category] === category &&
      edges[edge + EdgeField.Inner] === inner
    )
      return true;
  return false;
}
