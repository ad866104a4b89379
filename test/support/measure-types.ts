// How well types are inferred in a valid theory.
import { syntaxFailures } from '../../server/src/isabelle/analysis/checks/inner-syntax';
import { statementsOf } from '../../server/src/isabelle/inner/command-terms';
import type { Term } from '../../server/src/isabelle/inner/term';
import { scopeOfSpan, type TheoryInContext } from '../../server/src/isabelle/names/theory-in-context';
import { contextFor, elaborate } from '../../server/src/isabelle/elaborate/commands/elaborate';
import { ELABORATOR } from '../../server/src/isabelle/elaborate/signature/constants';
import { elaborateStatement } from '../../server/src/isabelle/elaborate/commands/statements';
import { hasUnknown, isFunction, sameType, type Typ } from '../../server/src/isabelle/logic/typ';
import { edited } from './names';
import { typedStatements } from './types';
import { siteAt } from './checks';

/** For each `definition` or `fun` with a written type: whether that is an instance of the one inferred without it. */
export function* erasures(context: TheoryInContext) {
  for (const { span, scope, command, statement, inference } of typedStatements(context)) {
    const parts = statement.parts.filter(
      ({ ancestors }) => !ancestors.some(({ kind }) => kind === 'constants'),
    );
    if (!/^(definition|fun)$/.test(command.keyword.name) || parts.length === statement.parts.length) continue;
    const context = contextFor(scope, command);
    const erased = elaborateStatement(context, command, { ...statement, parts });
    for (const [entry, type] of inference?.declared ?? []) {
      // The sorts of the type variables go with the type.
      if (entry.source || entry.type === undefined || erased?.clash?.sortFailure) continue;
      const general = erased && !erased.clash && erased.declared.get(entry);
      yield {
        span,
        name: entry.name,
        fits: !!general && isInstance(type, general, context.typeVariables),
      };
    }
  }
}

/** An unknown part of either fits, and a type variable of the context stands for itself. */
function isInstance(
  special: Typ,
  general: Typ,
  fixed: ReadonlyMap<string, Typ>,
  values = new Map<string, Typ>(),
): boolean {
  if (general.kind === 'TVar' || special.kind === 'TVar') return true;
  if (general.kind === 'Type')
    return (
      special.kind === 'Type' &&
      special.entry === general.entry &&
      general.args.every((arg, at) => isInstance(special.args[at], arg, fixed, values))
    );
  if (!values.has(general.name)) values.set(general.name, fixed.get(general.name) ?? special);
  return hasUnknown(special) || sameType(values.get(general.name), special);
}

/** Its result is no function and no type variable, and it has all its arguments. */
function isSaturated(scope, { head, args }: Term & { kind: 'application' }): boolean {
  if (head.kind !== 'constant' || !head.written || args.some(({ start }) => start < head.end)) return false;
  let { type } = ELABORATOR.schemeOf(scope, head);
  for (let count = 0; count < args.length; count++) {
    if (!isFunction(type) || isFunction(type.args[0])) return false;
    type = type.args[1];
  }
  return type.kind === 'Type' && !isFunction(type);
}

/** Of each `stride`th statement: a number put among its conjuncts, and an argument added to a first-order constant. */
export function* typeMutants(context: TheoryInContext, stride: number) {
  const { text, spans } = context.theory;
  let count = 0;
  for (const { span, scope, inference } of [...typedStatements(context)]) {
    if (!inference || ++count % stride !== 0) continue;
    const terms = inference.subterms;
    const and = terms.find(
      (term) => term.kind === 'constant' && term.notation?.production.rule?.subject === 'conj',
    );
    const call = terms.find((term) => term.kind === 'application' && isSaturated(scope, term));
    const insertions = [
      ['number', and?.kind === 'constant' && and.notation.delimiters[0].end, ' 42 \\<and> '],
      ['argument', call?.end, ' extra '],
    ] as const;
    for (const [kind, at, inserted] of insertions) {
      if (!at) continue;
      const offset = spans.start(span) + at;
      const mutant = edited(context, text.slice(0, offset) + inserted + text.slice(offset));
      const [own, command] = [scopeOfSpan(mutant, span), mutant.theory.command(span)];
      // Before theory Num, a number is a syntax error.
      const reported =
        statementsOf(own, command).some((statement) => elaborate(own, command, statement)?.clash) ||
        syntaxFailures(siteAt(mutant, span)).length > 0;
      yield { kind, offset, reported };
    }
  }
}
