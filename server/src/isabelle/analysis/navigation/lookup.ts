// Finds the reference at a caret, in the tree of its command or of its term.
import { readingOf } from '../../names/declarations';
import type { Declaration, Space } from '../../names/declarations/reading';
import { entryOf } from '../../names/items';
import { resolve } from '../../names/resolve';
import { itemsOf } from '../../names/summary';
import { bindingsOf } from '../../names/table';
import type { TheoryInContext } from '../../names/theory-in-context';
import { parseCommand } from '../../outer/grammar';
import { leafAt, type LeafKind, textOf } from '../../outer/grammar/tree';
import { shifted } from '../../text/ranges';
import { type Fragment, fragmentAt } from './fragments';
import { type Reference, type Viewpoint, viewpointAt } from './reference';
import { termAt, termReferences } from './term-references';

/** The name space of each kind of leaf that refers to something. */
export const LEAF_SPACES: Partial<Record<LeafKind, Space>> = {
  fact: 'fact',
  method: 'method',
  attribute: 'attribute',
  locale: 'locale',
  class: 'locale',
  bundle: 'bundle',
  constant: 'constant',
  typeName: 'type',
};

/** `offset` is a caret: it belongs to the name that starts or ends there. */
export function referenceAt(context: TheoryInContext, offset: number): Reference | undefined {
  return referencesAt(context, offset).at(0);
}

/** Like `referenceAt`, but of two that touch the caret, one that leads somewhere else. */
export function definedAt(context: TheoryInContext, offset: number): Reference | undefined {
  const found = referencesAt(context, offset);
  return (
    found.find(
      ({ targets, variable, isDeclaration }) => !isDeclaration && (targets.length > 0 || variable?.binder),
    ) ?? found.at(0)
  );
}

function referencesAt(context: TheoryInContext, offset: number): Reference[] {
  const fragment = fragmentAt(context.theory, offset);
  if (!fragment) return [];
  const view = viewpointAt(context, offset);
  const { command, base } = fragment;
  const caret = offset - base;
  const declarations = fragment.isAntiquotation ? [] : readingOf(command).declarations;
  const declaration = declarations.find(({ start, end }) => start <= caret && caret <= end);
  const declared = declaration && declarationReference(view, fragment, declaration);
  if (declared) return [declared];
  const term = termAt(view, fragment, offset);
  if (term) return termReferences(view, term, offset);
  const found = leafAt(parseCommand(command), caret);
  const constrained = found?.leaf.kind === 'variableName' && found.ancestors.at(-1)?.kind === 'constrains';
  const space = found && (constrained ? 'constant' : LEAF_SPACES[found.leaf.kind]);
  if (!space) return [];
  const name = textOf(command, found.leaf);
  const { start, end } = shifted(found.leaf, base);
  return [{ name, start, end, view, targets: resolve(view.scope, space, name) }];
}

function declarationReference(
  view: Viewpoint,
  { command, base }: Fragment,
  declaration: Declaration,
): Reference | undefined {
  const { summary, positions } = view.context;
  const { name, kind, start, end } = shifted(declaration, base);
  const indexed = itemsOf(summary.entries, view.scope.point).find(
    (entry) => entry.name === name && positions.rangeOf(entry).start === start,
  );
  // In an instantiation the head of an equation is the class's operation.
  if (
    !indexed &&
    kind !== 'fact' &&
    !declaration.inner &&
    view.scope.region?.instantiates &&
    readingOf(command).head
  )
    return undefined;
  const entry =
    indexed ?? entryOf(declaration, { theory: summary.theory, command: 0, from: 0, source: command });
  return { name, start, end, view, targets: bindingsOf(entry, false), isDeclaration: true };
}
