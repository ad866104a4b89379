// `of`, `where` and `rule_tac x = t in`, against the variables of the fact.
import { subtermsOf, type Term, type Var } from '../../../logic/term';
import { type Branch, child, children, type Leaf, textOf } from '../../../outer/grammar/tree';
import { TypePrinter } from '../../../print/types';
import { cannotFit, isHol } from '../../../semantics';
import { isWhollyKnown, splitImplication, type Theorem, variablesIn } from '../../../semantics/facts';
import { type Binding, itemsOf, openingOf } from '../../../semantics/names';
import type { Problem } from '../../../text/problem';
import type { TextRange } from '../../../text/ranges';
import { isTypo } from '../../../text/typos';
import type { Site } from '../site';
import { counted, didYouMean, problemAt } from './finding';
import type { Reference } from './references';
import { sureTypeOf } from './subject-type';
import { graded, sureFact } from './sure-fact';

const INSTANTIATES = /^(?:[edf]?rule|cut)_tac$/;
const MAX_LISTED = 12;

/** Its message follows the name of the fact. */
interface Misfit extends TextRange {
  readonly message: string;
  readonly replacements?: readonly string[];
}

/** The attributes up to the first that instantiates, and that one. Or all, and the method that instantiates. */
function instantiating(
  { command }: Site,
  { branch, call, method }: Reference,
): { before?: Branch; by: Branch } | undefined {
  const attributes = child(branch, 'attributes');
  const isWanted = (node: Branch): boolean => /^(of|where)$/.test(textOf(command, child(node, 'attribute')!));
  const by = children(attributes, 'attributeCall').find(isWanted);
  if (by)
    return {
      by,
      before: { ...attributes!, children: attributes!.children.slice(0, attributes!.children.indexOf(by)) },
    };
  const isRule = call && !attributes && INSTANTIATES.test(method!) && call.children.includes(branch!);
  return isRule && child(call, 'instantiation') ? { by: call } : undefined;
}

export function instantiationProblems(site: Site, reference: Reference): Problem[] {
  const { facts, scope, command } = site;
  const found = reference.branch && scope.imports.complete && instantiating(site, reference);
  const binding = found && facts && sureFact(site, reference.name);
  // Other logics have rules of their own for `rule_format`.
  if (!binding || !isHol(scope)) return [];
  const terms = facts.termsAt({ scope, command });
  const isChanged = !!child(found.before, 'attributeCall');
  const theorems =
    facts.withAttributes(facts.selectedAt(terms, reference.branch!), terms, found.before) ?? [];
  for (const theorem of theorems.filter(({ prop }) => isWhollyKnown(prop))) {
    const isPositional = textOf(command, found.by.children[0] as Leaf) === 'of';
    // An attribute may rename variables, and give them indexes.
    const misfit = isPositional
      ? byPosition(site, found.by, theorem)
      : !isChanged && byName(site, found.by, theorem, binding);
    if (!misfit) continue;
    const finding = graded(site, binding, `${reference.name} ${misfit.message}`);
    const severity = openingOf(scope, 'constant') ? 'warning' : finding.severity;
    return [problemAt(site, misfit, { ...misfit, ...finding, severity, code: 'fact-instance' })];
  }
  return [];
}

function listed(variables: readonly Var[]): string {
  const names = variables.length > 0 && variables.length <= MAX_LISTED && variables.map(({ name }) => name);
  return counted(variables.length, 'variable') + (names ? ` (${names.join(', ')})` : '');
}

/** An `inductive` may declare abbreviations beside its predicates. We do not expand those, which may reorder variables. */
function hasSureOrder({ scope }: Site, prop: Term): boolean {
  return subtermsOf(prop, 'Const').every(({ binding }) => {
    if (binding?.entry.kind !== 'predicate') return true;
    const { theory, command } = binding.entry;
    return (
      itemsOf(scope.summaryOf(theory).entries, command).filter(({ kind }) => kind === 'predicate').length ===
      1
    );
  });
}

function byPosition(site: Site, call: Branch, { prop }: Theorem): Misfit | undefined {
  let [variables, given, place] = [variablesIn(prop), 0, ''];
  const isOrdered = hasSureOrder(site, prop);
  for (const node of call.children as Leaf[]) {
    if (node.word === 'concl')
      [variables, given, place] = [variablesIn(splitImplication(prop).conclusion), 0, ' in its conclusion'];
    if (node.kind !== 'term' && node.word !== '_') continue;
    const variable = variables.at(given++);
    const { start, end } = node;
    if (!variable)
      return { start, end, message: `has ${listed(variables)}${place}, so none is left for this term.` };
    const misfit = node.kind === 'term' && isOrdered && typeMisfit(site, variable, node);
    if (misfit) return misfit;
  }
  return undefined;
}

const isVariant = (name: string, of: string): boolean => name.slice(0, -1) === of && /[a-c]$/.test(name);

function byName(site: Site, call: Branch, { prop }: Theorem, { entry }: Binding): Misfit | undefined {
  const variables = variablesIn(prop);
  for (const one of children(call, 'instantiation')) {
    const [leaf, value] = [child(one, 'variableName'), child(one, 'term')];
    if (!leaf) continue;
    // Digits at the end are an index, unless one follows after a dot. Only the facts of a proof keep their indexes.
    const written = textOf(site.command, leaf).replace(/^\?|\.\d+$/g, '');
    const stem = written.replace(/\d+$/, '');
    // Of two variables with one name, Isabelle may give the other one the letter at its end.
    if (variables.some(({ name }) => isVariant(name, written) || isVariant(written, name))) continue;
    const variable = variables.find(({ name }) => name === written);
    if (!variable && variables.some(({ name, index }) => name === stem && (entry.source || index > 0)))
      continue;
    if (!variable) {
      const near = variables.map(({ name }) => name).filter((name) => isTypo(name, written));
      const message = `has ${listed(variables)}, but no ${written}.${didYouMean(near)}`;
      return { start: leaf.start, end: leaf.end, message, replacements: near };
    }
    // The terms of a method may name the parameters of the goal.
    const misfit = value && call.kind === 'attributeCall' && typeMisfit(site, variable, value);
    if (misfit) return misfit;
  }
  return undefined;
}

function typeMisfit({ scope, command }: Site, variable: Var, leaf: Leaf): Misfit | undefined {
  // For a variable of type `prop`, the term is read as a proposition.
  const isTyped = variable.type.kind === 'Type' && variable.type.entry.name !== 'prop';
  const type = isTyped && sureTypeOf(scope, command, leaf);
  if (!type || !cannotFit(scope, command, type, variable.type)) return undefined;
  const printer = new TypePrinter(scope, [variable.type, type]);
  const message = `takes a term of type \`${printer.print(variable.type)}\` for ${variable.name}, but this one has type \`${printer.print(type)}\`.`;
  return { start: leaf.start, end: leaf.end, message };
}
