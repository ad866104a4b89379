// Where a command holds terms and types, and which of them Isabelle checks together.
import { type Command, perText } from '../outer/command';
import { parseCommand } from '../outer/grammar';
import { methodNameOf } from '../outer/grammar/method-calls';
import { METHOD_ARGUMENTS } from '../outer/grammar/method-table';
import {
  type Branch,
  type BranchKind,
  type CommandTree,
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

const CATEGORIES = new Map<LeafKind, Category>([
  ['term', 'term'],
  ['pattern', 'term'],
  ['astPattern', 'term'],
  ['proposition', 'proposition'],
  ['literalFact', 'proposition'],
  ['type', 'type'],
  ['sort', 'sort'],
]);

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

/** In any other call, a cartouche that looks like a literal fact may be anything. */
function takesFacts(command: Command, branch: Branch): boolean {
  if (branch.kind === 'attributeCall')
    return /^(OF|THEN|unfolded|folded|simplified)\b/.test(command.text.slice(branch.start, branch.end));
  if (branch.kind !== 'methodCall') return true;
  const known = METHOD_ARGUMENTS.get(methodNameOf(command, branch));
  return !!known && (known.leading === 'facts' || !!known.modifiers?.length);
}

const NONE: readonly never[] = [];

export const embeddedIn = perText((command: Command): readonly StatementOf<Embedded>[] => {
  const tree = parseCommand(command);
  return hasInnerSyntax(tree) ? statementsIn(command, tree) : NONE;
});

function hasInnerSyntax({ children }: Branch): boolean {
  for (const node of children)
    if (node.children ? hasInnerSyntax(node) : CATEGORIES.has(node.kind)) return true;
  return false;
}

function statementsIn(command: Command, tree: CommandTree): StatementOf<Embedded>[] {
  const statements = new Map<Branch | StatementKind, StatementOf<Embedded> & { parts: Embedded[] }>();
  const within = (ancestors: readonly Branch[], kind: BranchKind): boolean =>
    ancestors.some((branch) => branch.kind === kind);
  forEachLeaf(tree, (leaf, ancestors) => {
    const category = CATEGORIES.get(leaf.kind);
    if (!category) return;
    const branch = ancestors.findLast(({ kind }) => STATEMENT_KINDS.has(kind)) ?? tree;
    const inExpression = within(ancestors, 'instance') && !within(ancestors, 'rewrites');
    const kind =
      STATEMENT_KINDS.get(branch.kind) ?? (inExpression ? 'instance' : kindOfCommand(tree.grammar));
    const patternRoot = leaf.kind === 'astPattern' ? rootOf(command, leaf, ancestors.at(-1)!) : undefined;
    const part: Embedded = {
      leaf,
      category: patternRoot === 'type' ? 'type' : category,
      ancestors: ancestors.slice(),
      patternRoot,
    };
    const key = branch === tree ? kind : branch;
    if (statements.get(key)?.parts.push(part)) return;
    const certain = tree.known && (kind !== 'fact' || ancestors.every((one) => takesFacts(command, one)));
    statements.set(key, { kind, branch, parts: [part], certain });
  });
  return Array.from(statements.values());
}
