// The uses of a name that no name space explains.
import { contextAt } from '../../../outer/context';
import { parseCommand } from '../../../outer/grammar';
import { child, children, textOf } from '../../../outer/grammar/tree';
import { baseOf, resolve, type Summary } from '../../../semantics/names';
import { statementRange } from '../extents';
import { referenceAt } from '../lookup';
import { operationNamed } from './companions';
import { declaringCommand, type Hit, idOf, isWholeLeaf, type Sources, viewOf } from './sources';
import type { Subject } from './subject';

export function isImplicitUse(subject: Subject, hit: Hit): boolean {
  return subject.kind === 'theory'
    ? namesTheory(hit)
    : isDefinedSet(subject, hit) || isGeneratedFact(subject, hit);
}

/** `@{theory Session.A}` */
function namesTheory({ context: { theory }, start, end }: Hit): boolean {
  return (
    contextAt(theory, start).antiquotation?.name === 'theory' &&
    !/[\w'.-]/.test(theory.source.slice(end, end + 1)) &&
    !/[\w-]/.test(theory.source.slice(start - 1, start))
  );
}

/** In the proof of `typedef t`, the set is `?t`. */
function isDefinedSet({ entity, name, context, start }: Subject, hit: Hit): boolean {
  const { reference } = hit;
  if (entity?.binding?.entry.kind !== 'type' || reference?.variable?.kind !== 'schematic') return false;
  const statement = statementRange(reference.view);
  return reference.name === `?${name}` && idOf(hit.context) === idOf(context) && statement.start <= start;
}

/** The `f_t_def` of an instantiation that writes the class operation `f` by its notation. Undefined for other words. */
export function isInstanceDefinition({ entity, name }: Subject, hit: Hit): boolean | undefined {
  const { reference } = hit;
  if (hit.syntax?.leaf.kind !== 'fact' || reference?.targets.length !== 0) return undefined;
  const { scope } = reference.view;
  const words = /^(.+)_def$/.exec(baseOf(reference.name))?.[1].split('_') ?? [];
  for (let cut = 1; cut < words.length; cut++) {
    const operation = operationNamed(scope, words.slice(0, cut).join('_'));
    const type = resolve(scope, 'type', words.slice(cut).join('_')).at(0)?.entry;
    if (!operation || !type) continue;
    const rest = hit.context.theory.source.slice(hit.end, reference.end);
    const meant = rest === '_def' ? type : rest === `_${type.name}_def` ? operation : undefined;
    return meant?.name === name && meant === entity?.binding?.entry;
  }
  return undefined;
}

/** A package that we do not know has named a fact `t.strong_induct`, and nothing else is called `t`. */
function isGeneratedFact({ entity, name }: Subject, { reference, syntax, start }: Hit): boolean {
  const entry = entity?.binding?.entry;
  if (!entry || syntax?.leaf.kind !== 'fact' || reference?.start !== start) return false;
  const { scope } = reference.view;
  if (reference.targets.length > 0 || !reference.name.startsWith(`${name}.`) || !scope.imports.complete)
    return false;
  const named = (['constant', 'type', 'locale'] as const).flatMap((space) => resolve(scope, space, name));
  const hasName = ({ theory, links }: Summary): boolean =>
    theory.name === name || links.some(({ prefix }) => prefix === name);
  return (
    named.length > 0 &&
    named.every((each) => each.entry === entry) &&
    ![...scope.imports.summaries, scope.summary].some(hasName) &&
    !scope.locals.links.some(({ prefix }) => prefix === name)
  );
}

/** The `rules:` of a method that has `uses rules`, or that declares `named_theorems rules`. */
export function isMethodModifier(subject: Subject, hit: Hit, sources: Sources): boolean {
  const { context, syntax } = hit;
  const entry = subject.entity?.binding?.entry;
  if (!entry || syntax?.leaf.kind !== 'keyword' || !isWholeLeaf(hit)) return false;
  const call = syntax.ancestors.at(-1)!;
  const named = call.kind === 'methodCall' && referenceAt(context, syntax.base + call.start);
  const method = named && named.targets.at(0)?.entry;
  const declared = method && declaringCommand(sources, method, named.view);
  if (!declared) return false;
  const uses = children(child(parseCommand(declared.command), 'factParameters'), 'binding');
  return uses.some((leaf) => textOf(declared.command, leaf) === entry.name)
    ? declared.command === entry.source
    : !!entry.derived?.attribute && viewOf(hit).scope.sees(entry);
}
