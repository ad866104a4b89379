// A left-corner chart parser for priority grammars. It finds all parses, as Earley's does, but starts a
// production only once its first symbol is there and the next token fits.
import { MAX_ITEMS, MAX_TOKENS, TooComplex } from './bounds';
import type { Grammar } from './grammar';
import type { LeftCorners } from './left-corners';
import type { InnerToken } from './lexer';
import type { Lookahead } from './lookahead';
import { categorySymbol, DONE, type ParseTables } from './parse-tables';
import { Terminal } from './terminals';

/**
 * An item is a production that is parsed up to `Slot`. It extends the item `Previous` by `Child`, which is
 * a node or `~token`. `Other` leads to the next derivation of the same item or, when complete, node.
 */
export const enum ItemField {
  Slot,
  Origin,
  Previous,
  Child,
  Other,
  SameOrigin,
  Size,
}

/** A node stands for all phrases of one category and priority over the same tokens. */
export const enum NodeField {
  Category,
  Priority,
  Origin,
  End,
  Derivation,
  SameOrigin,
  Size,
}

/** Items and nodes are offsets into their arrays, which leave 0 free. */
export const NIL = 0;

/** In items. Few terms need more. */
const FIRST_CAPACITY = MAX_ITEMS / 64;

class Full extends Error {}

/** Holds one parse at a time, so that the next needs no memory of its own. */
export class Chart {
  items = new Int32Array(FIRST_CAPACITY * ItemField.Size);
  nodes = new Int32Array(FIRST_CAPACITY * NodeField.Size);
  /** After a parse that succeeded, the item whose child is the whole text. */
  root = NIL;

  /** The items that await the next token are those from `scanningStart` on. */
  private scanning = new Int32Array(FIRST_CAPACITY);
  private scanningStart = 0;
  private scanningEnd = 0;
  private itemsEnd = 0;
  private nodesEnd = 0;
  /** The items that await a phrase, position by position, and what may start for each. */
  private waiting = new Int32Array(FIRST_CAPACITY);
  private readonly wanted: Int16Array[] = [];
  private readonly waitingStarts = new Int32Array(MAX_TOKENS + 2);
  private waitingEnd = 0;
  // By origin: the items and nodes that end at the current position, if `stamps` has the current stamp.
  private readonly itemsFrom = new Int32Array(MAX_TOKENS + 1);
  private readonly nodesFrom = new Int32Array(MAX_TOKENS + 1);
  private readonly stamps = new Float64Array(MAX_TOKENS + 1);
  private stamp = 0;
  private steps = 0;

  private grammar!: Grammar;
  private tables!: ParseTables;
  private corners!: LeftCorners;
  private position = 0;
  private next = 0;
  private lookahead!: Lookahead;

  /** Returns how many of the tokens fit. All do, `End` included, if the text parses. */
  parse(grammar: Grammar, rootSlot: number, tokens: readonly InnerToken[]): number {
    if (tokens.length > MAX_TOKENS) throw new TooComplex();
    for (;;) {
      try {
        return this.fill(grammar, rootSlot, tokens);
      } catch (error) {
        if (!(error instanceof Full)) throw error;
        const capacity = 4 * this.waiting.length;
        if (capacity > MAX_ITEMS) throw new TooComplex();
        this.items = new Int32Array(capacity * ItemField.Size);
        this.nodes = new Int32Array(capacity * NodeField.Size);
        this.waiting = new Int32Array(capacity);
        this.scanning = new Int32Array(capacity);
      }
    }
  }

  private fill(grammar: Grammar, rootSlot: number, tokens: readonly InnerToken[]): number {
    this.grammar = grammar;
    this.tables = grammar.tables;
    this.corners = grammar.pool.leftCorners.for(tokens, grammar);
    this.itemsEnd = ItemField.Size;
    this.nodesEnd = NodeField.Size;
    this.waitingEnd = this.scanningEnd = this.steps = 0;
    this.root = NIL;
    this.moveTo(0, tokens[0].terminal);
    this.add(rootSlot, 0, NIL, NIL);
    for (let position = 0, firstNode = this.nodesEnd; ; position++) {
      this.complete(firstNode);
      const { terminal } = tokens[position];
      if (terminal === Terminal.Any) return position;
      if (terminal === Terminal.End) return this.accept() ? position + 1 : position;
      firstNode = this.nodesEnd;
      if (!this.scan(terminal, tokens[position + 1].terminal)) return position;
    }
  }

  /** The items that await a phrase at the last position. */
  get awaiting(): Int32Array {
    return this.waiting.subarray(this.waitingStarts[this.position], this.waitingEnd);
  }

  /** Those that await a token there. */
  get awaitingToken(): Int32Array {
    return this.scanning.subarray(this.scanningStart, this.scanningEnd);
  }

  /** How many items the last parse took. */
  get size(): number {
    return this.itemsEnd / ItemField.Size;
  }

  private accept(): boolean {
    if (this.scanningEnd > this.scanningStart) this.root = this.scanning[this.scanningStart];
    return this.root !== NIL;
  }

  private moveTo(position: number, next: number): void {
    this.position = position;
    this.next = next;
    this.lookahead = this.grammar.pool.lookaheads.of(next);
    this.waitingStarts[position] = this.waitingEnd;
    this.scanningStart = this.scanningEnd;
    this.stamp++;
  }

  private scan(terminal: number, next: number): boolean {
    const { items, scanning, scanningStart, scanningEnd, position, tables } = this;
    this.moveTo(position + 1, next);
    let fits = scanningEnd > scanningStart;
    for (let index = scanningStart; index < scanningEnd; index++) {
      const item = scanning[index];
      this.add(items[item + ItemField.Slot] + 1, items[item + ItemField.Origin], item, ~position);
    }
    const starting = tables.byFirstTerminal.at(terminal);
    for (let index = 0; index < starting.length; index++) {
      if (!this.isWanted(starting[index], position)) continue;
      fits = true;
      this.add(tables.firstSlots[starting[index]] + 1, position, NIL, ~position);
    }
    return fits;
  }

  /** Uses each node that ends here, and those that this gives in turn. */
  private complete(firstNode: number): void {
    const { nodes, position } = this;
    const { empties, firstSlots } = this.tables;
    let node = firstNode;
    for (let seen = this.waitingStarts[position]; ;) {
      for (; node < this.nodesEnd; node += NodeField.Size) this.use(node);
      if (seen === this.waitingEnd) return;
      seen = this.waitingEnd;
      // An empty phrase also fits what came to await it after it was made.
      if (this.stamps[position] === this.stamp)
        for (let empty = this.nodesFrom[position]; empty !== NIL; empty = nodes[empty + NodeField.SameOrigin])
          this.use(empty);
      for (let index = 0; index < empties.length; index++)
        if (this.isWanted(empties[index], position)) this.add(firstSlots[empties[index]], position, NIL, NIL);
    }
  }

  private use(node: number): void {
    const { items, nodes, waiting, tables } = this;
    const { slotSymbols, slotPriorities } = tables;
    const { accepts } = this.grammar;
    const categories = tables.categories.length;
    const category = nodes[node + NodeField.Category];
    const priority = nodes[node + NodeField.Priority];
    const origin = nodes[node + NodeField.Origin];
    const first = this.waitingStarts[origin];
    const end = this.waitingLimit(origin);
    if ((this.steps += end - first) > 4 * MAX_ITEMS) throw new TooComplex();
    for (let index = first; index < end; index++) {
      const item = waiting[index];
      const slot = items[item + ItemField.Slot];
      if (
        priority >= slotPriorities[slot] &&
        accepts[categorySymbol(slotSymbols[slot]) * categories + category]
      )
        this.add(slot + 1, items[item + ItemField.Origin], item, node);
    }
    const continuing = this.lookahead.continuing(category);
    for (let index = 0; index < continuing.length; index++) {
      const production = continuing[index];
      const slot = tables.firstSlots[production];
      if (
        priority >= slotPriorities[slot] &&
        this.isWanted(production, origin) &&
        accepts[categorySymbol(slotSymbols[slot]) * categories + category]
      )
        this.add(slot + 1, origin, NIL, node);
    }
  }

  private waitingLimit(position: number): number {
    return position === this.position ? this.waitingEnd : this.waitingStarts[position + 1];
  }

  private isWanted(production: number, position: number): boolean {
    const result = this.tables.results[production];
    const priority = this.tables.priorities[production];
    for (let index = this.waitingStarts[position], end = this.waitingLimit(position); index < end; index++)
      if (this.wanted[index][result] <= priority) return this.grammar.has(production);
    return false;
  }

  /** Records an item that ends at the current position, unless the next token rules it out. */
  private add(slot: number, origin: number, previous: number, child: number): void {
    const { items } = this;
    const symbol = this.tables.slotSymbols[slot];
    if (symbol < DONE) {
      if (!this.lookahead.admitting[categorySymbol(symbol)]) return;
    } else if (symbol > DONE && symbol !== this.next && this.next !== Terminal.Any) return;
    if (this.stamps[origin] !== this.stamp) {
      this.stamps[origin] = this.stamp;
      this.itemsFrom[origin] = this.nodesFrom[origin] = NIL;
    }
    if (symbol === DONE) return this.finish(slot, origin, previous, child);
    for (let item = this.itemsFrom[origin]; item !== NIL; item = items[item + ItemField.SameOrigin])
      if (items[item + ItemField.Slot] === slot) return this.addDerivation(item, slot, previous, child);
    const item = this.newItem(slot, origin, previous, child);
    items[item + ItemField.SameOrigin] = this.itemsFrom[origin];
    this.itemsFrom[origin] = item;
    if (symbol > DONE) this.scanning[this.scanningEnd++] = item;
    else {
      this.wanted[this.waitingEnd] = this.corners.wantedAt(slot);
      this.waiting[this.waitingEnd++] = item;
    }
  }

  private finish(slot: number, origin: number, previous: number, child: number): void {
    const { nodes, tables } = this;
    const production = tables.slotProductions[slot];
    const category = tables.results[production];
    const priority = tables.priorities[production];
    for (let node = this.nodesFrom[origin]; node !== NIL; node = nodes[node + NodeField.SameOrigin])
      if (nodes[node + NodeField.Category] === category && nodes[node + NodeField.Priority] === priority)
        return this.addDerivation(nodes[node + NodeField.Derivation], slot, previous, child);
    const derivation = this.newItem(slot, origin, previous, child);
    const node = this.nodesEnd;
    this.nodesEnd += NodeField.Size;
    nodes[node + NodeField.Category] = category;
    nodes[node + NodeField.Priority] = priority;
    nodes[node + NodeField.Origin] = origin;
    nodes[node + NodeField.End] = this.position;
    nodes[node + NodeField.Derivation] = derivation;
    nodes[node + NodeField.SameOrigin] = this.nodesFrom[origin];
    this.nodesFrom[origin] = node;
  }

  /** The first derivation stays first: it alone is sure not to go round a cycle. */
  private addDerivation(first: number, slot: number, previous: number, child: number): void {
    const { items } = this;
    let last = first;
    for (let item = first; item !== NIL; item = items[item + ItemField.Other], this.steps++) {
      const same = items[item + ItemField.Previous] === previous && items[item + ItemField.Child] === child;
      if (same && items[item + ItemField.Slot] === slot) return;
      last = item;
    }
    items[last + ItemField.Other] = this.newItem(slot, items[first + ItemField.Origin], previous, child);
  }

  private newItem(slot: number, origin: number, previous: number, child: number): number {
    const { items, itemsEnd: item } = this;
    if (item === items.length) throw new Full();
    this.itemsEnd += ItemField.Size;
    items[item + ItemField.Slot] = slot;
    items[item + ItemField.Origin] = origin;
    items[item + ItemField.Previous] = previous;
    items[item + ItemField.Child] = child;
    items[item + ItemField.Other] = NIL;
    return item;
  }
}
