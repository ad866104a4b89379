// What one step of a proof adds to its context.
import { type Statement, statementsOf } from '../../inner/command-terms';
import { embeddedIn } from '../../inner/statements';
import type { Term } from '../../inner/term';
import { namesIn, someLeaf, type TFree, tvar, type Typ, unknown } from '../../logic/typ';
import { readingOf } from '../../names/declarations';
import { type Locals, ownLocals, type Step } from '../../names/locals';
import { NameScope } from '../../names/name-scope';
import type { Command } from '../../outer/command';
import { child } from '../../outer/grammar/tree';
import { lazy } from '../../text/memo';
import type { Elaboration } from '../inference/elaboration';
import { interpretationOf } from '../signature/locales';
import { UNKNOWN_MORPHISM } from '../signature/morphisms';
import { lastArgumentType } from './calculation';
import { caseTypes, type Goal, goalOf, type ParametersOfCase } from './case-types';
import type { ProofContext } from './proof-context';

export type Elaborate = (scope: NameScope, command: Command, statement: Statement) => Elaboration | undefined;

/** What a step asks about the others. */
export interface Proofs {
  readonly elaborate: Elaborate;
  readonly parametersOfCase?: ParametersOfCase;
}

/** Only these decide the types of variables for later commands. */
const DECLARING = new Set(['statement', 'specification', 'let', 'instance']);

/** After these, `\<dots>` stands for the last argument of another fact. */
const STATING = new Set('have show hence thus assume presume obtain define case subgoal {'.split(' '));

const isDeclaring = ({ kind }: Pick<Statement, 'kind'>): boolean => DECLARING.has(kind);
const isCoercion = ({ kind }: { kind: string }): boolean => kind.startsWith('coercion');
const isOpen = (leaf: Typ): boolean => leaf.kind === 'TVar';

/** That of the last step of `locals`, within the same proof as a scope. */
export function scopeOfStep(
  { summary, imports, point, region }: NameScope,
  { step, outer }: Locals,
): NameScope {
  return new NameScope(summary, imports, point, region, ownLocals(outer!, step!.command, step!.theory));
}

/** `later` is any scope in the proof. The result is `before` if the last step of `locals` says nothing. */
export function afterStep(
  later: NameScope,
  before: ProofContext,
  locals: Locals,
  proofs: Proofs,
): ProofContext {
  const step = locals.step!;
  const { command, view, links } = step;
  const { effects } = readingOf(command);
  if (effects.some(isCoercion))
    before = before.with({ coercions: [...(before.coercions ?? []), ...effects.filter(isCoercion)] });
  const states = view === 'after' && STATING.has(command.keyword?.name ?? '');
  if (!states && step.variables.length + links.length === 0 && !embeddedIn(command).some(isDeclaring))
    return before;
  const scope = scopeOfStep(later, locals);
  const learnt = new Learning(before, locals, states);
  if (command.keyword?.name === 'case') learnt.addCase(later, proofs);
  for (const statement of statementsOf(scope, command)) {
    const elaboration = isDeclaring(statement) && proofs.elaborate(scope, command, statement);
    if (elaboration) learnt.addStatement(statement, elaboration);
  }
  const after = learnt.context();
  if (links.length === 0) return after;
  const own = links.map(
    (link) => [link, interpretationOf(after.at(scope), link) ?? UNKNOWN_MORPHISM] as const,
  );
  return after.with({ morphisms: new Map([...(before.morphisms ?? []), ...own]) });
}

/** Collects what a step says of the variables that later commands see. */
class Learning {
  private readonly step: Step;
  private variables?: Map<string, Typ>;
  private typeVariables?: Map<string, TFree>;
  private lastArgument?: () => Typ;
  private isPresumed = false;

  constructor(
    private readonly before: ProofContext,
    private readonly locals: Locals,
    states: boolean,
  ) {
    const { command, variables } = (this.step = locals.step!);
    for (const { name } of variables) this.set(name, command.keyword?.name === 'fix' ? tvar() : unknown());
    if (states) this.lastArgument = unknown;
  }

  addCase(later: NameScope, { elaborate, parametersOfCase }: Proofs): void {
    const outer = this.locals.outer!;
    const proof = outer.step?.command;
    if (proof?.keyword?.name !== 'proof') return;
    const context = this.before.at(scopeOfStep(later, outer));
    const { types, isPresumed } = caseTypes(
      context,
      proof,
      goalAround(later, outer, elaborate),
      this.step,
      parametersOfCase,
    );
    types.forEach((type, name) => this.set(name, type));
    this.isPresumed = isPresumed;
  }

  addStatement(statement: Statement, elaboration: Elaboration): void {
    const { before, step } = this;
    const { branch, kind, parts } = statement;
    // One error is enough.
    const { clash } = elaboration;
    this.isPresumed ||= elaboration.isPresumed;
    for (const name of elaboration.freeNames) {
      const known = before.typeOfVariable(name);
      // A variable that a proof does not fix may come from a case that we do not see.
      this.isPresumed ||= !known && !!this.locals.outer?.step;
      if (kind !== 'specification' && !this.variables?.has(name) && (!known || someLeaf(known.type, isOpen)))
        this.set(name, clash ? unknown() : elaboration.typeOfFree(name));
    }
    // After its command, an abbreviation takes the variables of `for` as arguments.
    const isClosed = step.view === 'after' && !!child(branch, 'for');
    for (const [{ name, offset, type: written }, type] of elaboration.declared) {
      const isOwn = offset >= branch.start && offset < branch.end;
      const isLost = name[0] === '?' && isClosed ? true : written === undefined && clash;
      // What `(is …)` binds holds in the proof as well as after it.
      if (isOwn && (name[0] === '?' || step.variables.some(({ entry }) => entry.offset === offset)))
        this.set(name, isLost ? unknown() : type);
    }
    if (step.view === 'proof') this.fix(elaboration.typeVariables);
    const stated =
      this.lastArgument && !clash && !isClosed && parts.filter(({ category }) => category === 'proposition');
    if (stated && stated.length === 1)
      this.lastArgument = lastArgumentOf(elaboration, stated[0].read.root as Term);
  }

  context(): ProofContext {
    const { before, variables, lastArgument, isPresumed } = this;
    if (variables && this.step.view !== 'proof') this.fix(namesIn(variables.values()));
    const { typeVariables } = this;
    return variables || lastArgument || typeVariables
      ? before.with({ variables, lastArgument, isPresumed, typeVariables })
      : before;
  }

  private set(name: string, type: Typ): void {
    (this.variables ??= new Map()).set(name, type);
  }

  private fix(mentioned: ReadonlyMap<string, TFree>): void {
    const { typeVariables } = this.before;
    mentioned.forEach((type, name) => {
      if (!typeVariables.has(name)) (this.typeVariables ??= new Map(typeVariables)).set(name, type);
    });
  }
}

function lastArgumentOf(elaboration: Elaboration, proposition: Term): () => Typ {
  return lazy(() => lastArgumentType(elaboration, proposition));
}

function goalAround(later: NameScope, locals: Locals, elaborate: Elaborate): Goal | undefined {
  let at = locals;
  while (at.step && at.step.view !== 'proof') at = at.outer!;
  if (!at.step) return undefined;
  const { command } = at.step;
  const scope = scopeOfStep(later, at);
  const statement = statementsOf(scope, command).find(({ kind }) => kind === 'statement');
  const elaboration = statement && elaborate(scope, command, statement);
  return elaboration && !elaboration.clash ? goalOf(statement, elaboration) : undefined;
}
