// The proof that a `case` belongs to, and the commands that name cases in so many words.
import type { Command } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { type Branch, child, children, forEachLeaf, type Leaf, textOf } from '../../../outer/grammar/tree';
import { scopeAt } from '../../../outer/nesting';
import { type Entry, itemsOf } from '../../../semantics/names';
import { callAround } from '../lookup';
import type { Viewpoint } from '../reference';
import {
  agreed,
  branchesIn,
  commandAt,
  declaringCommand,
  factOf,
  MAX_ALIASES,
  type PlacedCommand,
  sameCommand,
  type Sources,
  type Verdict,
} from './sources';

const MAKES_CASES = /^(cases|(co|nominal_)?induct(ion)?|goal_cases)$/;

/** The methods that give cases, or the attributes that make a rule their default. */
export function caseCallsIn(command: Command, kind: 'methodCall' | 'attributeCall'): Branch[] {
  return branchesIn(parseCommand(command), kind).filter((call) =>
    MAKES_CASES.test(callAround(command, [call])!),
  );
}

/** The nearest `proof` around that has a method with cases. */
export function splittingProof({ context, span }: Viewpoint): PlacedCommand | undefined {
  const { theory } = context;
  for (let scope = scopeAt(theory, span); scope; scope = scope.parent) {
    if (scope.kind !== 'proof') continue;
    const proof = commandAt(context, theory.spans.start(scope.first));
    if (caseCallsIn(proof.command, 'methodCall').length > 0) return proof;
  }
  return undefined;
}

/** The names that a command gives to cases in so many words. */
export function casesListedBy(command: Command): string[] {
  const names: string[] = [];
  forEachLeaf(parseCommand(command), (leaf, ancestors) => {
    if (isListedCase(command, leaf, ancestors)) names.push(textOf(command, leaf));
  });
  return names;
}

export function isListedCase(command: Command, leaf: Leaf, ancestors: readonly Branch[]): boolean {
  return leaf.kind === 'unknown'
    ? /^(case_names|goal_cases)$/.test(callAround(command, ancestors) ?? '')
    : leaf.kind === 'binding' && ancestors.at(-1)?.kind === 'obtainCase';
}

export function listsCase(command: Command, word: string): boolean {
  return casesListedBy(command).includes(word);
}

/** Those that a proof names; every rule has the numbered ones. */
export function casesOf({ context: { theory }, start }: PlacedCommand): string[] {
  const proof = scopeAt(theory, theory.spans.indexAt(start))!;
  const names: string[] = [];
  for (let span = proof.first; span <= proof.last; span++) {
    if (theory.spans.command(span)?.name !== 'case' || scopeAt(theory, span)?.first !== proof.first) continue;
    const leaf = child(parseCommand(theory.command(span)), 'case');
    if (leaf) names.push(textOf(theory.command(span), leaf));
  }
  return names.filter((name) => !/^\d+$/.test(name));
}

/** A constructor, or the label of an inductive rule. */
export function namesCase({ scope }: Viewpoint, entry: Entry): boolean {
  if (entry.kind !== 'fact') return entry.kind === 'constructor';
  return itemsOf(scope.summaryOf(entry.theory).entries, entry.command).some(
    ({ kind }) => kind === 'predicate',
  );
}

export function namersOfCase(view: Viewpoint, word: string): Entry[] {
  const { scope } = view;
  return [...scope.named('constant', word), ...scope.named('fact', word)].flatMap(({ entry, isDerived }) =>
    !isDerived && namesCase(view, entry) && scope.sees(entry) ? entry : [],
  );
}

/** Whether the rules that a proof names have a case from `home`. Undefined if it names none. */
export function byNamedRules(
  proof: PlacedCommand,
  word: string,
  home: PlacedCommand,
  sources: Sources,
  ofPrimrec: () => Verdict,
): Verdict | undefined {
  const either = (verdicts: readonly Verdict[]): Verdict =>
    verdicts.includes('yes') ? 'yes' : agreed(verdicts);
  const origin = (place: PlacedCommand, rule: Branch, depth: number): Verdict => {
    const fact = factOf(place.context, place.start, rule);
    const target = fact?.targets.at(0)?.entry;
    if (!target || depth > MAX_ALIASES) return 'unsure';
    const declared = declaringCommand(sources, target, fact!.view);
    if (sameCommand(declared, home)) return 'yes';
    if (!declared || listsCase(declared.command, word)) return 'no';
    if (declared.command.keyword?.name === 'primrec') return ofPrimrec();
    const bindings = children(parseCommand(declared.command), 'factBinding');
    const aliased = bindings.flatMap((each) => branchesIn(each, 'factReference'));
    return either(aliased.map((each) => origin(declared, each, depth + 1)));
  };
  const rules = caseCallsIn(proof.command, 'methodCall').flatMap((call) => branchesIn(call, 'factReference'));
  return rules.length > 0 ? either(rules.map((rule) => origin(proof, rule, 0))) : undefined;
}

const CHAINS = /^(then|from|with|finally|ultimately|hence|thus|using|including|unfolding|supply|apply)$/;

/** False if no fact is chained into a proof, and its method names no predicate. */
export function mayUseFacts({ context: { theory }, command, start }: PlacedCommand): boolean {
  const { spans } = theory;
  const span = spans.indexAt(start);
  const goal = scopeAt(theory, span)?.parent;
  if (goal?.kind !== 'goal' || /\b(set|pred|use)\b/.test(command.text)) return true;
  for (let at = goal.first - 1; at < span; at++) if (CHAINS.test(spans.command(at)?.name ?? '')) return true;
  return false;
}
