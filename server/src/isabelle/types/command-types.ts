// The types in a command, given what the commands before it in its proof say of the variables. Kept with the command.
import { type Statement, statementsOf } from '../inner/command-terms';
import { embeddedIn } from '../inner/statements';
import type { Term } from '../inner/term';
import type { CacheKey } from '../names/cache-key';
import { caseParameters } from '../names/case-variables';
import { type Locals, ownLocals, type Step } from '../names/locals';
import { NameScope } from '../names/name-scope';
import type { Command } from '../outer/command';
import { textOf } from '../outer/grammar/tree';
import { perObject } from '../text/memo';
import { SIGNATURE } from './constants';
import { interpretationOf } from './contexts';
import { OBSCURE } from './morphisms';
import { caseTypes, lastArgumentType } from './proof-bindings';
import { inferStatement, type StatementInference } from './statements';
import type { Setting } from './store';
import { leavesOf, type FixedVariable, namesIn, type Typ, unknown, variable } from './typ';

/** What the steps of a proof so far say. The same object while none of them changes. */
interface Knowledge extends Pick<Setting, 'typeVariables' | 'morphisms'> {
  /** Those of the last step that says any. */
  readonly variables?: ReadonlyMap<string, Typ>;
  readonly earlier?: Knowledge;
}

/** Nobody's proof has more steps in sight that speak of variables. */
const MAX_STEPS = 2000;
const DOTS = '?dddot';

function typeOfVariable(knowledge: Knowledge, name: string): Typ | undefined {
  let at: Knowledge | undefined = knowledge;
  for (let count = 0; at && count < MAX_STEPS; at = at.earlier, count++) {
    const type = at.variables?.get(name);
    if (type) return type;
  }
  return at && unknown();
}

function settingOf(scope: NameScope, knowledge: Knowledge): Setting {
  const { typeVariables, morphisms } = knowledge;
  return {
    scope,
    signature: SIGNATURE,
    typeVariables,
    morphisms,
    typeOfVariable: (name) => typeOfVariable(knowledge, name),
  };
}

const inferred = new WeakMap<Statement, { knowledge: Knowledge; inference?: StatementInference }>();

function inferenceOf(
  scope: NameScope,
  knowledge: Knowledge,
  command: Command,
  statement: Statement,
): StatementInference | undefined {
  let kept = inferred.get(statement);
  if (kept?.knowledge !== knowledge) {
    const inference =
      statement.kind === 'translation'
        ? undefined
        : inferStatement(settingOf(scope, knowledge), command, statement);
    inferred.set(statement, (kept = { knowledge, inference }));
  }
  return kept.inference;
}

/** Only these decide the types of variables for later commands. */
const DECLARING = new Set(['statement', 'specification', 'let', 'instance']);

/** After these, `\<dots>` stands for the last argument of another fact. */
const STATING = new Set('have show hence thus assume presume obtain define case subgoal {'.split(' '));

function scopeOfStep({ summary, imports, point, region }: NameScope, { step, outer }: Locals): NameScope {
  return new NameScope(summary, imports, point, region, ownLocals(outer!, step!.command, step!.theory));
}

/** The types that the variables of a step have before any statement mentions them. */
function initialTypes(context: NameScope, before: Knowledge, locals: Locals): Map<string, Typ> {
  const { command, variables } = locals.step!;
  const keyword = command.keyword?.name;
  const types = new Map<string, Typ>(
    variables.map(({ name }) => [name, keyword === 'fix' ? variable() : unknown()]),
  );
  const proof = locals.outer!.step?.command;
  if (keyword !== 'case' || types.size === 0 || proof?.keyword?.name !== 'proof') return types;
  const given = caseTypes(settingOf(scopeOfStep(context, locals.outer!), before), proof, command);
  const named = caseParameters(command);
  if (named.length <= given.length) named.forEach((leaf, at) => types.set(textOf(command, leaf), given[at]));
  return types;
}

/** Adds what a statement says of the variables that later commands see. */
function learn(
  types: Map<string, Typ>,
  before: Knowledge,
  step: Step,
  statement: Statement,
  inference: StatementInference,
): void {
  const { frees, clash } = inference.constraints;
  // One error is enough.
  const kept = (type: Typ): Typ => (clash ? unknown() : inference.kept(type));
  for (const [name, type] of statement.kind === 'specification' ? [] : frees) {
    const known = typeOfVariable(before, name);
    if (!types.has(name) && (!known || isOpen(known))) types.set(name, kept(type));
  }
  for (const [{ name, offset, type: written }, type] of inference.result) {
    const isOwn = offset >= statement.branch.start && offset < statement.branch.end;
    // What `(is …)` binds holds in the proof as well as after it.
    if (isOwn && (name[0] === '?' || step.variables.some(({ entry }) => entry.offset === offset)))
      types.set(name, written === undefined ? kept(type) : inference.kept(type));
  }
  const stated = statement.parts.filter(({ category }) => category === 'proposition');
  if (types.has(DOTS) && stated.length === 1 && !clash)
    types.set(DOTS, lastArgumentType(inference, stated[0].read.root as Term));
}

function extended(context: NameScope, before: Knowledge, locals: Locals): Knowledge {
  const step = locals.step!;
  const { command, view, links } = step;
  const variables = initialTypes(context, before, locals);
  if (view === 'after' && STATING.has(command.keyword?.name ?? '')) variables.set(DOTS, unknown());
  const hasTerms = embeddedIn(command).some(({ kind }) => DECLARING.has(kind));
  if (!hasTerms && variables.size + links.length === 0) return before;
  const scope = scopeOfStep(context, locals);
  const mentioned: [string, FixedVariable][] = [];
  for (const statement of statementsOf(scope, command).filter(({ kind }) => DECLARING.has(kind))) {
    const inference = inferenceOf(scope, before, command, statement);
    if (!inference) continue;
    learn(variables, before, step, statement, inference);
    mentioned.push(...inference.typeVariables);
  }
  const fixed = view === 'proof' ? mentioned : [...namesIn([...variables.values()])];
  const isNew = fixed.some(([name]) => !before.typeVariables.has(name));
  const typeVariables = isNew ? new Map([...fixed, ...before.typeVariables]) : before.typeVariables;
  const after = { variables, typeVariables, morphisms: before.morphisms, earlier: before };
  if (links.length === 0) return variables.size > 0 || isNew ? after : before;
  const own = links.map(
    (link) => [link, interpretationOf(settingOf(scope, after), link) ?? OBSCURE] as const,
  );
  return { ...after, morphisms: new Map([...(before.morphisms ?? []), ...own]) };
}

function isOpen(type: Typ): boolean {
  return leavesOf(type).some(({ kind }) => kind === 'variable');
}

const atStart = perObject<CacheKey, { knowledge?: Knowledge }>(() => ({}));
const afterSteps = new WeakMap<Locals, { start: Knowledge; knowledge: Knowledge }>();

function knowledgeAt(scope: NameScope, locals: Locals): Knowledge {
  const context = new NameScope(scope.summary, scope.imports, scope.point, scope.region);
  const isOpening = context.region?.command === context.point && context.region.isBlock;
  const start = (atStart(isOpening ? context.namesKey.with(context.region) : context.namesKey).knowledge ??= {
    typeVariables: SIGNATURE.typeVariablesAt(context),
  });
  const pending: Locals[] = [];
  let at = locals;
  for (; at.step && afterSteps.get(at)?.start !== start; at = at.outer!) pending.push(at);
  let knowledge = at.step ? afterSteps.get(at)!.knowledge : start;
  for (const one of pending.reverse()) {
    knowledge = extended(context, knowledge, one);
    afterSteps.set(one, { start, knowledge });
  }
  return knowledge;
}

function knowledgeBefore(scope: NameScope, command?: Command): Knowledge {
  const { locals } = scope;
  return knowledgeAt(scope, locals.step && locals.step.command === command ? locals.outer! : locals);
}

/** `scope` is the command's own. Undefined for the rules of `translations`, and beyond the bounds. */
export function typesOf(
  scope: NameScope,
  command: Command,
  statement: Statement,
): StatementInference | undefined {
  return inferenceOf(scope, knowledgeBefore(scope, command), command, statement);
}

/** What the statements of a command are inferred in; without one, what a term that stands alone is. */
export function settingFor(scope: NameScope, command?: Command): Setting {
  return settingOf(scope, knowledgeBefore(scope, command));
}
