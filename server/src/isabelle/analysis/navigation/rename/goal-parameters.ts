// Rules and quantifiers lend the names of their variables to the parameters of a goal, which proofs can then mention.
import type { Command } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { methodCallsIn, methodNameOf, sectionsOf } from '../../../outer/grammar/method-calls';
import { type Branch, child, children } from '../../../outer/grammar/tree';
import { stepsOf, type TheoryInContext } from '../../../semantics/names';
import type { TextRange } from '../../../text/ranges';
import { refersTo } from '../entity';
import { statementRange } from '../extents';
import { callAround } from '../lookup';
import { partsIn, referencesIn } from '../mentions';
import type { Reference } from '../reference';
import {
  commandAt,
  functionOf,
  sameCommand,
  type Hit,
  hitAt,
  idOf,
  partsWithin,
  type PlacedCommand,
  viewOf,
} from './sources';
import type { Subject } from './subject';

/** Whether a range refers to anything that a command declares. */
export function mentionsCommand(context: TheoryInContext, range: TextRange, command: PlacedCommand): boolean {
  const { point } = viewOf(command).scope;
  for (const { targets } of referencesIn(context, range))
    if (targets.some(({ entry }) => entry.command === point && entry.theory.id === idOf(command.context)))
      return true;
  return false;
}

export function isRenamedByTactic({ syntax }: Hit): boolean {
  return syntax?.leaf.kind === 'unknown' && callAround(syntax.command, syntax.ancestors) === 'rename_tac';
}

/** A variable that looks free, but that the theorem does not state and no `rename_tac` introduces. */
export function isGoalParameter({ context, reference, syntax }: Hit): boolean {
  const variable = reference?.variable;
  if (variable?.kind !== 'free' || !syntax || syntax.isAntiquotation) return false;
  const statement = statementRange(reference!.view);
  const stated = commandAt(context, statement.start);
  if (!statement.isGoal || reference!.start < stated.end) return false;
  const canBeOne =
    syntax.ancestors.some(({ kind }) => kind === 'methodCall') ||
    [...stepsOf(reference!.view.scope.locals)].some(({ command }) => command.keyword?.name === 'case');
  const { name } = reference!;
  const explains = (hit: Hit): boolean =>
    isRenamedByTactic(hit) ||
    (hit.start < stated.end && !!hit.reference && refersTo(hit.reference, { name, variable }));
  return (
    canBeOne &&
    !partsWithin(context, name, { start: statement.start, end: reference!.start }).some(
      (part) => !part.hasSuffix && explains(hitAt(context, part, true)),
    )
  );
}

/** Whether the subject's name can reach the goals of other proofs. */
export function lendsName({ entity, context, start, isExported }: Subject): boolean {
  if (!isExported) return false;
  const entry = entity?.binding?.entry;
  if (entry && !entry.source) return entry.kind === 'type';
  const { command } = commandAt(context, start);
  const tree = parseCommand(command);
  const hasRules = child(tree, 'equation') && !/^(definition|abbreviation)$/.test(tree.grammar);
  const isRule =
    !!hasRules || child(tree, 'obtains') !== undefined || command.text.includes('code_pred_intro');
  return entity?.variable?.kind === 'bound' || isRule;
}

/** Whether a parameter of a goal may be named after the subject, or be numbered so as to avoid its old or new name. */
export function mayBeNamedAfter(subject: Subject, hit: Hit): boolean {
  const { reference, context } = hit;
  const isType = subject.entity?.binding?.entry.kind === 'type';
  if ((subject.kind !== 'variable' && !isType) || reference?.start !== hit.start) return false;
  if (!(hit.hasSuffix ? /^\d*[a-h]*$/ : /^$/).test(context.theory.source.slice(hit.end, reference.end)))
    return false;
  if (!isGoalParameter(hit)) return false;
  const statement = statementRange(reference.view);
  const isNear =
    idOf(context) === idOf(subject.context) &&
    statement.start <= subject.start &&
    subject.start < statement.end;
  if (isNear || isType) return true;
  // `code_pred` names the arguments of a predicate so as to avoid the variables of its rules.
  if (commandAt(context, statement.start).command.keyword?.name === 'code_pred') return lendsName(subject);
  if (sameCommand(functionOf(commandAt(context, statement.start)), commandAt(subject.context, subject.start)))
    return true;
  // A quantifier of the theorem itself is the nearer source of the name.
  const stated = partsWithin(context, reference.name, commandAt(context, statement.start));
  if (stated.some((part) => hitAt(context, part, true).reference?.name === reference.name)) return false;
  return lendsName(subject) && mentionsCommand(context, statement, commandAt(subject.context, subject.start));
}

/** A goal's `xb` may be so named because `xa` is taken. Gives one that the old or the new name may have that effect on. */
export function bumpedParameter(
  { kind, context, start, name: old }: Subject,
  name: string,
): Reference | undefined {
  const statement = statementRange(viewOf({ context, start }));
  if (kind !== 'variable' || !statement.isGoal) return undefined;
  for (const word of [old, name].filter((each) => /.[a-g]$/.test(each)))
    for (const part of partsWithin(context, word.slice(0, -1), statement)) {
      const letter = context.theory.source.slice(part.end, part.end + 1);
      const hit = part.hasSuffix && letter > word.at(-1)! && letter <= 'h' && hitAt(context, part, true);
      if (hit && isGoalParameter(hit)) return hit.reference;
    }
  return undefined;
}

/**
 * An induction takes a variable out of the goal. A rule may then bring a parameter of the same name, and that is what
 * a method such as `case_tac` means by it.
 */
export function mayBeHidden({ name, entity }: Subject, { reference, syntax }: Hit): boolean {
  const isOfProof = entity?.binding ? entity.binding.entry.source : entity?.variable.kind === 'free';
  if (!syntax || !reference || !isOfProof) return false;
  const own = syntax.ancestors.findLast(({ kind }) => kind === 'methodCall');
  if (!own || !methodNameOf(syntax.command, own).endsWith('_tac')) return false;
  for (const { command, view } of stepsOf(reference.view.scope.locals)) {
    const holdsName = ({ start, end }: TextRange): boolean =>
      partsIn(command.text.slice(start, end), name, command.tokens.symbols).some(
        ({ hasSuffix }) => !hasSuffix,
      );
    const tree = parseCommand(command);
    if (command === entity?.binding?.entry.source || (view === 'proof' && holdsName(tree))) break;
    const earlier = methodCallsIn(tree).filter(({ end }) => command !== syntax.command || end <= own.start);
    if (earlier.some((call) => removes(command, call, holdsName))) return true;
  }
  return false;
}

function removes(command: Command, call: Branch, holdsName: (range: TextRange) => boolean): boolean {
  const method = methodNameOf(command, call);
  const [{ items }, ...sections] = sectionsOf(call);
  if (!/induct/.test(method))
    return (
      /rule/.test(method) &&
      children(call, 'factReference').some(({ start, end }) => /induct/.test(command.text.slice(start, end)))
    );
  if (sections.some((each) => each.modifier === 'arbitrary' && each.items.some(holdsName))) return false;
  // The induction of a datatype names the smaller value after the variable.
  const keepsName =
    items.length === 1 &&
    method !== 'induct_tac' &&
    sections.every(({ modifier }) => modifier === 'arbitrary');
  if (keepsName && command.keyword?.name !== 'proof') return false;
  return items.length === 0 || items.some(holdsName);
}
