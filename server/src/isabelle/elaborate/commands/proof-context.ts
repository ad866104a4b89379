// The types in a command, given what the commands before it in its proof say of the variables. Kept with the command.
import { type Statement, statementsOf } from '../../inner/command-terms';
import { embeddedIn } from '../../inner/statements';
import type { Term } from '../../inner/term';
import type { CacheKey } from '../../names/cache-key';
import { caseParameters } from '../../names/case-variables';
import { type Locals, ownLocals, type Step } from '../../names/locals';
import { NameScope } from '../../names/name-scope';
import type { Command } from '../../outer/command';
import { textOf } from '../../outer/grammar/tree';
import { perObject } from '../../text/memo';
import { ELABORATOR } from '../signature/constants';
import { interpretationOf } from '../signature/locales';
import { UNKNOWN_MORPHISM } from '../signature/morphisms';
import { caseTypes, lastArgumentType } from './proof-bindings';
import { inferStatement, type StatementInference } from './statements';
import type { Context } from '../inference/store';
import { leavesOf, type TFree, namesIn, type Typ, unknown, tvar } from '../../logic/typ';

/** What the steps of a proof so far say. The same object while none of them changes. */
interface ProofContext extends Pick<Context, 'typeVariables' | 'morphisms'> {
  /** Those of the last step that says any. */
  readonly variables?: ReadonlyMap<string, Typ>;
  readonly earlier?: ProofContext;
}

/** Nobody's proof has more steps in sight that speak of variables. */
const MAX_STEPS = 2000;
const DOTS = '?dddot';

function typeOfVariable(proof: ProofContext, name: string): Typ | undefined {
  let at: ProofContext | undefined = proof;
  for (let count = 0; at && count < MAX_STEPS; at = at.earlier, count++) {
    const type = at.variables?.get(name);
    if (type) return type;
  }
  return at && unknown();
}

function contextOf(scope: NameScope, proof: ProofContext): Context {
  const { typeVariables, morphisms } = proof;
  return {
    scope,
    elaborator: ELABORATOR,
    typeVariables,
    morphisms,
    typeOfVariable: (name) => typeOfVariable(proof, name),
  };
}

const inferred = new WeakMap<Statement, { proof: ProofContext; inference?: StatementInference }>();

function inferenceOf(
  scope: NameScope,
  proof: ProofContext,
  command: Command,
  statement: Statement,
): StatementInference | undefined {
  let kept = inferred.get(statement);
  if (kept?.proof !== proof) {
    const inference =
      statement.kind === 'translation'
        ? undefined
        : inferStatement(contextOf(scope, proof), command, statement);
    inferred.set(statement, (kept = { proof, inference }));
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
function initialTypes(context: NameScope, before: ProofContext, locals: Locals): Map<string, Typ> {
  const { command, variables } = locals.step!;
  const keyword = command.keyword?.name;
  const types = new Map<string, Typ>(
    variables.map(({ name }) => [name, keyword === 'fix' ? tvar() : unknown()]),
  );
  const proof = locals.outer!.step?.command;
  if (keyword !== 'case' || types.size === 0 || proof?.keyword?.name !== 'proof') return types;
  const given = caseTypes(contextOf(scopeOfStep(context, locals.outer!), before), proof, command);
  const named = caseParameters(command);
  if (named.length <= given.length) named.forEach((leaf, at) => types.set(textOf(command, leaf), given[at]));
  return types;
}

/** Adds what a statement says of the variables that later commands see. */
function learn(
  types: Map<string, Typ>,
  before: ProofContext,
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

function extended(context: NameScope, before: ProofContext, locals: Locals): ProofContext {
  const step = locals.step!;
  const { command, view, links } = step;
  const variables = initialTypes(context, before, locals);
  if (view === 'after' && STATING.has(command.keyword?.name ?? '')) variables.set(DOTS, unknown());
  const hasTerms = embeddedIn(command).some(({ kind }) => DECLARING.has(kind));
  if (!hasTerms && variables.size + links.length === 0) return before;
  const scope = scopeOfStep(context, locals);
  const mentioned: [string, TFree][] = [];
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
    (link) => [link, interpretationOf(contextOf(scope, after), link) ?? UNKNOWN_MORPHISM] as const,
  );
  return { ...after, morphisms: new Map([...(before.morphisms ?? []), ...own]) };
}

function isOpen(type: Typ): boolean {
  return leavesOf(type).some(({ kind }) => kind === 'TVar');
}

const atStart = perObject<CacheKey, { proof?: ProofContext }>(() => ({}));
const afterSteps = new WeakMap<Locals, { start: ProofContext; proof: ProofContext }>();

function proofContextAt(scope: NameScope, locals: Locals): ProofContext {
  const context = new NameScope(scope.summary, scope.imports, scope.point, scope.region);
  const isOpening = context.region?.command === context.point && context.region.isBlock;
  const start = (atStart(isOpening ? context.namesKey.with(context.region) : context.namesKey).proof ??= {
    typeVariables: ELABORATOR.typeVariablesAt(context),
  });
  const pending: Locals[] = [];
  let at = locals;
  for (; at.step && afterSteps.get(at)?.start !== start; at = at.outer!) pending.push(at);
  let proof = at.step ? afterSteps.get(at)!.proof : start;
  for (const one of pending.reverse()) {
    proof = extended(context, proof, one);
    afterSteps.set(one, { start, proof });
  }
  return proof;
}

function proofContextBefore(scope: NameScope, command?: Command): ProofContext {
  const { locals } = scope;
  return proofContextAt(scope, locals.step && locals.step.command === command ? locals.outer! : locals);
}

/** `scope` is the command's own. Undefined for the rules of `translations`, and beyond the bounds. */
export function typesOf(
  scope: NameScope,
  command: Command,
  statement: Statement,
): StatementInference | undefined {
  return inferenceOf(scope, proofContextBefore(scope, command), command, statement);
}

/** What the statements of a command are inferred in; without one, what a term that stands alone is. */
export function contextFor(scope: NameScope, command?: Command): Context {
  return contextOf(scope, proofContextBefore(scope, command));
}
