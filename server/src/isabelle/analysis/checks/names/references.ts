// The names that a command refers to outside its terms.
import { type Command, perText } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { methodNameOf } from '../../../outer/grammar/method-calls';
import { METHOD_ARGUMENTS } from '../../../outer/grammar/method-table';
import { type Branch, forEachLeaf, type Leaf, textOf } from '../../../outer/grammar/tree';
import { LEAF_SPACES } from '../../navigation/lookup';
import type { Use } from './finding';

/** Elsewhere a constant may be a term, a variable or a name of the syntax. */
const NAMES_CONSTANTS = new Set(['notation', 'no_notation', 'hide_const', 'alias', 'export_code']);
/** Other brackets may hold the options of a tool. */
const TAKES_ATTRIBUTES = new Set(['label', 'factReference', 'premises']);
const NAME = /^(?!')(?:[\w'.]|\\<\^?\w+>)+$/;

export interface Reference extends Use {
  /** The method among whose arguments it stands. */
  readonly method?: string;
  /** A fact with its selection and its attributes, or an attribute with its arguments. */
  readonly branch?: Branch;
  /** The call of the method. */
  readonly call?: Branch;
}

/** Only a method that we know tells what its arguments are. */
function isExplained(command: Command, leaf: Leaf, ancestors: readonly Branch[]): boolean {
  return ancestors.every((branch, depth) => {
    if (branch.kind === 'attributes') return TAKES_ATTRIBUTES.has(ancestors[depth - 1].kind);
    // A cartouche on its own is the method `cartouche`, which a theory may define.
    if (branch.kind === 'methods' && command.text[branch.start] !== '(')
      return ancestors[depth - 1].kind === 'methodCall';
    if (branch.kind !== 'methodCall' || branch.children[0] === leaf) return true;
    const known = METHOD_ARGUMENTS.get(methodNameOf(command, branch));
    const isModified = branch.children.some(
      (node) => node.end <= leaf.start && !node.children && node.word === ':',
    );
    return known?.leading === 'facts' || (!!known && isModified);
  });
}

export const referencesIn = perText((command): readonly Reference[] => {
  const tree = parseCommand(command);
  const found: Reference[] = [];
  if (tree.known && !tree.error)
    forEachLeaf(tree, (leaf, ancestors) => {
      const space = LEAF_SPACES[leaf.kind];
      if (!space || !isExplained(command, leaf, ancestors)) return;
      if (leaf.kind === 'constant' && !NAMES_CONSTANTS.has(tree.grammar)) return;
      const name = textOf(command, leaf);
      // `export_code` also takes `T._` and numerals.
      if (tree.grammar === 'export_code' && /^\d|_$/.test(name)) return;
      // `(in -)` is no locale, and a type or a constant may be given as inner syntax.
      if (space !== 'fact' && space !== 'method' && !NAME.test(name)) return;
      const call = ancestors.findLast(({ kind, children }) => kind === 'methodCall' && children[0] !== leaf);
      const { start, end } = leaf;
      const method = call && methodNameOf(command, call);
      found.push({
        space,
        name,
        start,
        end,
        isClass: leaf.kind === 'class',
        method,
        call,
        branch: /^(factReference|attributeCall)$/.test(ancestors.at(-1)!.kind) ? ancestors.at(-1) : undefined,
      });
    });
  return found;
});
