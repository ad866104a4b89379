// The types of what Isar binds by itself, where they follow from the text: the variables of a case, and `\<dots>`.
import type { Term } from '../../inner/term';
import { stepsOf } from '../../names/locals';
import type { NameScope } from '../../names/name-scope';
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { type Branch, child, textOf } from '../../outer/grammar/tree';
import { readTerm } from '../signature/specifications';
import { soundInference } from '../inference/inference';
import { withoutJudgment } from '../inference/patterns';
import type { Elaboration } from '../inference/elaboration';
import type { Context } from '../inference/store';
import { isFunction, substituted, type Typ, unknown } from '../../logic/typ';

/** The `induct t arbitrary: x y` or `cases t` with which a proof starts, if it takes the rule of the term's type. */
function structuralMethod(proof: Command): { subject: string; arbitrary: string[] } | undefined {
  let call: Branch | undefined = parseCommand(proof);
  call = child(child(call, 'methods') ?? call, 'methodCall');
  const [method, subject, ...rest] = call?.children ?? [];
  if (!subject || method.children || !/^(induct|induction|cases)$/.test(textOf(proof, method)))
    return undefined;
  const words = rest.map((node) => (node.children ? undefined : textOf(proof, node)));
  const isPlain = words.length === 0 || (words[0] === 'arbitrary' && !words.slice(2).includes(':'));
  if (subject.kind !== 'term' || !isPlain || words.includes(undefined)) return undefined;
  return { subject: textOf(proof, subject), arbitrary: words.slice(2) as string[] };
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

/**
 * For `case (C x y)` after induction or cases on a datatype: the types of the arguments of `C`, and then of what is
 * arbitrary. `context` is that of the `proof` command.
 */
export function caseTypes(context: Context, proof: Command, command: Command): Typ[] {
  const { scope } = context;
  const leaf = child(parseCommand(command), 'case');
  const method = leaf && structuralMethod(proof);
  if (!method) return [];
  const name = textOf(command, leaf);
  const [constructor, subject] = [name, method.subject].map((text) => readTerm(scope, 'term', text));
  if (constructor?.kind !== 'constant' || !subject || mayBeRule(scope, name)) return [];
  if (constructor.binding?.entry.kind !== 'constructor' && !/^(Suc|Pair|Inl|Inr)$/.test(name)) return [];
  const inference = soundInference(context, (constraints) => {
    const args: Typ[] = [];
    let type = constraints.typeOf(constructor);
    for (; isFunction(type); type = type.args[1]) args.push(constraints.markUnknown(type.args[0]));
    constraints.equate(subject, constraints.typeOf(subject), type);
    return args;
  });
  if (!inference) return [];
  const arbitrary = method.arbitrary.map((one) => context.typeOfVariable?.(one) ?? unknown());
  return [...inference.result.map((type) => inference.kept(type)), ...arbitrary];
}

/** These only swap or rename a relation. Other abbreviations may hide another last argument. */
const RELATIONS = /^(greater|greater_eq|subset|subset_eq|supset|supset_eq|iff)$/;

/** Of the last argument of what a command states. */
export function lastArgumentType(elaboration: Elaboration, proposition: Term): Typ {
  const formula = withoutJudgment(proposition);
  if (formula === proposition || formula.kind !== 'application' || formula.head.kind !== 'constant')
    return unknown();
  const { head, args } = formula;
  if (!head.binding || (head.binding.entry.kind === 'abbreviation' && !RELATIONS.test(head.name)))
    return unknown();
  // The parameter's type rather than the argument's, which may have been coerced.
  let type = elaboration.typeOf(head) ?? unknown();
  for (let count = 1; count < args.length && isFunction(type); count++) type = type.args[1];
  return isFunction(type) ? substituted(type.args[0], elaboration.contextTypeVariables, unknown) : unknown();
}
