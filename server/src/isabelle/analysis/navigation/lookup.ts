// Finds the reference at a caret, in the tree of its command or of its term.
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { type Branch, child, forEachLeaf, leafAt, type LeafKind, textOf } from '../../outer/grammar/tree';
import {
  type Binding,
  bindingsOf,
  type Declaration,
  entryOf,
  itemsOf,
  parametersOf,
  rangeOf,
  readingOf,
  resolve,
  resolveOutsideProof,
  type Space,
  type TheoryInContext,
} from '../../semantics/names';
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

/** Shorter words are options, or variables. */
const MIN_GUESSED_LENGTH = 3;
/** Methods and attributes whose arguments are new names or options. */
export const GIVES_NAMES =
  /^(goal_cases|rename_tac|case_names|case_conclusion|params|rename_abs|code|simp|cong|split)$/;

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
  const term = termAt(view, fragment, offset);
  // The `x_def` of `defines "x ≡ …"` is declared at an `x` that is a use of the variable.
  const declaration = declarations.find(
    ({ start, end, kind }) =>
      start <= caret && caret <= end && kind !== 'registration' && !(term && kind === 'fact'),
  );
  const declared = declaration && declarationReference(view, fragment, declaration);
  const inTerm = term ? termReferences(view, term, offset).map(throughCase) : [];
  if (declared) return [declared, ...inTerm.filter(({ start }) => start === declared.end)];
  if (term) return inTerm;
  const found = leafAt(parseCommand(command), caret);
  if (!found) return [];
  const { leaf, ancestors } = found;
  const name = textOf(command, leaf);
  const { start, end } = shifted(leaf, base);
  if (leaf.kind === 'variableName' && ancestors.at(-2)?.kind === 'instance')
    return [{ name, start, end, view, targets: parameterNamed(view, command, ancestors.at(-2)!, name) }];
  const call = ancestors.at(-3);
  if (leaf.kind === 'binding' && ancestors.at(-2)?.kind === 'for' && /Call$/.test(call?.kind ?? ''))
    return usesIn(view, fragment, call!, name)
      .slice(0, 1)
      .map((use) => ({ ...use, start, end }));
  const noted = leaf.kind === 'fact' && notedBefore(declarations, name, ancestors);
  if (noted)
    return [{ name, start, end, view, targets: declarationReference(view, fragment, noted)!.targets }];
  const isConstrained = leaf.kind === 'variableName' && ancestors.at(-1)?.kind === 'constrains';
  const space = isConstrained ? 'constant' : LEAF_SPACES[leaf.kind];
  if (space) return [{ name, start, end, view, targets: resolve(view.scope, space, name) }];
  const targets = leaf.kind === 'unknown' ? guessedTargets(view, command, name, ancestors) : [];
  return targets.length > 0 ? [{ name, start, end, view, targets, isGuess: true }] : [];
}

/** In `note a = … and b = c[OF a]`, the arguments of attributes see the earlier facts. */
function notedBefore(
  declarations: readonly Declaration[],
  name: string,
  ancestors: readonly Branch[],
): Declaration | undefined {
  const own = ancestors.find(({ kind }) => kind === 'factBinding');
  if (!own || !ancestors.some(({ kind }) => kind === 'attributeCall')) return undefined;
  return declarations.findLast((each) => each.kind === 'fact' && each.name === name && each.end <= own.start);
}

/** The `x` in the terms of `[of "f x" for x]`, which the one after `for` goes with. */
function usesIn(view: Viewpoint, fragment: Fragment, call: Branch, name: string): Reference[] {
  const uses: Reference[] = [];
  forEachLeaf(call, ({ start }) => {
    const term = termAt(view, fragment, fragment.base + start);
    for (const token of term?.read.tokens ?? [])
      if (token.text === name)
        uses.push(...termReferences(view, term!, fragment.base + token.start).slice(0, 1));
  });
  return uses.filter(({ variable }) => variable?.kind !== 'bound');
}

/** The `f` of `interpretation l where f = …`. */
function parameterNamed({ scope }: Viewpoint, command: Command, instance: Branch, name: string): Binding[] {
  const locale = resolve(scope, 'locale', textOf(command, child(instance, 'locale')!)).at(0);
  const parameter = locale && parametersOf(scope, locale.entry).find((entry) => entry.name === name);
  return parameter ? bindingsOf(parameter, false) : [];
}

/** The method or attribute whose argument a leaf is. */
export function callAround(command: Command, ancestors: readonly Branch[]): string | undefined {
  const head = ancestors.findLast(({ kind }) => kind === 'attributeCall' || kind === 'methodCall')
    ?.children[0];
  return head && command.text.slice(head.start, head.end);
}

/** A word that the grammar does not explain is most likely a declared name, if there is one. */
function guessedTargets(
  { scope }: Viewpoint,
  command: Command,
  name: string,
  ancestors: readonly Branch[],
): readonly Binding[] {
  const call = callAround(command, ancestors);
  if (name.length < MIN_GUESSED_LENGTH || (call && GIVES_NAMES.test(call))) return [];
  const spaces: Space[] = call ? ['fact', 'constant', 'type'] : ['constant', 'type', 'locale', 'fact'];
  return (
    spaces.map((space) => resolveOutsideProof(scope, space, name)).find(({ length }) => length > 0) ?? []
  );
}

/** A variable that `case` fixes without naming it is, by its name, the one after `arbitrary:`. */
function throughCase(reference: Reference): Reference {
  const { context, span } = reference.view;
  const entry = reference.targets.at(0)?.entry;
  if (entry?.source?.keyword?.name !== 'proof') return reference;
  const generalized = referenceAt(context, rangeOf(context, entry, span).start);
  return { ...reference, targets: generalized?.targets ?? [], variable: generalized?.variable };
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
