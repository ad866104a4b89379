// What kind of name can be typed at a caret.
import { childrenOf, type InnerNode } from '../../inner/occurrences';
import { type Category, read } from '../../inner/read';
import { embeddedIn } from '../../inner/statements';
import type { Binder } from '../../inner/term';
import { expectedAt, parseCommand } from '../../outer/grammar';
import { isQuoted, type Leaf, leafAt, type LeafKind } from '../../outer/grammar/tree';
import { TokenKind } from '../../outer/tokens';
import type { NameScope, Space } from '../../semantics/names';
import type { TextRange } from '../../text/ranges';
import type { Fragment } from './fragments';
import { LEAF_SPACES } from './lookup';

export interface ExpectedName {
  readonly space: Space;
  /** The variables that the term around binds there, innermost first. */
  readonly bound: readonly string[];
}

/** A slot in outer syntax, or a quoted term that has to be read to say more. */
export type NameSlot =
  | { readonly space: Space; readonly quotedFrom?: number }
  | { readonly leaf: Leaf; readonly category: Category };

/** An unquoted proposition is left out: a word after `lemma` or `have` is far more often a label being typed. */
const SLOT_SPACES: Partial<Record<LeafKind, Space>> = {
  ...LEAF_SPACES,
  term: 'constant',
  type: 'type',
  sort: 'locale',
};
/** No grammar has it as a delimiter, as one may have the start of a name. */
const PLACEHOLDER = 'placeholder_for_a_name';

/** `start` is where the name starts in the theory. */
export function slotAt({ command, base }: Fragment, start: number): NameSlot | undefined {
  const caret = start - base;
  const leaf = leafAt(parseCommand(command), caret)?.leaf;
  if (leaf && isQuoted(leaf)) {
    const term = embeddedIn(command)
      .flatMap(({ parts }) => parts)
      .find((part) => part.leaf === leaf);
    const space = LEAF_SPACES[leaf.kind];
    return term ?? (space && { space, quotedFrom: base + leaf.start });
  }
  const kinds =
    leaf?.start === caret && leaf.kind !== 'keyword'
      ? [leaf.kind]
      : expectedAt(command, caret).map(({ kind }) => kind);
  const space = kinds.map((kind) => SLOT_SPACES[kind]).find(Boolean);
  return space && { space };
}

/** Undefined where a variable is being bound, and in literals and comments. */
export function expectedInTerm(
  scope: NameScope,
  { command, base }: Fragment,
  { leaf, category }: Extract<NameSlot, { leaf: Leaf }>,
  typed: TextRange,
): ExpectedName | undefined {
  const { text: whole, symbols } = command.tokens;
  const before = whole.slice(leaf.start, typed.start - base);
  const after = whole.slice(typed.end - base, leaf.end).replace(/^[\w']+/, '');
  const text = before + PLACEHOLDER + after;
  const { root, tokens } = read(scope, category, {
    text,
    symbols,
    start: 0,
    end: text.length,
    quoted: leaf.token === TokenKind.String || leaf.token === TokenKind.AltString,
  });
  if (!tokens.some((token) => token.text === PLACEHOLDER)) return undefined;
  const path = pathTo(root, before.length) ?? [];
  const node = path.at(-1);
  if (node?.kind === 'type' || node?.kind === 'class')
    return { space: node.kind === 'type' ? 'type' : 'locale', bound: [] };
  if (!node && category !== 'term' && category !== 'proposition')
    return { space: category === 'type' ? 'type' : 'locale', bound: [] };
  const binders = path.flatMap((outer, index) => bindersFor(outer, path[index + 1]));
  // A name in the pattern of a `case` may be a constructor.
  if (node?.kind === 'bound' && path.at(-2)?.kind === 'abstraction' && node.binder.start === node.start)
    return undefined;
  const names = binders
    .filter(({ written, name }) => written && name !== PLACEHOLDER)
    .map(({ name }) => name);
  return { space: 'constant', bound: [...new Set(names.reverse())] };
}

/** From the root down to the name written at an offset. Translations move phrases, so ranges do not guide the search. */
function pathTo(node: InnerNode, offset: number): InnerNode[] | undefined {
  if ('written' in node) return node.written && node.start === offset ? [node] : undefined;
  for (const part of childrenOf(node)) {
    const path = pathTo(part, offset);
    if (path) return [node, ...path];
  }
  return undefined;
}

function bindersFor(outer: InnerNode, part: InnerNode | undefined): readonly Binder[] {
  if (outer.kind === 'abstraction') return [outer.binder];
  return (outer.kind === 'case' && outer.clauses.find(({ body }) => body === part)?.binders) || [];
}
