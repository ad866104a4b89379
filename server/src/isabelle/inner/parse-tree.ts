// Parse trees, and how they are drawn from the chart.
import type { TextRange } from '../text/ranges';
import { ambiguityBudget, MAX_ALTERNATIVES, MAX_DEPTH, TooComplex } from './bounds';
import { type Chart, ItemField, NIL, NodeField } from './chart';
import type { InnerToken } from './lexer';
import type { ParseTables } from './parse-tables';
import type { NotationUse, Production } from './production';

export type ParseTree = InnerToken | Phrase | ParseChoice;

/** Parentheses are a phrase with an empty head. Chains leave no trace. */
export interface Phrase extends NotationUse {
  readonly kind: 'phrase';
  /** One for each argument. */
  readonly children: readonly ParseTree[];
}

/** Stands only for a term, a type or the whole text, so that lists of arguments keep their shape. */
export interface ParseChoice extends TextRange {
  readonly kind: 'choice';
  readonly alternatives: readonly ParseTree[];
  /** False if there were too many to keep. */
  readonly complete: boolean;
}

const NONE: never[] = [];
const CHOICE_CATEGORIES = new Set(['logic', 'prop', "prop'", 'type']);

export function treeOf(chart: Chart, tables: ParseTables, tokens: readonly InnerToken[]): ParseTree {
  const builder = new TreeBuilder(chart, tables, tokens, ambiguityBudget(tokens.length));
  const tree = builder.whole();
  // Types cannot choose among parses of which some are left out, so these are not worth their room.
  return builder.spare > 0 ? tree : new TreeBuilder(chart, tables, tokens, 4 * tokens.length).whole();
}

class TreeBuilder {
  /** The nodes being built, outermost first. */
  private readonly path: number[] = [];
  /** A stack of the nodes and tokens that are still to be built, leftmost on top. */
  private readonly parts: number[] = [];
  /** Choices that their parent must multiply out. */
  private unsettled?: Set<ParseTree>;

  constructor(
    private readonly chart: Chart,
    private readonly tables: ParseTables,
    private readonly tokens: readonly InnerToken[],
    /** The nodes that it may still build. */
    public spare: number,
  ) {}

  whole(): ParseTree {
    const { items, root } = this.chart;
    if (items[root + ItemField.Other] === NIL) return this.tree(items[root + ItemField.Child]);
    const trees: ParseTree[] = [];
    for (let item = root; item !== NIL; item = items[item + ItemField.Other])
      trees.push(this.tree(items[item + ItemField.Child]));
    return choiceOf(trees, true);
  }

  private tree(node: number): ParseTree {
    const { items, nodes } = this.chart;
    if (this.path.push(node) > MAX_DEPTH) throw new TooComplex();
    this.spare--;
    const first = nodes[node + NodeField.Derivation];
    let ambiguous = false;
    for (let item = first; item !== NIL; item = items[item + ItemField.Previous])
      ambiguous ||= items[item + ItemField.Other] !== NIL;
    let tree = this.firstDerivation(node, first);
    if (ambiguous) tree = this.withOthers(node, tree);
    if (
      tree.kind === 'choice' &&
      !CHOICE_CATEGORIES.has(this.tables.categories[nodes[node + NodeField.Category]])
    )
      (this.unsettled ??= new Set()).add(tree);
    this.path.pop();
    return tree;
  }

  private firstDerivation(node: number, last: number): ParseTree {
    const { items } = this.chart;
    const { parts } = this;
    const bottom = parts.length;
    for (let item = last; item !== NIL; item = items[item + ItemField.Previous])
      if (items[item + ItemField.Child] !== NIL) parts.push(items[item + ItemField.Child]);
    return this.phrase(node, last, parts, bottom);
  }

  private withOthers(node: number, first: ParseTree): ParseTree {
    const { items, nodes } = this.chart;
    const trees = [first];
    let complete = true;
    let isFirst = true;
    // Depth first, so the first derivation comes first. Each entry has its parts from the right.
    const pending = this.derivations(nodes[node + NodeField.Derivation]).map((item) => ({
      last: item,
      item,
      parts: [] as number[],
    }));
    for (let entry; (entry = pending.pop());) {
      const { last, item } = entry;
      const child = items[item + ItemField.Child];
      const parts = child === NIL ? entry.parts : [...entry.parts, child];
      const previous = items[item + ItemField.Previous];
      if (previous !== NIL)
        for (const other of this.derivations(previous)) pending.push({ last, item: other, parts });
      else if (isFirst) isFirst = false;
      else if (this.spare-- <= 0 || trees.length >= MAX_ALTERNATIVES) {
        complete = false;
        break;
      } else if (parts.some((part) => this.path.includes(part))) complete = false;
      else trees.push(this.phrase(node, last, parts, 0));
    }
    return choiceOf(trees, complete);
  }

  /** Last first. */
  private derivations(first: number): number[] {
    const found: number[] = [];
    for (let item = first; item !== NIL; item = this.chart.items[item + ItemField.Other]) found.push(item);
    return found.reverse();
  }

  /** Pops the phrase's nodes and tokens off `parts`, down to `bottom`. */
  private phrase(node: number, last: number, parts: number[], bottom: number): ParseTree {
    const { chart, tables, tokens } = this;
    const production = tables.productions[tables.slotProductions[chart.items[last + ItemField.Slot]]];
    const { head, items } = production;
    if (items.length === 1 && head === '') return tokens[~parts.pop()!];
    // Trees are kept, and an array that is pushed to takes several times the room.
    let count = 0;
    for (const item of items) if (typeof item === 'string') count++;
    const children = items.length > count ? new Array<ParseTree>(items.length - count) : NONE;
    const delimiters = count > 0 ? new Array<InnerToken>(count) : NONE;
    for (let index = 0, child = 0; parts.length > bottom; index++) {
      const part = parts.pop()!;
      if (typeof items[index] === 'string') delimiters[index - child] = tokens[~part];
      else children[child++] = part > 0 ? this.tree(part) : tokens[~part];
    }
    const from = chart.nodes[node + NodeField.Origin];
    const to = chart.nodes[node + NodeField.End];
    const end = to > 0 ? tokens[to - 1].end : tokens[0].start;
    const start = to > from ? tokens[from].start : end;
    const phrase = phraseOf(production, start, end, children, delimiters);
    return this.unsettled?.size ? this.multiplied(phrase) : phrase;
  }

  private multiplied(phrase: Phrase): ParseTree {
    let variants = [phrase.children];
    let complete = true;
    phrase.children.forEach((child, index) => {
      if (child.kind !== 'choice' || !this.unsettled!.delete(child)) return;
      variants = variants.flatMap((children) => child.alternatives.map((one) => children.with(index, one)));
      // Each variant repeats the other children, which the budget must pay for.
      this.spare -= (variants.length - 1) * Math.ceil((phrase.end - phrase.start) / 4);
      const kept = this.spare > 0 ? MAX_ALTERNATIVES : 1;
      complete &&= child.complete && variants.length <= kept;
      variants = variants.slice(0, kept);
    });
    const { production, start, end, delimiters } = phrase;
    const trees = variants.map((children) => phraseOf(production, start, end, children, delimiters));
    return choiceOf(trees, complete);
  }
}

function phraseOf(
  production: Production,
  start: number,
  end: number,
  children: readonly ParseTree[],
  delimiters: readonly TextRange[],
): Phrase {
  return { kind: 'phrase', start, end, production, children, delimiters };
}

function choiceOf(trees: readonly ParseTree[], complete: boolean): ParseTree {
  if (trees.length === 1 && complete) return trees[0];
  const all = trees.flatMap((tree) => (tree.kind === 'choice' ? tree.alternatives : tree));
  return {
    kind: 'choice',
    start: trees[0].start,
    end: trees[0].end,
    alternatives: all.slice(0, MAX_ALTERNATIVES),
    complete:
      complete &&
      all.length <= MAX_ALTERNATIVES &&
      trees.every((tree) => tree.kind !== 'choice' || tree.complete),
  };
}
