// From tokens to a parse tree. A text that does not parse is repaired, so that it keeps its colours.
import { lazy } from '../text/memo';
import { bounded, MAX_REPAIRED_ITEMS, MAX_REPAIRS } from './bounds';
import { Chart, ItemField } from './chart';
import type { Grammar } from './grammar';
import { type InnerToken, innerToken } from './lexer';
import { categorySymbol, ROOT } from './parse-tables';
import { type ParseTree, treeOf } from './parse-tree';
import { Terminal } from './terminals';

/** Where parsing stops, and what could stand there. */
export interface ParseFailure extends Expected {
  /** Empty at the end of the text. */
  readonly token: InnerToken;
  readonly previous?: InnerToken;
  /** The token is no token of this grammar at all. */
  readonly lexical: boolean;
}

/** Empty beyond the bounds. */
interface Expected {
  /** Categories and token classes, such as `logic`, `type` or `id`. */
  readonly phrases: readonly string[];
  /** Delimiters that go on with a phrase that has begun, those that end it soonest first. */
  readonly pending: readonly PendingDelimiter[];
  /** Delimiters that make what stands before into the first argument of a new phrase. */
  readonly operators: readonly string[];
  readonly mayEnd: boolean;
}

export interface PendingDelimiter {
  readonly text: string;
  /** The first token of its phrase, such as an opening bracket. */
  readonly opener: InnerToken;
}

export interface Parse {
  /** Absent if the text does not parse, or beyond the bounds. */
  readonly tree?: ParseTree;
  /** The index of the token that does not fit. */
  readonly stop?: number;
}

export interface Recovery {
  readonly failure: ParseFailure;
  /** Of a repaired text, if one was found. */
  readonly tree?: ParseTree;
}

const NOTHING_EXPECTED: Expected = { phrases: [], pending: [], operators: [], mayEnd: false };

let sharedChart: Chart | undefined;

function parserFor(grammar: Grammar, category: string): Parser | undefined {
  const rootSlot = grammar.tables.rootSlot(category);
  return rootSlot === undefined ? undefined : new Parser(grammar, rootSlot, (sharedChart ??= new Chart()));
}

export function parse(grammar: Grammar, category: string, tokens: readonly InnerToken[]): Parse {
  return bounded(() => parserFor(grammar, category)?.parse(tokens)) ?? {};
}

/** For a text that `parse` has stopped in. What is expected and the tree cost many parses, so they wait until read. */
export function recover(
  grammar: Grammar,
  category: string,
  tokens: readonly InnerToken[],
  stop: number,
): Recovery {
  const parser = parserFor(grammar, category)!;
  const expected = lazy(() => bounded(() => parser.expectedAt(tokens, stop)) ?? NOTHING_EXPECTED);
  const repaired = lazy(() => ({ tree: bounded(() => parser.repaired(tokens, stop)) }));
  return {
    failure: new Failure(tokens[stop], stop > 0 ? tokens[stop - 1] : undefined, expected),
    get tree() {
      return repaired().tree;
    },
  };
}

class Failure implements ParseFailure {
  constructor(
    readonly token: InnerToken,
    readonly previous: InnerToken | undefined,
    private readonly expected: () => Expected,
  ) {}

  get lexical(): boolean {
    return this.token.terminal === Terminal.Bad;
  }

  get phrases(): Expected['phrases'] {
    return this.expected().phrases;
  }

  get pending(): Expected['pending'] {
    return this.expected().pending;
  }

  get operators(): Expected['operators'] {
    return this.expected().operators;
  }

  get mayEnd(): boolean {
    return this.expected().mayEnd;
  }
}

const MAX_INSERTIONS_TRIED = 4;

class Parser {
  constructor(
    private readonly grammar: Grammar,
    private readonly rootSlot: number,
    private readonly chart: Chart,
  ) {}

  parse(tokens: readonly InnerToken[]): Parse {
    const stop = this.reach(tokens);
    return stop < tokens.length ? { stop } : { tree: treeOf(this.chart, this.grammar.tables, tokens) };
  }

  /** How many of the tokens fit. */
  private reach(tokens: readonly InnerToken[]): number {
    return this.chart.parse(this.grammar, this.rootSlot, tokens);
  }

  expectedAt(tokens: readonly InnerToken[], index: number): Expected {
    const token = tokens[index];
    this.reach(tokens.with(index, innerToken(Terminal.Any, token.text, token.start, token.end)));
    const { items, awaitingToken, awaiting } = this.chart;
    const { tables } = this.grammar;
    const { slotSymbols, slotProductions, firstSlots, categories, terminals } = tables;
    const slotOf = (item: number): number => items[item + ItemField.Slot];
    const remaining = (item: number): number => tables.symbolsLeft(slotOf(item));
    const phrases = new Set(
      [...awaiting].map((item) => categories[categorySymbol(slotSymbols[slotOf(item)])]),
    );
    const pending = new Map<string, PendingDelimiter>();
    const operators = new Set<string>();
    let mayEnd = false;
    for (const item of [...awaitingToken].sort((a, b) => remaining(a) - remaining(b))) {
      const slot = slotOf(item);
      const text = terminals.texts[slotSymbols[slot]];
      if (slotProductions[slot] === ROOT) mayEnd = true;
      else if (slotSymbols[slot] < Terminal.FirstDelimiter) phrases.add(text);
      else if (
        slot === firstSlots[slotProductions[slot]] + 1 &&
        slotSymbols[slot - 1] < Terminal.FirstDelimiter
      )
        operators.add(text);
      else if (!pending.has(text))
        pending.set(text, { text, opener: tokens[items[item + ItemField.Origin]] });
    }
    return {
      phrases: [...phrases],
      pending: [...pending.values()],
      operators: [...operators],
      mayEnd,
    };
  }

  /** Inserts or skips one token at a time, each time the one that leaves the fewest unparsed. */
  repaired(original: readonly InnerToken[], stop: number): ParseTree | undefined {
    let best = { tokens: original, reached: stop };
    for (let repairs = 0; repairs < MAX_REPAIRS; repairs++) {
      const { tokens, reached: index } = best;
      const expected = this.expectedAt(tokens, index);
      if (this.chart.size >= MAX_REPAIRED_ITEMS) return undefined;
      // No insertion gets past a token that the grammar lacks.
      const insertions =
        tokens[index].terminal === Terminal.Bad
          ? []
          : this.insertions(expected, tokens[index - 1]?.end ?? tokens[index].start);
      const candidates = insertions
        .map((token) => tokens.toSpliced(index, 0, token))
        .map((tokens) => ({ tokens, reached: this.reach(tokens) }))
        .filter(({ reached }) => reached > index);
      const atEnd = tokens[index].terminal === Terminal.End;
      if (!atEnd) {
        const skipped = tokens.toSpliced(index, 1);
        candidates.push({ tokens: skipped, reached: this.reach(skipped) });
      }
      if (candidates.length === 0) return undefined;
      const left = ({ tokens, reached }: typeof best): number => tokens.length - reached;
      best = candidates.reduce((a, b) => (left(b) < left(a) ? b : a));
      if (left(best) > 0) continue;
      this.reach(best.tokens);
      return treeOf(this.chart, this.grammar.tables, best.tokens);
    }
    return undefined;
  }

  private insertions({ pending, operators, phrases }: Expected, at: number): InnerToken[] {
    const delimiter = (text: string): InnerToken =>
      innerToken(this.grammar.tables.terminals.of(text)!, text, at, at);
    // After `let x` a name would fit for ever; after `a +` nothing else does.
    const needsOperand = operators.length === 0 && phrases.length > 0;
    const name = innerToken(Terminal.Id, '', at, at);
    const closers = pending.slice(0, MAX_INSERTIONS_TRIED).map(({ text }) => delimiter(text));
    if (needsOperand) return [name, ...closers];
    const joiners = ['=', '\\<Rightarrow>'].filter((text) => operators.includes(text)).map(delimiter);
    return [...closers, ...joiners.reverse(), name];
  }
}
