// The types in a command, given what the commands before it in its proof say of the variables. Kept with the command.
import { type Statement, statementsOf } from '../../inner/command-terms';
import { embeddedIn } from '../../inner/statements';
import type { Term } from '../../inner/term';
import { type Locals, ownLocals, type Step, type View } from '../../names/locals';
import { NameScope } from '../../names/name-scope';
import { type Command, perCommand } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { methodCallsIn } from '../../outer/grammar/method-calls';
import { type Branch, child, type Leaf } from '../../outer/grammar/tree';
import { perKey } from '../../text/memo';
import { ELABORATOR } from '../signature/constants';
import { interpretationOf } from '../signature/locales';
import { UNKNOWN_MORPHISM } from '../signature/morphisms';
import { lastArgumentType } from './calculation';
import { caseTypes, type Goal, goalOf } from './case-types';
import {
  afterMethod,
  type Candidates,
  readsParameters,
  typeOfParameter,
  withQuantified,
} from './goal-parameters';
import { elaborateStatement } from './statements';
import type { Elaboration } from '../inference/elaboration';
import { readingOf } from '../../names/declarations';
import type { Scheme } from '../inference/elaborator';
import type { Context } from '../inference/store';
import { someLeaf, type TFree, namesIn, type Typ, unknown, tvar } from '../../logic/typ';

/** What the steps of a proof so far say. The same object while none of them changes. */
interface ProofContext extends Pick<Context, 'typeVariables' | 'morphisms' | 'coercions'> {
  /** Those of the last step that says any. */
  readonly variables?: ReadonlyMap<string, Typ>;
  readonly isPresumed?: boolean;
  readonly earlier?: ProofContext;
  /** All that any context with the same start has among its variables. No other name is searched for. */
  readonly names: Set<string>;
  /** What was searched for from here, which ends the search from a later step. */
  found?: Map<string, Scheme | undefined>;
}

const DOTS = '?dddot';
/** Of one command's methods, each looks at all before it. */
const MAX_METHODS = 50;
const MAX_UNREMEMBERED_STEPS = 16;

function typeOfVariable(proof: ProofContext, name: string): Scheme | undefined {
  if (!proof.names.has(name)) return undefined;
  let at: ProofContext | undefined = proof;
  let steps = 0;
  for (; at && !at.variables?.has(name) && !at.found?.has(name); steps++) at = at.earlier;
  const type = at?.variables?.get(name);
  const scheme = type ? { type, isPresumed: at!.isPresumed } : at?.found!.get(name);
  if (steps > MAX_UNREMEMBERED_STEPS) (proof.found ??= new Map()).set(name, scheme);
  return scheme;
}

function contextOf(scope: NameScope, proof: ProofContext): Context {
  const { typeVariables, morphisms, coercions } = proof;
  return {
    scope,
    elaborator: ELABORATOR,
    typeVariables,
    morphisms,
    coercions,
    typeOfVariable: (name) => typeOfVariable(proof, name),
  };
}

interface Inferred {
  statement: Statement;
  proof: ProofContext;
  elaboration: Elaboration | undefined;
}

/** What was last found out about a command: about its statements, and about the proof after it in each view. */
interface Kept extends Partial<Record<View, { locals: Locals; start: ProofContext; proof: ProofContext }>> {
  /** By the first part of each statement. */
  readonly inferred: Map<Leaf, Inferred>;
  script?: { locals: Locals; start: ProofContext; candidates: Candidates };
}

const keptWith = perCommand((): Kept => ({ inferred: new Map(), proof: undefined, after: undefined }));

function elaborationOf(
  scope: NameScope,
  proof: ProofContext,
  command: Command,
  statement: Statement,
): Elaboration | undefined {
  const { inferred } = keptWith(command);
  const { leaf } = statement.parts[0];
  const kept = inferred.get(leaf);
  if (kept?.statement === statement && kept.proof === proof) return kept.elaboration;
  const elaboration =
    statement.kind === 'translation'
      ? undefined
      : elaborateStatement(contextOfStatement(scope, proof, command, statement), command, statement);
  inferred.set(leaf, { statement, proof, elaboration });
  return elaboration;
}

function contextOfStatement(
  scope: NameScope,
  proof: ProofContext,
  command: Command,
  { kind, branch }: Statement,
): Context {
  const context = contextOf(scope, proof);
  if (kind !== 'method' || !readsParameters(command, branch)) return context;
  let candidates: Candidates | undefined;
  return {
    ...context,
    typeOfParameter: (name) =>
      typeOfParameter((candidates ??= afterMethods(candidatesBefore(scope), scope, command, branch)), name),
  };
}

/** After the methods of a command, or those before one of them. */
function afterMethods(candidates: Candidates, scope: NameScope, command: Command, end?: Branch): Candidates {
  const statements = statementsOf(scope, command);
  for (const call of methodCallsIn(parseCommand(command)).slice(0, MAX_METHODS)) {
    if (call === end) break;
    const statement = statements.find(({ branch }) => branch === call);
    candidates = afterMethod(candidates, command, call, statement && elaborate(scope, command, statement));
  }
  return candidates;
}

/** From the statement of the goal, and the script up to the scope's command. */
function candidatesBefore(scope: NameScope): Candidates {
  const start = atStart(scope);
  const pending: Locals[] = [];
  let candidates: Candidates | undefined;
  for (let at = scope.locals.outer!; at.step && !candidates; at = at.outer!) {
    const kept = keptWith(at.step.command).script;
    if (kept?.locals === at && kept.start === start) candidates = kept.candidates;
    else pending.push(at);
    if (at.step.view === 'proof' && at.step.command.keyword?.name !== 'subgoal') break;
  }
  candidates ??= new Map();
  for (const locals of pending.reverse()) {
    const { command, view } = locals.step!;
    const own = scopeOfStep(scope, locals);
    const statement = view === 'proof' && statementsOf(own, command).find(({ kind }) => kind === 'statement');
    const goal = statement && elaborate(own, command, statement);
    candidates = goal ? withQuantified(candidates, goal) : afterMethods(candidates, own, command);
    keptWith(command).script = { locals, start, candidates };
  }
  return candidates;
}

/** Only these decide the types of variables for later commands. */
const DECLARING = new Set(['statement', 'specification', 'let', 'instance']);

/** After these, `\<dots>` stands for the last argument of another fact. */
const STATING = new Set('have show hence thus assume presume obtain define case subgoal {'.split(' '));

function scopeOfStep({ summary, imports, point, region }: NameScope, { step, outer }: Locals): NameScope {
  return new NameScope(summary, imports, point, region, ownLocals(outer!, step!.command, step!.theory));
}

/** The types that the variables of a step have before any statement mentions them. */
function initialTypes(
  context: NameScope,
  before: ProofContext,
  { step, outer }: Locals,
): { types: Map<string, Typ>; isPresumed: boolean } {
  const keyword = step!.command.keyword?.name;
  const types = new Map<string, Typ>(
    step!.variables.map(({ name }) => [name, keyword === 'fix' ? tvar() : unknown()]),
  );
  const proof = outer!.step?.command;
  if (keyword !== 'case' || proof?.keyword?.name !== 'proof') return { types, isPresumed: false };
  const given = caseTypes(
    contextOf(scopeOfStep(context, outer!), before),
    proof,
    goalAround(context, outer!),
    step!,
  );
  return { ...given, types: new Map([...types, ...given.types]) };
}

function goalAround(context: NameScope, locals: Locals): Goal | undefined {
  let at = locals;
  while (at.step && at.step.view !== 'proof') at = at.outer!;
  if (!at.step) return undefined;
  const { command } = at.step;
  const scope = scopeOfStep(context, at);
  const statement = statementsOf(scope, command).find(({ kind }) => kind === 'statement');
  const elaboration = statement && elaborate(scope, command, statement);
  return elaboration && !elaboration.clash ? goalOf(statement, elaboration) : undefined;
}

/** Adds what a statement says of the variables that later commands see. */
function learn(
  types: Map<string, Typ>,
  before: ProofContext,
  step: Step,
  statement: Statement,
  elaboration: Elaboration,
): void {
  const { frees, clash } = elaboration;
  // One error is enough.
  const kept = (type: Typ): Typ => (clash ? unknown() : type);
  for (const [name, type] of statement.kind === 'specification' ? [] : frees) {
    const known = typeOfVariable(before, name);
    if (!types.has(name) && (!known || isOpen(known.type))) types.set(name, kept(type));
  }
  // After its command, an abbreviation takes the variables of `for` as arguments.
  const isClosed = step.view === 'after' && !!child(statement.branch, 'for');
  for (const [{ name, offset, type: written }, type] of elaboration.declared) {
    const isOwn = offset >= statement.branch.start && offset < statement.branch.end;
    // What `(is …)` binds holds in the proof as well as after it.
    if (isOwn && (name[0] === '?' || step.variables.some(({ entry }) => entry.offset === offset)))
      types.set(name, name[0] === '?' && isClosed ? unknown() : written === undefined ? kept(type) : type);
  }
  const stated = statement.parts.filter(({ category }) => category === 'proposition');
  if (types.has(DOTS) && stated.length === 1 && !clash && !isClosed)
    types.set(DOTS, lastArgumentType(elaboration, stated[0].read.root as Term));
}

function extended(context: NameScope, before: ProofContext, locals: Locals): ProofContext {
  const step = locals.step!;
  const { command, view, links } = step;
  const initial = initialTypes(context, before, locals);
  const variables = initial.types;
  if (view === 'after' && STATING.has(command.keyword?.name ?? '')) variables.set(DOTS, unknown());
  const declared = readingOf(command).effects.filter(({ kind }) => kind.startsWith('coercion'));
  if (declared.length > 0) before = { ...before, coercions: [...(before.coercions ?? []), ...declared] };
  const hasTerms = embeddedIn(command).some(({ kind }) => DECLARING.has(kind));
  if (!hasTerms && variables.size + links.length === 0) return before;
  const scope = scopeOfStep(context, locals);
  const mentioned: [string, TFree][] = [];
  let { isPresumed } = initial;
  for (const statement of statementsOf(scope, command).filter(({ kind }) => DECLARING.has(kind))) {
    const elaboration = elaborationOf(scope, before, command, statement);
    if (!elaboration) continue;
    learn(variables, before, step, statement, elaboration);
    // A variable that a proof does not fix may come from a case that we do not see.
    const isStray = (name: string): boolean => !!locals.outer?.step && !typeOfVariable(before, name);
    isPresumed ||= elaboration.isPresumed || [...elaboration.frees.keys()].some(isStray);
    mentioned.push(...elaboration.typeVariables);
  }
  const fixed = view === 'proof' ? mentioned : [...namesIn([...variables.values()])];
  const isNew = fixed.some(([name]) => !before.typeVariables.has(name));
  const typeVariables = isNew ? new Map([...fixed, ...before.typeVariables]) : before.typeVariables;
  const after = { ...before, variables, isPresumed, typeVariables, earlier: before, found: undefined };
  for (const name of variables.keys()) before.names.add(name);
  if (links.length === 0) return variables.size > 0 || isNew ? after : before;
  const own = links.map(
    (link) => [link, interpretationOf(contextOf(scope, after), link) ?? UNKNOWN_MORPHISM] as const,
  );
  return { ...after, morphisms: new Map([...(before.morphisms ?? []), ...own]) };
}

function isOpen(type: Typ): boolean {
  return someLeaf(type, ({ kind }) => kind === 'TVar');
}

const atStart = perKey(
  ({ region, point, outsideKey }: NameScope) =>
    region?.command === point && region.isBlock ? outsideKey.with(region) : outsideKey,
  (scope): ProofContext => ({
    typeVariables: ELABORATOR.typeVariablesAt(
      new NameScope(scope.summary, scope.imports, scope.point, scope.region),
    ),
    names: new Set(),
  }),
);

function keptAfter(locals: Locals, start: ProofContext): ProofContext | undefined {
  if (!locals.step) return start;
  const kept = keptWith(locals.step.command)[locals.step.view];
  return kept?.locals === locals && kept.start === start ? kept.proof : undefined;
}

function proofContextAt(scope: NameScope, locals: Locals): ProofContext {
  const start = atStart(scope);
  const pending: Locals[] = [];
  let proof: ProofContext | undefined;
  for (let at = locals; !(proof = keptAfter(at, start)); at = at.outer!) pending.push(at);
  for (const one of pending.reverse()) {
    proof = extended(scope, proof, one);
    keptWith(one.step!.command)[one.step!.view] = { locals: one, start, proof };
  }
  return proof;
}

function proofContextBefore(scope: NameScope, command?: Command): ProofContext {
  const { locals } = scope;
  return proofContextAt(scope, locals.step && locals.step.command === command ? locals.outer! : locals);
}

/** `scope` is the command's own. Undefined for the rules of `translations`, and beyond the bounds. */
export function elaborate(scope: NameScope, command: Command, statement: Statement): Elaboration | undefined {
  return elaborationOf(scope, proofContextBefore(scope, command), command, statement);
}

/** What the statements of a command are inferred in; without one, what a term that stands alone is. */
export function contextFor(scope: NameScope, command?: Command): Context {
  return contextOf(scope, proofContextBefore(scope, command));
}
