// The types in a command, given what the commands before it in its proof say of the variables. Kept with the command.
import { type Statement, statementsOf } from '../inner/command-terms';
import { embeddedIn } from '../inner/statements';
import { type CacheKey, perObject } from '../names/cache-key';
import { type Locals, ownLocals, type Step } from '../names/locals';
import { NameScope } from '../names/name-scope';
import type { Command } from '../outer/command';
import { SIGNATURE } from './constants';
import type { Setting } from './constraints';
import { interpretationOf } from './contexts';
import { OBSCURE } from './morphisms';
import { inferStatement, type StatementInference } from './statements';
import { leavesOf, type Named, namesIn, type Typ, unknown, variable } from './typ';

/** What the steps of a proof so far say. The same object while none of them changes. */
interface Knowledge extends Pick<Setting, 'typeVariables' | 'morphisms'> {
  /** Those of the last step that says any. */
  readonly variables?: ReadonlyMap<string, Typ>;
  readonly earlier?: Knowledge;
}

/** Nobody's proof has more steps in sight that speak of variables. */
const MAX_STEPS = 2000;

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

function extended(context: NameScope, before: Knowledge, outer: Locals, step: Step): Knowledge {
  const { command, view, theory } = step;
  const hasTerms = embeddedIn(command).some(({ kind }) => DECLARING.has(kind));
  if (!hasTerms && step.variables.length + step.links.length === 0) return before;
  const { summary, imports, point, region } = context;
  const scope = new NameScope(summary, imports, point, region, ownLocals(outer, command, theory));
  const variables = new Map<string, Typ>();
  const added = new Map<string, Named>();
  // The variables of `case` and `subgoal` have the types that the goal gives them.
  const isFresh = command.keyword?.name === 'fix';
  for (const { name } of step.variables) variables.set(name, isFresh ? variable() : unknown());
  for (const statement of statementsOf(scope, command).filter(({ kind }) => DECLARING.has(kind))) {
    const inference = inferenceOf(scope, before, command, statement);
    if (!inference) continue;
    const { frees, terms } = inference.constraints;
    if (statement.kind !== 'specification')
      for (const [name, type] of frees) {
        const known = typeOfVariable(before, name);
        const isFixed =
          known || view === 'proof' || terms.some((term) => term.kind === 'fixed' && term.name === name);
        if (isFixed && !variables.has(name) && (!known || isOpen(known)))
          variables.set(name, inference.kept(type));
      }
    for (const [entry, type] of inference.result) {
      const isOwn = entry.offset >= statement.branch.start && entry.offset < statement.branch.end;
      if (isOwn && step.variables.some((one) => one.entry.offset === entry.offset))
        variables.set(entry.name, inference.kept(type));
    }
    for (const [name, type] of inference.typeVariables) added.set(name, type);
  }
  const fixed = view === 'proof' ? added : namesIn([...variables.values()]);
  const isNew = [...fixed.keys()].some((name) => !before.typeVariables.has(name));
  const typeVariables = isNew ? new Map([...fixed, ...before.typeVariables]) : before.typeVariables;
  const after =
    variables.size > 0 || isNew
      ? { variables, typeVariables, morphisms: before.morphisms, earlier: before }
      : before;
  if (step.links.length === 0) return after;
  const own = step.links.map(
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
    knowledge = extended(context, knowledge, one.outer!, one.step!);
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
