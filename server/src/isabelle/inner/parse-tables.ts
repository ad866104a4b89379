// A set of productions, numbered for the parser. What is derived here holds for every subset too,
// so the grammars of all places in a theory share one such value.
import { isChain, type Production, TOKEN_CLASSES } from './production';
import { SharedLists } from './shared-lists';
import { Terminal, Terminals } from './terminals';

/** A slot is a place in a production. It holds a terminal, this, or a category as `categorySymbol` gives it. */
export const DONE = -1;
/** The production of the slots that `rootSlot` gives. */
export const ROOT = -1;

/** Its own inverse. */
export function categorySymbol(category: number): number {
  return -2 - category;
}

function extended(base: Int32Array | undefined, length: number): Int32Array {
  const array = new Int32Array(length);
  if (base) array.set(base);
  return array;
}

/** Made from a base and further productions, in time that the base hardly adds to. */
export class ParseTables {
  readonly productions: readonly Production[];
  readonly categories: string[];
  readonly terminals: Terminals;

  readonly slotSymbols: Int32Array;
  readonly slotPriorities: Int32Array;
  readonly slotProductions: Int32Array;

  // By production.
  readonly firstSlots: Int32Array;
  readonly results: Int32Array;
  readonly priorities: Int32Array;

  readonly chains: number[];
  readonly empties: number[];
  /** The productions that start with a terminal, and those but chains that start with a category. */
  readonly byFirstTerminal: SharedLists;
  readonly byFirstCategory: SharedLists;
  /** Those of `byFirstCategory` by the terminal that comes second, and the others. */
  readonly byOperator: SharedLists;
  readonly withoutOperator: number[];
  /** By terminal, the productions that hold it. */
  readonly byDelimiter: SharedLists;
  /** By category: 1 if a phrase may be empty. */
  readonly nullable: Uint8Array;

  private readonly categoryIds: Map<string, number>;
  private readonly rootSlots: number[];
  private slotCount: number;

  constructor(added: readonly Production[], base?: ParseTables) {
    this.productions = base ? base.productions.concat(added) : added;
    this.categories = base?.categories.slice() ?? [];
    this.categoryIds = new Map(base?.categoryIds);
    this.rootSlots = base?.rootSlots.slice() ?? [];
    this.terminals = new Terminals(base?.terminals);
    this.chains = base?.chains.slice() ?? [];
    this.empties = base?.empties.slice() ?? [];
    this.byFirstTerminal = new SharedLists(base?.byFirstTerminal);
    this.byFirstCategory = new SharedLists(base?.byFirstCategory);
    this.byOperator = new SharedLists(base?.byOperator);
    this.withoutOperator = base?.withoutOperator.slice() ?? [];
    this.byDelimiter = new SharedLists(base?.byDelimiter);

    let slots = (this.slotCount = base?.slotCount ?? 0);
    for (const { items, category } of added) {
      for (const item of items) if (typeof item !== 'string') this.symbolOf(item.category);
      this.categoryOf(category);
      slots += items.length + 1;
    }
    slots += 3 * (this.categories.length - this.rootSlots.length);
    const count = this.productions.length;
    this.slotSymbols = extended(base?.slotSymbols, slots);
    this.slotPriorities = extended(base?.slotPriorities, slots);
    this.slotProductions = extended(base?.slotProductions, slots);
    this.firstSlots = extended(base?.firstSlots, count);
    this.results = extended(base?.results, count);
    this.priorities = extended(base?.priorities, count);

    for (let index = count - added.length; index < count; index++) this.add(index);
    for (let category = this.rootSlots.length; category < this.categories.length; category++) {
      this.rootSlots.push(this.slotCount);
      for (const symbol of [categorySymbol(category), Terminal.End, DONE]) this.addSlot(ROOT, symbol);
    }
    this.nullable = this.findNullable();
  }

  /** Where to start parsing a phrase of this category, if any production knows it. */
  rootSlot(category: string): number | undefined {
    const id = this.categoryIds.get(category);
    return id === undefined ? undefined : this.rootSlots[id];
  }

  /** The category that a production starts with, given that it starts with one. */
  firstCategory(production: number): number {
    return categorySymbol(this.slotSymbols[this.firstSlots[production]]);
  }

  /** The slots from a production's first up to this one may take its first token. */
  leadingEnd(production: number): number {
    let slot = this.firstSlots[production];
    while (isNullable(this.slotSymbols[slot], this.nullable)) slot++;
    return this.slotSymbols[slot] === DONE ? slot : slot + 1;
  }

  /** How many symbols of its production are still to come. */
  symbolsLeft(slot: number): number {
    return this.slotSymbols.indexOf(DONE, slot) - slot;
  }

  /** `[place * categories + phrase]` is 1 if these chains let a phrase of one category stand in a place for the other. */
  chainClosure(chains: readonly number[]): Uint8Array {
    const { length } = this.categories;
    const inner = new SharedLists();
    for (const chain of chains) inner.add(this.results[chain], this.firstCategory(chain));
    const closure = new Uint8Array(length * length);
    for (let place = 0; place < length; place++) markReachable([place], inner, closure, place * length);
    return closure;
  }

  private findNullable(): Uint8Array {
    const { slotSymbols, firstSlots, results } = this;
    const nullable = new Uint8Array(this.categories.length);
    for (let changed = true; changed;) {
      changed = false;
      for (let production = 0; production < results.length; production++) {
        let slot = firstSlots[production];
        while (isNullable(slotSymbols[slot], nullable)) slot++;
        if (slotSymbols[slot] !== DONE || nullable[results[production]]) continue;
        nullable[results[production]] = 1;
        changed = true;
      }
    }
    return nullable;
  }

  private add(index: number): void {
    const production = this.productions[index];
    const slot = (this.firstSlots[index] = this.slotCount);
    for (const item of production.items)
      if (typeof item === 'string') {
        const terminal = this.terminals.add(item);
        this.byDelimiter.add(terminal, index);
        this.addSlot(index, terminal);
      } else this.addSlot(index, this.symbolOf(item.category), item.priority);
    this.addSlot(index, DONE);
    this.results[index] = this.categoryOf(production.category);
    this.priorities[index] = Math.min(production.priority, HIGHEST);
    const first = this.slotSymbols[slot];
    if (isChain(production)) this.chains.push(index);
    else if (first === DONE) this.empties.push(index);
    else if (first > DONE) this.byFirstTerminal.add(first, index);
    else {
      this.byFirstCategory.add(categorySymbol(first), index);
      const second = this.slotSymbols[slot + 1];
      if (second > DONE) this.byOperator.add(second, index);
      else this.withoutOperator.push(index);
    }
  }

  private addSlot(production: number, symbol: number, priority = 0): void {
    this.slotSymbols[this.slotCount] = symbol;
    this.slotPriorities[this.slotCount] = Math.min(priority, HIGHEST);
    this.slotProductions[this.slotCount++] = production;
  }

  /** Of a category or a class of tokens. */
  private symbolOf(name: string): number {
    const token = this.categoryIds.has(name) ? -1 : (TOKEN_CLASSES as readonly string[]).indexOf(name);
    return token >= 0 ? token : categorySymbol(this.categoryOf(name));
  }

  private categoryOf(name: string): number {
    let id = this.categoryIds.get(name);
    if (id === undefined) this.categoryIds.set(name, (id = this.categories.push(name) - 1));
    return id;
  }
}

/** The largest priority that the tables can hold. Users may write any number. */
const HIGHEST = 2 ** 30;

function isNullable(symbol: number, nullable: Uint8Array): boolean {
  return symbol < DONE && nullable[categorySymbol(symbol)] === 1;
}

/** Sets `marks[offset + category]` for these categories and all that edges lead to from them. Uses up `from`. */
export function markReachable(from: number[], edges: SharedLists, marks: Uint8Array, offset = 0): void {
  for (let category; (category = from.pop()) !== undefined;) {
    if (marks[offset + category]) continue;
    marks[offset + category] = 1;
    for (const next of edges.at(category)) from.push(next);
  }
}
