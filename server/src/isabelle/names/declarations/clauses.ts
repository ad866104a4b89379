// What the clauses that many commands share declare.
import { type Branch, child, children, keywordIn, type Leaf } from '../../outer/grammar/tree';
import { InnerKind, InnerScanner } from '../../outer/rough-term-tokens';
import { encode } from '../../symbols/codec';
import type { TextRange } from '../../text/ranges';
import { equationHead } from './equation-head';
import type { Details, Reader } from './reader';
import type { DeclarationKind } from './reading';

export const plainRange = ({ start, end }: TextRange): TextRange => ({ start, end });

/** The name in the `label` of a branch. */
export function labelOf(parent: Branch | undefined): Leaf | undefined {
  return child(child(parent, 'label'), 'binding');
}

export interface Variable extends Pick<Details, 'type' | 'mixfix' | 'part'> {
  readonly binding: Leaf;
}

/** Those of `x y :: type and z :: type (mixfix)`. */
export function variablesOf(reader: Reader, list: Branch | undefined): Variable[] {
  const found: Variable[] = [];
  for (const group of children(list, 'variables')) {
    const { type, mixfix } = reader.signature(group);
    for (const binding of children(group, 'binding'))
      found.push({ binding, type, mixfix, part: plainRange(group) });
  }
  return found;
}

export function declareVariables(
  reader: Reader,
  list: Branch | undefined,
  kind: DeclarationKind,
  inner: boolean,
): void {
  for (const { binding, type, mixfix, part } of variablesOf(reader, list)) {
    reader.declare(binding, kind, { type, mixfix, part, inner });
    if (inner) reader.fixes.push({ name: reader.name(binding), type });
  }
}

/** The variables after the `for` of a branch. */
export function forVariables(reader: Reader, parent: Branch): void {
  declareVariables(reader, child(parent, 'for'), 'variable', true);
}

/** Declares the schematic variables of a pattern, such as `?lhs`. */
export function declarePattern(reader: Reader, pattern: Leaf, details: Details): void {
  if (reader.brief && details.inner) return;
  const { text, symbols } = reader.command.tokens;
  for (const scanner = new InnerScanner(text, pattern, symbols); scanner.next();) {
    const { kind, start, end } = scanner;
    if (kind === InnerKind.Var)
      reader.declare({ name: encode(text.slice(start, end), symbols), start, end }, 'variable', details);
  }
}

export interface ClauseOptions extends Pick<Details, 'inner' | 'owner' | 'derived'> {
  /** The labels are what the command is about, and no mere parts. */
  readonly main?: boolean;
  readonly patternsAreInner?: boolean;
}

/** Each `label: "A" (is "?P") "B"` of a branch. */
export function clauses(reader: Reader, parent: Branch | undefined, options: ClauseOptions): void {
  const { inner, owner, derived, main, patternsAreInner = inner ?? false } = options;
  for (const clause of children(parent, 'clause')) {
    reader.declare(labelOf(clause), 'fact', {
      inner,
      owner,
      derived,
      part: main ? undefined : plainRange(clause),
    });
    clause.children.forEach((node, index) => {
      if (node.kind !== 'patterns') return;
      const subject = clause.children[index - 1];
      const part = {
        start: (subject?.kind === 'proposition' ? reader.extent(subject) : node).start,
        end: node.end,
      };
      for (const pattern of children(node, 'pattern'))
        declarePattern(reader, pattern, { inner: patternsAreInner, part });
    });
  }
}

/** Declares a name that Isabelle gives by itself, such as `assms`, at the keyword of the branch that brings it. */
export function implicitFact(reader: Reader, name: string, branch: Branch): void {
  reader.declare({ name, ...plainRange(branch.children[0]) }, 'fact', {
    inner: true,
    part: plainRange(branch),
  });
}

/** `if … for …` after a statement or an equation. */
export function conditions(reader: Reader, parent: Branch | undefined): void {
  const premises = child(parent, 'if');
  if (premises) implicitFact(reader, 'that', premises);
  clauses(reader, premises, {
    inner: true,
    patternsAreInner: !reader.command.keyword?.kind.startsWith('prf'),
  });
  if (parent) forVariables(reader, parent);
}

export function bundles(reader: Reader, includes: Branch | undefined): void {
  for (const use of children(includes, 'bundleUse')) {
    const bundle = child(use, 'bundle');
    if (bundle) reader.reading.bundles.push({ ...reader.named(bundle), reversed: !!keywordIn(use, 'no') });
  }
}

/** `fixes`, `assumes` and the other elements of a locale, a context or a long statement. */
export function contextElements(reader: Reader, inner: boolean): void {
  const kind = inner ? 'variable' : 'parameter';
  for (const element of reader.tree.children) {
    if (element.kind === 'includes') bundles(reader, element);
    else if (inner && reader.brief) continue;
    else if (element.kind === 'fixes') declareVariables(reader, element, kind, inner);
    else if (element.kind === 'constrains') constraints(reader, element);
    else if (element.kind === 'defines') localDefinitions(reader, element, kind, inner);
    else if (element.kind === 'notes') {
      for (const note of children(element, 'factBinding'))
        reader.declare(labelOf(note), 'fact', { inner, part: plainRange(note) });
    } else if (element.kind === 'assumes') {
      if (inner) implicitFact(reader, 'assms', element);
      clauses(reader, element, { inner });
    }
  }
}

function constraints(reader: Reader, element: Branch): void {
  const types = children(element, 'type');
  children(element, 'variableName').forEach((variable, index) =>
    reader.fixes.push({ name: reader.name(variable), type: reader.source(types.at(index)) }),
  );
}

function localDefinitions(reader: Reader, element: Branch, kind: DeclarationKind, inner: boolean): void {
  const fixed = reader.reading.declarations.slice(-100).filter((each) => each.kind === kind);
  if (inner) implicitFact(reader, 'assms', element);
  clauses(reader, element, { inner });
  for (const clause of children(element, 'clause')) {
    const equation = child(clause, 'proposition');
    const head = equation && equationHead(reader.command, equation);
    if (!head) continue;
    // The equation may use the notation of what it defines.
    const written = head.name.replace(/^_/, '');
    const variable =
      fixed.findLast(({ name }) => name === head.name) ??
      fixed.findLast(
        ({ mixfix }) => mixfix?.template.includes(written) && (head.operator || mixfix.template === written),
      );
    if (!variable && head.operator) continue;
    const details = { inner, part: plainRange(clause) };
    if (!variable) reader.declare(head, kind, details);
    if (!labelOf(clause))
      reader.declare({ ...head, name: `${(variable ?? head).name}_def` }, 'fact', details);
  }
}
