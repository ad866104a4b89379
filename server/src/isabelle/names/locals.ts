// The names that a statement and its proof declare for themselves.
import { type Command, perCommand } from '../outer/command';
import { scopeAt, type Scope } from '../outer/nesting';
import { isProofRole, Role, roleOfKind, roleOfSpan } from '../outer/roles';
import { perTheory, type Theory } from '../outer/theory';
import { sameItems } from '../text/same-items';
import { CacheKey, type CacheKeys, extendKeys, rootKeys } from './cache-key';
import { type CaseVariable, caseVariables, givesCaseFact, onlySplits, proofOfCase } from './case-variables';
import { readingOf } from './declarations';
import type { CommandReading, Declaration, Space } from './declarations/reading';
import { entryOf, type ItemContext, linkOf, ruleOfChange, ruleOfEntry, unbundlingOf } from './items';
import type { Link, NotationRule, TheoryId, Unbundling } from './summary';
import { type Binding, bindingsOf, fullName } from './table';

/** How a command is seen: from its own text, from its proof, or from after it. */
export type View = 'own' | 'proof' | 'after';

/** What one command declares, in one view. Each list has the latest first. */
export interface Step {
  readonly command: Command;
  readonly view: View;
  readonly theory: TheoryId;
  readonly unnamed: readonly CaseVariable[];
  /** For a case of `cases`, which leaves `?case` unbound, whatever it was before. */
  readonly isSplit: boolean;
  readonly bindings: readonly Binding[];
  /** Those of its bindings that terms can use, without `?thesis` and `?case`. */
  readonly variables: readonly Binding[];
  readonly links: readonly Link[];
  readonly rules: readonly NotationRule[];
  readonly unbundlings: readonly Unbundling[];
}

/** A chain of the steps in sight, innermost first. It stays the same object while none of them changes. */
export interface Locals extends Pick<Step, 'links' | 'rules' | 'unbundlings'> {
  /** Absent at the end of the chain. */
  readonly step?: Step;
  readonly outer?: Locals;
  /** The nearest outer one whose step has variables. */
  readonly outerVariables?: Locals;
  readonly depth: number;
  readonly keys: CacheKeys;
}

export const NO_LOCALS: Locals = { links: [], rules: [], unbundlings: [], depth: 0, keys: rootKeys() };

/** Nobody writes proofs with more steps in sight; stopping keeps a search through one linear. */
export const MAX_VISIBLE_STEPS = 5000;
export const IMPLICIT_VARIABLES = new Set(['?thesis', '?case']);
const NONE: readonly never[] = [];
const SETS_THIS = new Set('assume presume case note from with define finally {'.split(' '));

export function* stepsOf(locals: Locals): Generator<Step> {
  for (let at = locals, count = 0; at.step && count < MAX_VISIBLE_STEPS; at = at.outer!, count++)
    yield at.step;
}

export function* commandsOf(locals: Locals): Generator<Command> {
  for (const { command } of stepsOf(locals)) yield command;
}

export function* localBindings(locals: Locals): Generator<Binding> {
  for (const { bindings } of stepsOf(locals)) yield* bindings;
}

export function localBinding(locals: Locals, space: Space, written: string): Binding | undefined {
  const name = written.startsWith('local.') ? written.slice('local.'.length) : written;
  if (space === 'constant' && !IMPLICIT_VARIABLES.has(name)) {
    let at: Locals | undefined = locals;
    for (let count = 0; at?.step && count < MAX_VISIBLE_STEPS; at = at.outerVariables, count++)
      for (const binding of at.step.variables) if (binding.name === name) return binding;
    return undefined;
  }
  if (space === 'type' || space === 'locale') return undefined;
  const dot = name.includes('.') ? name.lastIndexOf('.') : -1;
  const cases: readonly string[] =
    dot < 0 && name === written
      ? NONE
      : [name, written].map((each) => each.slice(0, Math.max(0, each.lastIndexOf('.'))));
  let ofCase: Binding | undefined;
  for (let at = locals, count = 0; at.step && count < MAX_VISIBLE_STEPS; at = at.outer!, count++) {
    const { command, bindings, isSplit } = at.step;
    if (isSplit && name === '?case') return undefined;
    // A case that lacks the fact leaves that of an induction around it in sight.
    if (ofCase && command.keyword?.name === 'proof') {
      if (givesCaseFact(command, ofCase.name)) return ofCase;
      ofCase = undefined;
    }
    for (const binding of bindings) {
      if (binding.space !== space) continue;
      if ((dot < 0 && binding.path.length === 0 ? binding.name : fullName(binding)) === name)
        return ofCase ?? binding;
      if (binding.entry.kind !== 'case' || !cases.includes(binding.name)) continue;
      ofCase = { ...binding, name: name.slice(dot + 1), path: [binding.name], isDerived: true };
    }
  }
  return ofCase;
}

/** What the commands in sight of a span declare, the span's own variables included. */
export function localsAt(source: Theory, theory: TheoryId, span: number): Locals {
  return span < 0 ? NO_LOCALS : ownLocals(localsBefore(source, theory, span), source.command(span), theory);
}

/** The chain in which a command is read, given the one before it. */
export function ownLocals(before: Locals, command: Command, theory: TheoryId): Locals {
  return extended(before, command, 'own', theory);
}

/** Stands for one version of a theory, without keeping it alive. */
const versionOf = perTheory(() => ({}));

/** The chains in which a command was last seen: by view, and the one before it in some version. */
const latest = perCommand((): Record<View | 'before', Locals | undefined> & { version?: object } => ({
  own: undefined,
  proof: undefined,
  after: undefined,
  before: undefined,
  version: undefined,
}));

function localsBefore(source: Theory, theory: TheoryId, span: number): Locals {
  const version = versionOf(source);
  const pending: [span: number, earlier: number, view: View][] = [];
  let locals: Locals | undefined;
  for (let at = span; !locals;) {
    const known = latest(source.command(at));
    if (known.version === version && known.before!.step!.theory === theory) locals = known.before;
    const earlier = locals ? undefined : previousStep(source, at);
    if (earlier) pending.push([at, earlier[0], earlier[1]]);
    if (earlier) at = earlier[0];
    else locals ??= NO_LOCALS;
  }
  for (const [at, earlier, view] of pending.reverse()) {
    const known = latest(source.command(at));
    known.before = locals = extended(locals, source.command(earlier), view, theory);
    known.version = version;
  }
  return locals;
}

/** The nearest command before a span that it sees. */
function previousStep(theory: Theory, span: number): [number, View] | undefined {
  const { spans } = theory;
  const own = scopeAt(theory, span);
  const outsideProof =
    !own || (!isProofRole(roleOfSpan(spans, span)) && (own.first === span || own.kind === 'block'));
  if (outsideProof && !inNotepad(theory, own)) return undefined;
  for (let at = span - 1; at >= 0; at--) {
    let scope = scopeAt(theory, at);
    const role = roleOfSpan(spans, at);
    if (scope && scope.last < span) {
      while (scope.parent && scope.parent.last < span) scope = scope.parent;
      return isProofRole(roleOfSpan(spans, scope.first)) ? [scope.first, 'after'] : undefined;
    }
    if (role === Role.Next && scope?.kind === 'proof' && scope.opener >= 0) return [scope.first, 'after'];
    if (role === Role.Next && scope) at = scope.first;
    else if (scope?.kind === 'goal' && scope.first === at) return [at, 'proof'];
    else if (isProofRole(role)) return [at, 'after'];
    else if (role !== Role.Diagnostic && role !== Role.Document) return undefined;
  }
  return undefined;
}

function inNotepad({ spans }: Theory, scope: Scope | undefined): boolean {
  return scope?.kind === 'block' && spans.command(scope.first)?.name === 'notepad';
}

function extended(outer: Locals, command: Command, view: View, theory: TheoryId): Locals {
  const known = latest(command)[view];
  if (known?.step?.theory === theory && known.outer === outer) return known;
  const isCase = view === 'after' && command.keyword?.name === 'case';
  const unnamed = isCase ? caseVariables(command, commandsOf(outer)) : NONE;
  const proof = isCase ? proofOfCase(commandsOf(outer)) : undefined;
  const isSplit = proof !== undefined && onlySplits(proof);
  const kept = known?.step?.theory === theory ? known.step : undefined;
  const step =
    kept?.isSplit === isSplit && sameItems(kept.unnamed, unnamed)
      ? kept
      : stepOf(command, view, theory, { unnamed, isSplit });
  const hasNotation = step.rules.length + step.unbundlings.length > 0;
  const changes =
    step.links.length > 0 ? 'locales' : hasNotation ? 'notation' : step.variables.length > 0 && 'names';
  return (latest(command)[view] = {
    step,
    outer,
    outerVariables: outer.step?.variables.length ? outer : outer.outerVariables,
    depth: outer.depth + 1,
    keys: !changes
      ? outer.keys
      : step === kept && known!.outer!.keys === outer.keys
        ? known!.keys
        : extendKeys(outer.keys, new CacheKey(), changes),
    links: joined(step.links, outer.links),
    rules: joined(step.rules, outer.rules),
    unbundlings: joined(step.unbundlings, outer.unbundlings),
  });
}

function joined<T>(own: readonly T[], others: readonly T[]): readonly T[] {
  return own.length === 0 ? others : own.concat(others.slice(0, MAX_VISIBLE_STEPS));
}

/** The names that Isar binds by itself; they stand at the command's keyword. */
function implicitNames(
  { command: keyword, declarations }: CommandReading,
  role: Role,
  view: View,
  isSplit: boolean,
): readonly string[] {
  if (view === 'own') return NONE;
  // The goal of a `typedef` has its set as `?name`.
  if (view === 'proof' && keyword === 'typedef')
    return ['?thesis', ...declarations.flatMap(({ kind, name }) => (kind === 'type' ? `?${name}` : []))];
  if (view === 'proof')
    return keyword === 'obtain' || keyword === 'consider' ? ['that', '?thesis'] : ['?thesis'];
  if (keyword === 'also' || keyword === 'moreover') return ['calculation'];
  if (keyword === 'case') return isSplit ? ['this'] : ['this', '?case'];
  return role === Role.Goal || SETS_THIS.has(keyword) ? ['this'] : NONE;
}

function isVariable({ space, name }: Binding): boolean {
  return space === 'constant' && !IMPLICIT_VARIABLES.has(name);
}

function stepOf(
  command: Command,
  view: View,
  theory: TheoryId,
  { unnamed, isSplit }: Pick<Step, 'unnamed' | 'isSplit'>,
): Step {
  const reading = readingOf(command);
  const role = roleOfKind(command.keyword?.kind ?? 'before_command');
  const inProof = isProofRole(role);
  const context: ItemContext = { theory, command: 0, from: 0, source: command };
  const visible = ({ inner, kind, name }: Declaration): boolean => {
    if (view === 'after') return !inner;
    if (name[0] === '?' && view === 'proof') return true;
    return inner
      ? view === 'proof' || kind !== 'fact' || reading.command === 'method'
      : view === 'own' && inProof && kind === 'variable';
  };
  const bindings: Binding[] = [];
  const rules: NotationRule[] = [];
  const add = (declaration: Declaration): void => {
    const isSkolem = inProof && declaration.kind === 'variable' && declaration.name[0] !== '?';
    const entry = entryOf(isSkolem ? { ...declaration, kind: 'skolem' } : declaration, context);
    bindings.push(...bindingsOf(entry));
    if (declaration.mixfix) rules.push(ruleOfEntry(entry, declaration.mixfix));
  };
  const { declarations } = reading;
  for (let at = declarations.length - 1; at >= 0; at--) if (visible(declarations[at])) add(declarations[at]);
  const implicit = implicitNames(reading, role, view, isSplit);
  for (let at = implicit.length - 1; at >= 0; at--) {
    const { start, end } = command.tokens.range(command.keywordToken);
    add({ name: implicit[at], start, end, kind: implicit[at][0] === '?' ? 'variable' : 'fact' });
  }
  for (const { source, ...name } of unnamed)
    bindings.push(...bindingsOf(entryOf({ ...name, kind: 'skolem' }, { ...context, source })));
  const after = view === 'after';
  if (after) for (const change of reading.notations) rules.push(ruleOfChange(change, context));
  const opensBundles = inProof ? after : role === Role.TheoryGoal;
  return {
    command,
    view,
    theory,
    unnamed,
    isSplit,
    bindings,
    variables: bindings.some(isVariable) ? bindings.filter(isVariable) : NONE,
    links:
      after && reading.instances.length > 0
        ? reading.instances.map((instance) => linkOf(instance, context, false))
        : NONE,
    rules,
    unbundlings:
      opensBundles && reading.bundles.length > 0
        ? reading.bundles.map((use) => unbundlingOf(use, context))
        : NONE,
  };
}
