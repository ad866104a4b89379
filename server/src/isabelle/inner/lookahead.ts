// What the next token leaves to be tried. Each answer is worked out when it is first needed.
import type { LeftCornerVariants } from './left-corners';
import { categorySymbol, DONE, markReachable, type ParseTables } from './parse-tables';
import { Terminal } from './terminals';

/** What the terminals share that may start phrases of the same categories. Most start none, or a term. */
interface Opening {
  readonly admitting: Uint8Array;
  /** By category, as `continuing` gives them, of the productions in which no terminal comes second. */
  readonly juxtaposed: (readonly number[] | undefined)[];
}

export class Lookahead {
  /** By category: 1 if a phrase may start with the terminal or be empty. */
  readonly admitting: Uint8Array;
  private readonly continuations: (readonly number[] | undefined)[];

  constructor(
    private readonly tables: ParseTables,
    private readonly allChains: Uint8Array,
    private readonly opening: Opening,
    /** The productions in which the terminal comes second, after a phrase. */
    private readonly operators: readonly number[],
  ) {
    this.admitting = opening.admitting;
    this.continuations = operators.length > 0 ? byCategory(tables) : opening.juxtaposed;
  }

  /** The productions that may start with a phrase of this category when the terminal follows it. */
  continuing(category: number): readonly number[] {
    return this.continuations[category] ?? this.findContinuing(category);
  }

  private findContinuing(category: number): readonly number[] {
    const { tables, admitting, allChains } = this;
    const takes = (production: number): boolean =>
      allChains[tables.firstCategory(production) * tables.categories.length + category] === 1;
    const juxtaposed = (this.opening.juxtaposed[category] ??= this.inOrder(
      tables.withoutOperator.filter((production) => {
        const next = tables.slotSymbols[tables.firstSlots[production] + 1];
        return takes(production) && (next === DONE || admitting[categorySymbol(next)] === 1);
      }),
    ));
    const operators = this.operators.filter(takes);
    return (this.continuations[category] =
      operators.length > 0 ? this.inOrder(operators.concat(juxtaposed)) : juxtaposed);
  }

  /** This decides the order of a phrase's parses. */
  private inOrder(productions: number[]): number[] {
    const { tables } = this;
    return productions.sort((a, b) => tables.firstCategory(a) - tables.firstCategory(b) || a - b);
  }
}

function byCategory<T>({ categories }: ParseTables): (T | undefined)[] {
  return new Array<T | undefined>(categories.length).fill(undefined);
}

export class Lookaheads {
  private readonly byTerminal: (Lookahead | undefined)[];
  private readonly openings = new Map<string, Opening>();
  private readonly allChains: Uint8Array;

  constructor(
    private readonly tables: ParseTables,
    private readonly corners: LeftCornerVariants,
  ) {
    this.byTerminal = new Array<Lookahead | undefined>(tables.terminals.texts.length).fill(undefined);
    this.allChains = tables.chainClosure(tables.chains);
  }

  of(terminal: number): Lookahead {
    return this.byTerminal[terminal] ?? this.find(terminal);
  }

  private find(terminal: number): Lookahead {
    const { tables } = this;
    const isAny = terminal === Terminal.Any;
    const started = isAny ? [...tables.categories.keys()] : this.startedBy(terminal);
    const key = started.join();
    let opening = this.openings.get(key);
    if (!opening) {
      const admitting = new Uint8Array(tables.categories.length);
      markReachable(started, this.corners.leftParents, admitting);
      tables.nullable.forEach((isNullable, category) => (admitting[category] |= isNullable));
      this.openings.set(key, (opening = { admitting, juxtaposed: byCategory(tables) }));
    }
    const operators = isAny
      ? tables.terminals.texts.flatMap((_, operator) => tables.byOperator.at(operator))
      : tables.byOperator.at(terminal);
    return (this.byTerminal[terminal] = new Lookahead(tables, this.allChains, opening, operators));
  }

  /** The categories of the productions whose first token may be this terminal of their own. */
  private startedBy(terminal: number): number[] {
    const { tables } = this;
    const started = new Set<number>();
    for (const production of tables.byFirstTerminal.at(terminal)) started.add(tables.results[production]);
    for (let category = 0; category < tables.nullable.length; category++)
      if (tables.nullable[category])
        for (const production of tables.byFirstCategory.at(category))
          if (tables.slotSymbols[tables.leadingEnd(production) - 1] === terminal)
            started.add(tables.results[production]);
    return [...started];
  }
}
