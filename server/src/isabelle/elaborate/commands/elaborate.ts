// The types in a command, given the commands before it in its proof. Kept with the command.
import { type Statement, statementsOf } from '../../inner/command-terms';
import type { Locals, View } from '../../names/locals';
import { NameScope } from '../../names/name-scope';
import { type Command, perCommand } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { methodCallsIn } from '../../outer/grammar/method-calls';
import type { Branch, Leaf } from '../../outer/grammar/tree';
import { lazy, perKey, perObject } from '../../text/memo';
import type { Elaboration } from '../inference/elaboration';
import type { Context } from '../inference/store';
import { ELABORATOR } from '../signature/constants';
import {
  afterMethod,
  type Candidates,
  readsParameters,
  typeOfParameter,
  withQuantified,
} from './goal-parameters';
import type { ParametersOfCase } from './case-types';
import { ProofContext } from './proof-context';
import { afterStep, type Elaborate, type Proofs, scopeOfStep } from './proof-steps';
import { elaborateStatement } from './statements';

/** Of one command's methods, each looks at all before it. */
const MAX_METHODS = 50;

/** A value after a step, which holds while the steps up to there and the context of their proof stay. */
interface After<T> {
  readonly locals: Locals;
  readonly start: ProofContext;
  readonly value: T;
}

/** What was last found out about a command. */
interface Kept extends Record<View, After<ProofContext> | undefined> {
  /** By the first part of each statement. */
  inferred: Map<Leaf, { statement: Statement; proof: ProofContext; elaboration?: Elaboration }> | undefined;
  script: After<Candidates> | undefined;
}

function nothingKept(): Kept {
  return { inferred: undefined, script: undefined, own: undefined, proof: undefined, after: undefined };
}

const atStart = perKey(
  ({ region, point, outsideKey }: NameScope) =>
    region?.command === point && region.isBlock ? outsideKey.with(region) : outsideKey,
  ({ summary, imports, point, region }) =>
    new ProofContext(ELABORATOR.typeVariablesAt(new NameScope(summary, imports, point, region))),
);

function valueAfter<T>(kept: After<T> | undefined, locals: Locals, start: ProofContext): T | undefined {
  return kept?.locals === locals && kept.start === start ? kept.value : undefined;
}

class TypedProofs implements Proofs {
  constructor(
    private readonly keptWith: (command: Command) => Kept,
    readonly parametersOfCase?: ParametersOfCase,
  ) {}

  readonly elaborate: Elaborate = (scope, command, statement) => {
    if (statement.kind === 'translation') return undefined;
    const proof = this.contextBefore(scope, command);
    const inferred = (this.keptWith(command).inferred ??= new Map());
    const { leaf } = statement.parts[0];
    const kept = inferred.get(leaf);
    if (kept?.statement === statement && kept.proof === proof) return kept.elaboration;
    const inGoal = statement.kind === 'method' && readsParameters(command, statement.branch);
    const context = proof.at(
      scope,
      inGoal ? this.parametersBefore(scope, command, statement.branch) : undefined,
    );
    const elaboration = elaborateStatement(context, command, statement);
    inferred.set(leaf, { statement, proof, elaboration });
    return elaboration;
  };

  contextBefore(scope: NameScope, command?: Command): ProofContext {
    const { keptWith } = this;
    const start = atStart(scope);
    const pending: Locals[] = [];
    let proof: ProofContext | undefined;
    let at = scope.locals.step && scope.locals.step.command === command ? scope.locals.outer! : scope.locals;
    for (
      ;
      at.step && !(proof = valueAfter(keptWith(at.step.command)[at.step.view], at, start));
      at = at.outer!
    )
      pending.push(at);
    proof ??= start;
    for (let locals; (locals = pending.pop());) {
      proof = afterStep(scope, proof, locals, this);
      keptWith(locals.step!.command)[locals.step!.view] = { locals, start, value: proof };
    }
    return proof;
  }

  /** The script is read only if a name is asked for. */
  private parametersBefore(scope: NameScope, command: Command, call: Branch): Context['typeOfParameter'] {
    const candidates = lazy(() => this.afterMethods(this.candidatesBefore(scope), scope, command, call));
    return (name) => typeOfParameter(candidates(), name);
  }

  /** After the methods of a command, or those before one of them. */
  private afterMethods(candidates: Candidates, scope: NameScope, command: Command, end?: Branch): Candidates {
    const statements = statementsOf(scope, command);
    for (const call of methodCallsIn(parseCommand(command)).slice(0, MAX_METHODS)) {
      if (call === end) break;
      const statement = statements.find(({ branch }) => branch === call);
      candidates = afterMethod(
        candidates,
        command,
        call,
        statement && this.elaborate(scope, command, statement),
      );
    }
    return candidates;
  }

  /** From the statement of the goal, and the script up to the scope's command. */
  private candidatesBefore(scope: NameScope): Candidates {
    const start = atStart(scope);
    const pending: Locals[] = [];
    let candidates: Candidates | undefined;
    for (let at = scope.locals.outer; at?.step; at = at.outer) {
      const { command, view } = at.step;
      if ((candidates = valueAfter(this.keptWith(command).script, at, start))) break;
      pending.push(at);
      if (view === 'proof' && command.keyword?.name !== 'subgoal') break;
    }
    candidates ??= new Map();
    for (const locals of pending.reverse()) {
      const { command, view } = locals.step!;
      const own = scopeOfStep(scope, locals);
      const statement =
        view === 'proof' && statementsOf(own, command).find(({ kind }) => kind === 'statement');
      const goal = statement && this.elaborate(own, command, statement);
      candidates = goal ? withQuantified(candidates, goal) : this.afterMethods(candidates, own, command);
      this.keptWith(command).script = { locals, start, value: candidates };
    }
    return candidates;
  }
}

const byText = new TypedProofs(perCommand(nothingKept));

/** `scope` is the command's own. Undefined for the rules of `translations`, and beyond the bounds. */
export const { elaborate } = byText;

/** What the statements of a command are inferred in; without one, what a term that stands alone is. */
export function contextFor(scope: NameScope, command?: Command): Context {
  return byText.contextBefore(scope, command).at(scope);
}

/** Like `elaborate`, for one who knows the rules that proofs apply. What it finds is kept for no other. */
export function elaborateWith(parametersOfCase: ParametersOfCase): Elaborate {
  return new TypedProofs(perObject(nothingKept), parametersOfCase).elaborate;
}
