// A set of productions, numbered for the parser. What is derived here holds for every subset too,
// so the grammars of all places in a theory share one such value.
import { isLetterSymbol } from '../symbols/classes';
import { startsEscape, symbolEnd } from '../symbols/scan';
import { isChain, type Production, TOKEN_CLASSES } from './production';

/** Terminals are numbered: the token classes, then these, then the delimiters. */
export const enum Terminal {
  Id,
  LongId,
  Var,
  TypeId,
  TypeVar,
  Numeral,
  Float,
  Str,
  String,
  Cartouche,
  End,
  /** A lexical error. */
  Bad,
  /** Lets every production pass the lookahead, to find out what could stand at a place. */
  Any,
  FirstDelimiter,
}

/** A slot is a place in a production. It holds a terminal, this, or a category as `categorySymbol` gives it. */
export const DONE = -1;
/** The production of the slots that `rootSlot` gives. */
export const ROOT = -1;

/** Its own inverse. */
export function categorySymbol(category: number): number {
  return -2 - category;
}

/** Groups delimiters by their first two characters or, for escapes, by the first two of the name. */
export function delimiterKey(text: string, offset: number): number {
  const at = startsEscape(text, offset) ? offset + 2 : offset;
  return (text.charCodeAt(at) << 8) | (at + 1 < text.length ? text.charCodeAt(at + 1) : 0);
}

/** That of a delimiter that is just the character at the offset. */
export function characterKey(text: string, offset: number): number {
  return text.charCodeAt(offset) << 8;
}

const NONE: readonly number[] = [];

export class ParseTables {
  readonly categories: string[] = [];
  /** By terminal. */
  readonly terminalTexts: string[] = [...TOKEN_CLASSES, '', '', ''];
  /** By terminal: whether a name, variable or number may start as the delimiter does. */
  readonly startsLikeValue: boolean[] = this.terminalTexts.map(() => true);
  /** Longest first. */
  readonly delimitersByKey = new Map<number, number[]>();

  readonly slotSymbols: number[] = [];
  readonly slotPriorities: number[] = [];
  readonly slotProductions: number[] = [];
  /** How many symbols of its production are still to come. */
  readonly slotsLeft: number[] = [];

  // By production.
  readonly firstSlots: number[] = [];
  readonly results: number[] = [];
  readonly priorities: number[] = [];

  readonly chains: number[] = [];
  readonly empties: number[] = [];
  /** The productions that start with a terminal, and those but chains that start with a category. */
  readonly byFirstTerminal: number[][] = [];
  readonly byFirstCategory: number[][] = [];
  /** By terminal, the productions that hold it. */
  readonly byDelimiter: number[][] = [];
  readonly nullable: Uint8Array;

  /** Those of `byFirstCategory` by the terminal that comes second, and the others. */
  private readonly byOperator: number[][] = [];
  private readonly withoutOperator: number[] = [];
  private readonly categoryIds = new Map<string, number>();
  private readonly terminalIds = new Map<string, number>();
  private readonly rootSlots: number[];
  private readonly startingWithTerminal: Uint8Array[] = [];
  private readonly continuations: (readonly number[])[][] = [];
  /** For each category, those that may start with it. */
  private readonly leftParents: Set<number>[];
  private readonly allChains: readonly Uint8Array[];

  constructor(readonly productions: readonly Production[]) {
    productions.forEach((production, index) => this.add(production, index));
    for (const group of this.delimitersByKey.values())
      group.sort((a, b) => this.terminalTexts[b].length - this.terminalTexts[a].length);
    this.rootSlots = this.categories.map((_, category) =>
      this.addSlots(ROOT, [categorySymbol(category), Terminal.End], [0, 0]),
    );
    this.nullable = this.findNullable();
    this.allChains = this.chainClosure(this.chains);
    this.leftParents = this.categories.map(() => new Set());
    for (let production = 0; production < productions.length; production++)
      for (const slot of this.leadingSlots(production)) {
        const symbol = this.slotSymbols[slot];
        if (symbol < DONE) this.leftParents[categorySymbol(symbol)].add(this.results[production]);
      }
  }

  /** Where to start parsing a phrase of this category, if any production knows it. */
  rootSlot(category: string): number | undefined {
    return this.rootSlots[this.categoryIds.get(category) ?? -1];
  }

  terminalOf(delimiter: string): number | undefined {
    return this.terminalIds.get(delimiter);
  }

  /** The slots of a production that may take its first token. */
  leadingSlots(production: number): number[] {
    const slots: number[] = [];
    for (let slot = this.firstSlots[production]; this.slotSymbols[slot] !== DONE; slot++) {
      slots.push(slot);
      if (!this.isNullable(this.slotSymbols[slot])) break;
    }
    return slots;
  }

  /** `[place][phrase]` is 1 if these chains let a phrase of one category stand in a place for the other. */
  chainClosure(chains: readonly number[]): Uint8Array[] {
    const inner = this.categories.map((): number[] => []);
    for (const chain of chains)
      inner[this.results[chain]].push(categorySymbol(this.slotSymbols[this.firstSlots[chain]]));
    return this.categories.map((_, place) => this.reachable([place], inner));
  }

  /** By category: 1 if a phrase may start with the terminal or be empty. */
  admitting(terminal: number): Uint8Array {
    return (this.startingWithTerminal[terminal] ??= this.findAdmitting(terminal));
  }

  /** The productions that may start with a phrase of this category when the terminal follows it. */
  continuing(category: number, terminal: number): readonly number[] {
    return ((this.continuations[terminal] ??= [])[category] ??= this.findContinuing(category, terminal));
  }

  private findAdmitting(terminal: number): Uint8Array {
    if (terminal === Terminal.Any) return new Uint8Array(this.categories.length).fill(1);
    const starting = [...(this.byFirstTerminal[terminal] ?? NONE)];
    this.nullable.forEach((isNullable, category) => {
      if (!isNullable) return;
      for (const production of this.byFirstCategory[category] ?? NONE)
        if (this.leadingSlots(production).some((slot) => this.slotSymbols[slot] === terminal))
          starting.push(production);
    });
    const results = starting.map((production) => this.results[production]);
    return this.reachable(results, this.leftParents).map((bit, category) => bit | this.nullable[category]);
  }

  private findContinuing(category: number, terminal: number): readonly number[] {
    const admitting = this.admitting(terminal);
    const firstSymbol = (production: number): number => this.slotSymbols[this.firstSlots[production]];
    const fits = (production: number): boolean => {
      const next = this.slotSymbols[this.firstSlots[production] + 1];
      return next >= DONE || admitting[categorySymbol(next)] === 1;
    };
    const candidates =
      terminal === Terminal.Any
        ? this.byFirstCategory.flat()
        : [...this.withoutOperator, ...(this.byOperator[terminal] ?? NONE)];
    return candidates
      .filter(
        (production) => this.allChains[categorySymbol(firstSymbol(production))][category] && fits(production),
      )
      .sort((a, b) => firstSymbol(b) - firstSymbol(a) || a - b);
  }

  private reachable(from: number[], edges: readonly Iterable<number>[]): Uint8Array {
    const reached = new Uint8Array(this.categories.length);
    for (const category of from) {
      if (reached[category]) continue;
      reached[category] = 1;
      for (const next of edges[category]) from.push(next);
    }
    return reached;
  }

  private isNullable(symbol: number): boolean {
    return symbol < DONE && this.nullable[categorySymbol(symbol)] === 1;
  }

  private findNullable(): Uint8Array {
    const nullable = new Uint8Array(this.categories.length);
    for (let changed = true; changed;) {
      changed = false;
      this.results.forEach((result, production) => {
        let slot = this.firstSlots[production];
        while (this.slotSymbols[slot] < DONE && nullable[categorySymbol(this.slotSymbols[slot])]) slot++;
        if (this.slotSymbols[slot] !== DONE || nullable[result]) return;
        nullable[result] = 1;
        changed = true;
      });
    }
    return nullable;
  }

  private add(production: Production, index: number): void {
    const { items } = production;
    const symbols = items.map((item) =>
      typeof item === 'string' ? this.delimiter(item) : this.argument(item.category),
    );
    const priorities = items.map((item) => (typeof item === 'string' ? 0 : item.priority));
    for (const symbol of symbols)
      if (symbol >= Terminal.FirstDelimiter) (this.byDelimiter[symbol] ??= []).push(index);
    this.firstSlots.push(this.addSlots(index, symbols, priorities));
    this.results.push(this.category(production.category));
    this.priorities.push(production.priority);
    if (isChain(production)) this.chains.push(index);
    else if (items.length === 0) this.empties.push(index);
    else if (symbols[0] >= 0) (this.byFirstTerminal[symbols[0]] ??= []).push(index);
    else {
      (this.byFirstCategory[categorySymbol(symbols[0])] ??= []).push(index);
      (symbols[1] >= 0 ? (this.byOperator[symbols[1]] ??= []) : this.withoutOperator).push(index);
    }
  }

  private addSlots(production: number, symbols: number[], priorities: number[]): number {
    const first = this.slotSymbols.length;
    for (let index = 0; index <= symbols.length; index++) {
      this.slotSymbols.push(symbols[index] ?? DONE);
      this.slotPriorities.push(priorities[index] ?? 0);
      this.slotProductions.push(production);
      this.slotsLeft.push(symbols.length - index);
    }
    return first;
  }

  private argument(name: string): number {
    const token = (TOKEN_CLASSES as readonly string[]).indexOf(name);
    return token >= 0 ? token : categorySymbol(this.category(name));
  }

  private category(name: string): number {
    if (!this.categoryIds.has(name)) this.categoryIds.set(name, this.categories.push(name) - 1);
    return this.categoryIds.get(name)!;
  }

  private delimiter(text: string): number {
    let terminal = this.terminalIds.get(text);
    if (terminal === undefined) {
      this.terminalIds.set(text, (terminal = this.terminalTexts.push(text) - 1));
      this.startsLikeValue[terminal] =
        /^[\w?']/.test(text) || isLetterSymbol(text.slice(0, symbolEnd(text, 0)));
      const key = delimiterKey(text, 0);
      if (!this.delimitersByKey.get(key)?.push(terminal)) this.delimitersByKey.set(key, [terminal]);
    }
    return terminal;
  }
}
