// The types of the variables that `case` fixes, where they follow from the text.
import type { Statement } from '../../inner/command-terms';
import type { Term as PreTerm } from '../../inner/term';
import { type Typ, uncurried, unknown } from '../../logic/typ';
import { caseParameters } from '../../names/case-variables';
import { type CaseSplit, caseSplitOf, declaredRules } from '../../names/cases';
import { type Step, stepsOf } from '../../names/locals';
import type { NameScope } from '../../names/name-scope';
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { child, textOf } from '../../outer/grammar/tree';
import type { Elaboration } from '../inference/elaboration';
import { soundInference } from '../inference/inference';
import type { Context } from '../inference/store';
import { constructorsOf } from '../signature/constructors';
import { readTerm } from '../signature/specifications';

type Variable = readonly [name: string, type: Typ];

/** The types of those that the rule of a `proof` has in one case. The scope is that of the `proof` command. */
export type ParametersOfCase = (scope: NameScope, name: string) => readonly Typ[] | undefined;

/** What a case needs to know of the statement that is being proved. */
export interface Goal {
  /** Those that `\<And>` binds. */
  readonly parameters: readonly Variable[];
  /** The variables that it mentions in so many words. */
  readonly mentions: ReadonlySet<string>;
}

export function goalOf({ parts }: Statement, elaboration: Elaboration): Goal {
  const conclusions = parts.filter(
    ({ leaf, ancestors }) => leaf.kind === 'proposition' && ancestors.some(({ kind }) => kind === 'shows'),
  );
  const parameters: Variable[] = [];
  let term = conclusions.length === 1 ? (conclusions[0].read.root as PreTerm) : undefined;
  while (
    term?.kind === 'application' &&
    term.head.kind === 'constant' &&
    term.head.binding?.entry.theory.name === 'Pure'
  ) {
    const { name } = term.head.binding;
    const last: PreTerm = term.args.at(-1)!;
    if (name === 'all' && last.kind === 'abstraction')
      parameters.push([last.binder.name, elaboration.typeOf(last.binder) ?? unknown()]);
    term = name === 'all' && last.kind === 'abstraction' ? last.body : name === 'imp' ? last : undefined;
  }
  const variables = elaboration.subterms.filter((one) => one.kind === 'free' || one.kind === 'fixed');
  return { parameters, mentions: new Set(variables.map(({ name }) => name)) };
}

/** Whether a chained fact may have chosen the induction of a predicate that has a rule of this name. */
function mayBeRule(scope: NameScope, name: string): boolean {
  const isMentioned = (predicate: string): boolean =>
    scope.all('notations', predicate).length > 0 ||
    [...stepsOf(scope.locals)].some(({ command }) => command.text.includes(predicate));
  return scope
    .named('fact', name)
    .some(({ entry }) => entry.owner && scope.sees(entry) && isMentioned(entry.owner));
}

/** Those of the constructor's arguments, if the method takes the rule of its subject's datatype. */
function argumentTypes(context: Context, proof: Command, split: CaseSplit, name: string): Typ[] | undefined {
  const { scope, elaborator } = context;
  const subject =
    !split.chosenBy &&
    split.subjects.length === 1 &&
    readTerm(scope, 'term', textOf(proof, split.subjects[0]));
  const constructor = subject && readTerm(scope, 'term', name);
  if (!constructor || constructor.kind !== 'constant' || mayBeRule(scope, name)) return undefined;
  const inference = soundInference(context, (constraints) => {
    const { args, result } = uncurried(constraints.typeOf(constructor));
    constraints.equate(subject, constraints.typeOf(subject), result);
    return { args, result };
  });
  const type = inference?.result.result;
  if (!inference || type?.kind !== 'Type' || declaredRules(scope, split.method, type.entry.name).length > 0)
    return undefined;
  const isOwn = constructorsOf(elaborator, scope, type.entry)?.some(
    ({ binding }) => binding?.entry === constructor.binding?.entry,
  );
  inference.markUnknown(inference.result.args);
  return isOwn ? inference.result.args.flatMap((arg) => inference.kept([arg])) : undefined;
}

/**
 * A case has the variables of its rule, then those that are `arbitrary`, then the goal's parameters. The latter keep
 * their names unless `case` gives others. `context` is that of the `proof` command.
 */
export function caseTypes(
  context: Context,
  proof: Command,
  goal: Goal | undefined,
  { command, unnamed }: Step,
  parametersOfCase?: ParametersOfCase,
): { types: Map<string, Typ>; isPresumed: boolean } {
  const types = new Map<string, Typ>();
  const leaf = child(parseCommand(command), 'case');
  const { split } = caseSplitOf(proof);
  if (!leaf || !split) return { types, isPresumed: false };
  const arbitrary = split.arbitrary.map((one): Variable => {
    const name = textOf(proof, one);
    return [name, context.typeOfVariable?.(name)?.type ?? unknown()];
  });
  const generalized = split.method === 'cases' ? [] : [...arbitrary, ...(goal?.parameters ?? [])];
  // With a rule of its own, a name may also be one of that rule's variables, or the proof's before it.
  for (const [name, type] of generalized)
    if (unnamed.some((one) => one.name === name) || !context.typeOfVariable?.(name)) types.set(name, type);
  const named = caseParameters(command).map((one) => textOf(command, one));
  const own = textOf(command, leaf);
  const args =
    named.length > 0
      ? (argumentTypes(context, proof, split, own) ?? parametersOfCase?.(context.scope, own))
      : [];
  // Isabelle skips an arbitrary variable that the goal does not have.
  const unsure = generalized.findIndex(([name], at) => at < arbitrary.length && !goal?.mentions.has(name));
  const given = args ? [...args, ...generalized.map(([, type]) => type)] : [];
  const sure = (args?.length ?? 0) + (unsure < 0 ? generalized.length : unsure);
  const isShifted = unsure >= 0 && named.length < given.length;
  named.forEach((name, at) =>
    types.set(name, (named.length <= given.length && (at < sure || !isShifted) && given[at]) || unknown()),
  );
  return { types, isPresumed: types.size > named.length + unnamed.length };
}
