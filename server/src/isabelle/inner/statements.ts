// Where a command holds terms and types, and which of them Isabelle checks together.
import { type Command, perCommand } from '../outer/command';
import { parseCommand } from '../outer/grammar';
import {
  type Branch,
  type BranchKind,
  forEachLeaf,
  type Leaf,
  type LeafKind,
  textOf,
} from '../outer/grammar/tree';
import type { Category } from './read';

export type StatementKind =
  /** What is stated, assumed or fixed, and any other term of the command itself. */
  | 'statement'
  /** Equations or rules that define constants. Their free variables are generalized. */
  | 'specification'
  /** Those of `axiomatization`. */
  | 'axioms'
  /** The two sides of a rule of `translations`. They are not translated, and need not be well typed. */
  | 'translation'
  /** One binding of `let`: the patterns, then the term. */
  | 'let'
  /** The arguments of one attribute, such as `of` or `where`. */
  | 'attribute'
  /** The arguments of one method. They may name parameters of the goal, which we do not know. */
  | 'method'
  /** The arguments of a locale expression. */
  | 'instance'
  /** A proposition that stands for a fact. */
  | 'fact';

export interface Embedded {
  readonly leaf: Leaf;
  readonly category: Category;
  /** From the command down to the leaf's parent. */
  readonly ancestors: readonly Branch[];
  /** For a side of a translation, the category of the grammar that it belongs to. */
  readonly patternRoot?: string;
}

export interface StatementOf<T> {
  readonly kind: StatementKind;
  /** The command, or the part of it that makes the statement. */
  readonly branch: Branch;
  /** In the order of the text. */
  readonly parts: readonly T[];
  /** False if it may not be inner syntax at all, as in an unknown command or method. */
  readonly certain: boolean;
}

const CATEGORIES: Partial<Record<LeafKind, Category>> = {
  term: 'term',
  pattern: 'term',
  astPattern: 'term',
  proposition: 'proposition',
  literalFact: 'proposition',
  type: 'type',
  sort: 'sort',
};

const STATEMENT_KINDS = new Map<BranchKind, StatementKind>([
  ['attributeCall', 'attribute'],
  ['methodCall', 'method'],
  ['letBinding', 'let'],
  ['factReference', 'fact'],
  ['translation', 'translation'],
]);

const SPECIFICATIONS = new Set(
  `definition abbreviation fun function primrec primcorec primcorecursive corec corecursive partial_function
   inductive coinductive inductive_set coinductive_set`.split(/\s+/),
);

function kindOfCommand(keyword: string): StatementKind {
  return keyword === 'axiomatization'
    ? 'axioms'
    : SPECIFICATIONS.has(keyword)
      ? 'specification'
      : 'statement';
}

/** The category in parentheses before a side of a translation. */
function rootOf(command: Command, side: Leaf, { children }: Branch): string {
  const name = children[children.indexOf(side) - 2];
  return name?.kind === 'name' ? textOf(command, name) : 'logic';
}

export const embeddedIn = perCommand((command: Command): readonly StatementOf<Embedded>[] => {
  const tree = parseCommand(command);
  const statements = new Map<Branch | StatementKind, StatementOf<Embedded> & { parts: Embedded[] }>();
  forEachLeaf(tree, (leaf, ancestors) => {
    const category = CATEGORIES[leaf.kind];
    if (!category) return;
    const own = ancestors.findLast(({ kind }) => STATEMENT_KINDS.has(kind));
    const inExpression =
      ancestors.some(({ kind }) => kind === 'instance') && !ancestors.some(({ kind }) => kind === 'rewrites');
    const general = inExpression ? 'instance' : kindOfCommand(tree.grammar);
    const kind = own ? STATEMENT_KINDS.get(own.kind)! : general;
    const key = own ?? general;
    if (!statements.has(key)) {
      const isArgument =
        kind === 'fact' &&
        ancestors.some((branch) => branch.kind === 'methodCall' || branch.kind === 'attributeCall');
      statements.set(key, { kind, branch: own ?? tree, parts: [], certain: tree.known && !isArgument });
    }
    const patternRoot = leaf.kind === 'astPattern' ? rootOf(command, leaf, ancestors.at(-1)!) : undefined;
    statements.get(key)!.parts.push({
      leaf,
      category: patternRoot === 'type' ? 'type' : category,
      ancestors: [...ancestors],
      patternRoot,
    });
  });
  return [...statements.values()];
});
