// Which phrases may start where an argument is awaited. The parser builds no others.
import { MAX_PRIORITY } from '../outer/mixfix';
import { categorySymbol, DONE, type ParseTables, Terminal } from './parse-tables';

/** A phrase of priority `outer` may start with one of `category` and of at least priority `inner`. */
interface Edge {
  readonly outer: number;
  readonly category: number;
  /** Absent for a chain. */
  readonly inner?: number;
}

const UNWANTED = 2 * MAX_PRIORITY;
const MAX_VARIANTS = 200;

export class LeftCorners {
  private readonly bySlot: Int16Array[] = [];
  private readonly byArgument = new Map<string, Int16Array>();

  constructor(
    private readonly tables: ParseTables,
    private readonly edges: readonly (readonly Edge[])[],
  ) {}

  /** By category, the least priority of a phrase that may start at this slot. */
  wantedAt(slot: number): Int16Array {
    return (this.bySlot[slot] ??= this.find(
      categorySymbol(this.tables.slotSymbols[slot]),
      this.tables.slotPriorities[slot],
    ));
  }

  private find(start: number, priority: number): Int16Array {
    const key = `${start} ${priority}`;
    const known = this.byArgument.get(key);
    if (known) return known;
    const wanted = new Int16Array(this.edges.length).fill(UNWANTED);
    wanted[start] = Math.min(priority, UNWANTED);
    const queue = [start];
    for (const from of queue)
      for (const { outer, category, inner } of this.edges[from]) {
        const least = inner ?? wanted[from];
        if (least >= wanted[category] || (inner !== undefined && outer < wanted[from])) continue;
        wanted[category] = least;
        queue.push(category);
      }
    this.byArgument.set(key, wanted);
    return wanted;
  }
}

/**
 * One production like `_ \<turnstile> _` with default priorities lets any term start wherever an atom may,
 * which would make every parse slow. So such *loose* productions count only for terms that hold their
 * first delimiter.
 */
export class LeftCornerVariants {
  private readonly common: Edge[][];
  private readonly looseByTerminal: number[][] = [];
  private readonly variants = new Map<string, LeftCorners>();
  private readonly plain: LeftCorners;

  constructor(private readonly tables: ParseTables) {
    const edges = tables.categories.map(() => new Map<number, Edge>());
    const chains = new Set(tables.chains);
    tables.productions.forEach((_, production) => {
      const terminal = this.looseAt(production);
      if (terminal !== undefined) (this.looseByTerminal[terminal] ??= []).push(production);
      else
        for (const edge of this.edgesOf(production, chains.has(production))) {
          const key = (edge.category * UNWANTED + edge.outer) * UNWANTED + (edge.inner ?? -1);
          edges[tables.results[production]].set(key, edge);
        }
    });
    this.common = edges.map((distinct) => [...distinct.values()]);
    this.plain = new LeftCorners(tables, this.common);
  }

  /** For a term with these tokens, under a grammar with these productions. */
  for(terminals: readonly number[], active: { has(production: number): boolean }): LeftCorners {
    let loose: Set<number> | undefined;
    for (const terminal of terminals) {
      const productions = this.looseByTerminal[terminal];
      if (productions)
        for (const production of productions)
          if (active.has(production)) (loose ??= new Set()).add(production);
    }
    if (!loose) return this.plain;
    const key = [...loose].sort().join();
    if (!this.variants.has(key)) {
      if (this.variants.size === MAX_VARIANTS) this.variants.clear();
      const edges = this.common.map((some) => [...some]);
      for (const production of loose)
        edges[this.tables.results[production]].push(...this.edgesOf(production, false));
      this.variants.set(key, new LeftCorners(this.tables, edges));
    }
    return this.variants.get(key)!;
  }

  /** The first delimiter of a loose production. */
  private looseAt(production: number): number | undefined {
    const { slotSymbols, slotPriorities, firstSlots, priorities, productions } = this.tables;
    let slot = firstSlots[production];
    if (productions[production].category !== 'logic' || slotSymbols[slot] >= DONE) return undefined;
    if (slotPriorities[slot] >= priorities[production]) return undefined;
    while (slotSymbols[slot] !== DONE && slotSymbols[slot] < Terminal.FirstDelimiter) slot++;
    return slotSymbols[slot] === DONE ? undefined : slotSymbols[slot];
  }

  private edgesOf(production: number, isChain: boolean): Edge[] {
    const { slotSymbols, slotPriorities, priorities } = this.tables;
    return this.tables
      .leadingSlots(production)
      .filter((slot) => slotSymbols[slot] < DONE)
      .map((slot) => ({
        outer: priorities[production],
        category: categorySymbol(slotSymbols[slot]),
        inner: isChain ? undefined : slotPriorities[slot],
      }));
  }
}
