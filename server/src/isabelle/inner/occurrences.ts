// The names and delimiters of a term, each with what it stands for.
import type { TextRange } from '../text/ranges';
import type { ParseTree, Phrase } from './parse-tree';
import { type NotationUse, PHRASE_CATEGORIES } from './production';
import type {
  Binder,
  Bound,
  ClassName,
  Constant,
  Fixed,
  Free,
  Literal,
  Schematic,
  Sort,
  Term,
  Type,
  TypeName,
  TypeVariable,
} from './term';

export type NameNode = Constant | Free | Fixed | Bound | Schematic | TypeName | ClassName;
export type InnerNode = Term | Type | Sort | TypeName | ClassName;

export interface Occurrence extends TextRange {
  /** A binding occurrence is `bound` too, with the range of its binder. Absent for a delimiter that stands for no entity. */
  readonly node?: NameNode | TypeVariable | Literal;
  /** For a delimiter, its phrase. */
  readonly notation?: NotationUse;
}

function boundAt(binder: Binder): Bound {
  const { start, end, name, written } = binder;
  return { kind: 'bound', start, end, name, written, binder };
}

/** In no particular order. A binder appears as a `bound`. */
export function childrenOf(node: InnerNode): readonly InnerNode[] {
  switch (node.kind) {
    case 'application':
      return [node.head, ...node.args];
    case 'abstraction':
      return [boundAt(node.binder), ...node.binder.types, node.body];
    case 'constraint':
      return [node.term, node.type];
    case 'case':
      return [node.subject, ...node.clauses.flatMap(({ pattern, body }) => [pattern, body])];
    case 'record':
      return [
        ...node.fields.flatMap(({ selector, value }) => [selector, value]),
        ...(node.more ? [node.more] : []),
      ];
    case 'recordType':
      return [
        ...node.fields.flatMap(({ selector, type }) => [selector, type]),
        ...(node.more ? [node.more] : []),
      ];
    case 'opaque':
    case 'unknownType':
      return node.parts;
    case 'ambiguous':
      return node.alternatives;
    case 'typeApplication':
      return [node.constructor, ...node.args];
    case 'typeVariable':
      return node.sort ? [node.sort] : [];
    case 'sort':
      return node.classes;
    default:
      return [];
  }
}

/**
 * In the order of the text, one for each token. Of several parses the first counts, unless `choose` picks
 * another.
 */
export function occurrencesIn(
  root: InnerNode,
  tree: ParseTree | undefined,
  choose: (alternatives: readonly Term[]) => Term = (alternatives) => alternatives[0],
): Occurrence[] {
  const found: Occurrence[] = [];
  const meant = new Map<NotationUse, NameNode>();
  const note = (start: number, end: number, node: Occurrence['node'], notation?: NotationUse): void =>
    insertInOrder(found, { start, end, node, notation });
  const visit = (node: InnerNode): void => {
    if (node.kind === 'application') {
      visit(node.head);
      for (const arg of node.args) visit(arg);
    } else if ('written' in node) {
      if (node.written) note(node.start, node.end, node);
      else if (node.notation && !meant.has(node.notation)) meant.set(node.notation, node);
    } else if (node.kind === 'ambiguous') visit(choose(node.alternatives));
    else {
      const { start, end } = node;
      if (node.kind === 'literal') note(Math.max(start, end - node.text.length), end, node);
      else if (node.kind === 'typeVariable' && node.name !== '_')
        note(start, tokenEnd(tree, start) ?? end, node);
      for (const child of childrenOf(node)) visit(child);
    }
  };
  visit(root);
  // The `:=` of `f(x := y)` is a phrase of its own, but stands for what the whole does.
  const visitTree = (part: ParseTree, outer?: NameNode): void => {
    if (part.kind === 'choice')
      visitTree(part.alternatives.find((one) => meant.has(one as Phrase)) ?? part.alternatives[0], outer);
    if (part.kind !== 'phrase') return;
    const node = meant.get(part) ?? (PHRASE_CATEGORIES.has(part.production.category) ? undefined : outer);
    for (const { start, end } of part.delimiters)
      if (end > start) note(start, end, part.production.rule || meant.has(part) ? node : undefined, part);
    for (const child of part.children) visitTree(child, node);
  };
  if (tree) visitTree(tree);
  return found;
}

/** Of two at one place, the first stays. */
function insertInOrder(sorted: Occurrence[], occurrence: Occurrence): void {
  let at = sorted.length;
  while (at > 0 && sorted[at - 1].start > occurrence.start) at--;
  if (at > 0 && sorted[at - 1].start === occurrence.start) return;
  for (let index = sorted.length; index > at; index--) sorted[index] = sorted[index - 1];
  sorted[at] = occurrence;
}

function tokenEnd(tree: ParseTree | undefined, start: number): number | undefined {
  while (tree && tree.kind !== 'token')
    tree = (tree.kind === 'choice' ? tree.alternatives : tree.children).find(
      (part) => part.start <= start && start < part.end,
    );
  return tree?.start === start ? tree.end : undefined;
}
