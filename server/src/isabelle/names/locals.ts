// The names that a statement and its proof declare for themselves.
import { readCommand } from './declarations';
import type { Declaration, Reading } from './declarations/reading';
import { nestingOf, type Scope } from '../outer/nesting';
import { isProofRole, Role, roleOfSpan } from '../outer/roles';
import { perTheory, type Theory } from '../outer/theory';
import { entryOf, linkOf, ruleOfChange, ruleOfEntry, unbundlingOf } from './items';
import type { Link, Rule, Summary, Unbundling } from './summary';
import { type Binding, bindingsOf } from './table';

/** Each list has the innermost first. */
export interface Locals {
  readonly bindings: Binding[];
  readonly links: Link[];
  readonly rules: Rule[];
  readonly unbundlings: Unbundling[];
}

const readings = perTheory(() => new Map<number, Reading>());

export function readingOf(theory: Theory, span: number): Reading {
  const known = readings(theory);
  if (!known.has(span)) known.set(span, readCommand(theory.spans, span));
  return known.get(span)!;
}

/** How a command is seen: from its own text, from its proof, or from after it. */
type View = 'own' | 'proof' | 'after';

/** Nobody writes proofs with more steps in sight; stopping keeps a search through one linear. */
const MAX_VISIBLE_STEPS = 2000;

function* visibleSpans(theory: Theory, span: number): Generator<[number, View]> {
  const { enclosing } = nestingOf(theory);
  const startsTheorem = (scope: Scope | undefined, at: number): boolean =>
    !scope || (!isProofRole(roleOfSpan(theory.spans, at)) && (scope.first === at || scope.kind === 'block'));
  yield [span, 'own'];
  if (startsTheorem(enclosing[span], span) && !inNotepad(theory, enclosing[span])) return;
  for (let at = span - 1, steps = 0; at >= 0 && steps < MAX_VISIBLE_STEPS; at--, steps++) {
    let scope = enclosing[at];
    const role = roleOfSpan(theory.spans, at);
    if (scope && scope.last < span) {
      while (scope.parent && scope.parent.last < span) scope = scope.parent;
      at = scope.first;
      if (!isProofRole(roleOfSpan(theory.spans, at))) return;
      yield [at, 'after'];
    } else if (role === Role.Next && scope) at = scope.first;
    else if (scope?.kind === 'goal' && scope.first === at) {
      yield [at, 'proof'];
      if (role === Role.TheoryGoal) return;
    } else if (isProofRole(role)) yield [at, 'after'];
    else if (role !== Role.Diagnostic && role !== Role.Document) return;
  }
}

function inNotepad({ spans }: Theory, scope: Scope | undefined): boolean {
  return scope?.kind === 'block' && spans.command(scope.first)?.name === 'notepad';
}

const SETS_THIS = new Set('assume presume case note from with define finally {'.split(' '));

/** The names that Isar binds by itself; they stand at the command's keyword. */
function implicitNames(theory: Theory, span: number, view: View, command: string): string[] {
  const role = roleOfSpan(theory.spans, span);
  if (view === 'own') return [];
  if (view === 'proof')
    return command === 'obtain' || command === 'consider' ? ['that', '?thesis'] : ['?thesis'];
  if (command === 'also' || command === 'moreover') return ['calculation'];
  if (command === 'case') return ['this', '?case'];
  return role === Role.Goal || SETS_THIS.has(command) ? ['this'] : [];
}

function collect(theory: Theory, summary: Summary, span: number, view: View): Locals {
  const { spans, tokens } = theory;
  const reading = readingOf(theory, span);
  const range = { start: spans.start(span), end: spans.end(span) };
  const site = { theory: summary, from: 0, within: range };
  const inProof = isProofRole(roleOfSpan(spans, span));
  const visible = ({ inner, kind }: Declaration): boolean => {
    if (view === 'after') return !inner;
    return inner
      ? view === 'proof' || kind !== 'fact' || reading.command === 'method'
      : view === 'own' && inProof && kind === 'variable';
  };
  const implicit = implicitNames(theory, span, view, reading.command).map((name): Declaration => ({
    name,
    kind: name[0] === '?' ? 'variable' : 'fact',
    ...tokens.range(spans.commandToken(span)),
  }));
  const locals: Locals = { bindings: [], links: [], rules: [], unbundlings: [] };
  for (const declaration of [...implicit, ...reading.declarations.filter(visible)].reverse()) {
    const entry = entryOf(theory, declaration, range, site);
    locals.bindings.push(...bindingsOf(entry));
    if (declaration.mixfix) locals.rules.push(ruleOfEntry(entry, declaration.mixfix));
  }
  if (view === 'after') {
    for (const instance of reading.instances) locals.links.push(linkOf(instance, site, false));
    for (const change of reading.notations) locals.rules.push(ruleOfChange(change, site));
  }
  if (inProof ? view === 'after' : roleOfSpan(spans, span) === Role.TheoryGoal)
    for (const use of reading.bundles) locals.unbundlings.push(unbundlingOf(use, site));
  return locals;
}

const collected = perTheory(() => new Map<string, Locals>());

/** What the commands in sight of a span declare, the span's own variables included. */
export function localsAt(theory: Theory, summary: Summary, span: number): Locals {
  const all: Locals = { bindings: [], links: [], rules: [], unbundlings: [] };
  if (span < 0) return all;
  const known = collected(theory);
  for (const [at, view] of visibleSpans(theory, span)) {
    const key = at + view;
    if (!known.has(key)) known.set(key, collect(theory, summary, at, view));
    const { bindings, links, rules, unbundlings } = known.get(key)!;
    for (const binding of bindings) all.bindings.push(binding);
    for (const link of links) all.links.push(link);
    for (const rule of rules) all.rules.push(rule);
    for (const unbundling of unbundlings) all.unbundlings.push(unbundling);
  }
  return all;
}
