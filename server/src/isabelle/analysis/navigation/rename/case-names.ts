// Whether the name in `case (Cons x xs)` comes from the renamed constructor, rule or type.
import { stepsOf } from '../../../names/locals';
import { resolve } from '../../../names/resolve';
import { type Entry, itemsOf } from '../../../names/summary';
import type { Command } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { type Branch, child, children, forEachLeaf, type Leaf, textOf } from '../../../outer/grammar/tree';
import { scopeAt } from '../../../outer/nesting';
import { statementRange } from '../extents';
import { callAround } from '../lookup';
import { referencesIn } from '../mentions';
import type { Viewpoint } from '../reference';
import {
  agreed,
  branchesIn,
  commandAt,
  declaringCommand,
  factOf,
  type Hit,
  MAX_ALIASES,
  type PlacedCommand,
  sameCommand,
  type Sources,
  type Verdict,
  viewOf,
} from './sources';
import type { Subject } from './subject';

const MAKES_CASES = /^(cases|(co|nominal_)?induct(ion)?|goal_cases)$/;

/** Whether a hit is among the names that a rule gives its cases, or makes a constant a constructor. */
export function namesCaseOfRule({ syntax }: Hit): boolean {
  return (
    !!syntax &&
    (isListedCase(syntax.command, syntax.leaf, syntax.ancestors) || makesConstructors(syntax.command))
  );
}

function makesConstructors({ keyword }: Command): boolean {
  return keyword?.name === 'free_constructors' || keyword?.name === 'old_rep_datatype';
}

/** `hits` are those of the old name for which `namesCaseOfRule` holds. */
export function caseVerdict(subject: Subject, hit: Hit, hits: readonly Hit[], sources: Sources): Verdict {
  const entry = subject.entity?.binding?.entry;
  const view = viewOf(hit);
  if (!entry || entry.source) return 'no';
  const word = textOf(hit.syntax!.command, hit.syntax!.leaf);
  const home = commandAt(subject.context, subject.start);
  const rivals = view.scope
    .named('constant', word)
    .concat(view.scope.named('fact', word))
    .flatMap((each) =>
      !each.isDerived && namesCase(view, each.entry) && view.scope.sees(each.entry) ? each.entry : [],
    );
  const isExact = word === subject.name && namesCase(view, entry);
  const statement = commandAt(hit.context, statementRange(view).start);
  // The proof of `code_pred` has a case for each predicate.
  if (statement.command.keyword?.name === 'code_pred' && !splittingProof(view)) {
    const [predicate] = resolve(view.scope, 'constant', word);
    return predicate?.entry === entry && word === subject.name ? 'yes' : 'no';
  }
  // Coinduction has the cases `Eq_t` and `p`, a `typedef` has `Abs_t`, nested recursion has `Cons_t`, and
  // `case_product` joins two names.
  const isMade =
    entry.kind === 'type'
      ? `${word}_`.includes(`_${subject.name}_`)
      : word === subject.name
        ? /^(coinductive|typedef)/.test(parseCommand(home.command).grammar)
        : namesCase(view, entry);
  if (word === subject.name && !isExact && hits.some(({ syntax }) => makesConstructors(syntax!.command)))
    return 'unsure';
  if (!isExact && (!isMade || rivals.length > 0)) return 'no';

  const proof = splittingProof(view);
  if (!proof) return 'unsure';
  if (listsCase(proof.command, word)) return 'no';
  const rules = branchesIn(parseCommand(proof.command), 'methodCall')
    .filter((call) => MAKES_CASES.test(callAround(proof.command, [call])!))
    .flatMap((call) => children(call, 'factReference'));
  const origin = (place: PlacedCommand, rule: Branch, depth: number): Verdict => {
    const fact = factOf(place.context, place.start, rule);
    const target = fact?.targets.at(0)?.entry;
    if (!target || depth > MAX_ALIASES) return 'unsure';
    const declared = declaringCommand(sources, target, fact!.view);
    if (sameCommand(declared, home)) return 'yes';
    if (!declared || listsCase(declared.command, word)) return 'no';
    // The rule of a mutual `primrec` has the cases of its datatype.
    if (declared.command.keyword?.name === 'primrec')
      return isExact ? byDefaultRule(entry, rivals, view, proof, hits) : 'yes';
    const tree = parseCommand(declared.command);
    const aliased = children(tree, 'factBinding').flatMap((each) => branchesIn(each, 'factReference'));
    if (aliased.length === 0) return 'no';
    return either(aliased.map((each) => origin(declared, each, depth + 1)));
  };
  if (rules.length > 0)
    return either(
      rules
        .flatMap((rule) => [rule, ...branchesIn(rule, 'factReference')])
        .map((rule) => origin(proof, rule, 0)),
    );
  if (!isExact) return word.replace(/^(Eq|Abs|Rep)_/, '') === subject.name ? 'yes' : 'no';
  return byDefaultRule(entry, rivals, view, proof, hits);
}

function either(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes('yes') ? 'yes' : agreed(verdicts);
}

/** A constructor, or the label of an inductive rule. */
function namesCase({ scope }: Viewpoint, entry: Entry): boolean {
  if (entry.kind !== 'fact') return entry.kind === 'constructor';
  return itemsOf(scope.summaryOf(entry.theory).entries, entry.command).some(
    ({ kind }) => kind === 'predicate',
  );
}

/** The nearest `proof` around that has a method with cases. */
function splittingProof({ context, span }: Viewpoint): PlacedCommand | undefined {
  const { theory } = context;
  for (let scope = scopeAt(theory, span); scope; scope = scope.parent) {
    if (scope.kind !== 'proof') continue;
    const proof = commandAt(context, theory.spans.start(scope.first));
    const calls = branchesIn(parseCommand(proof.command), 'methodCall');
    if (calls.some((call) => MAKES_CASES.test(callAround(proof.command, [call])!))) return proof;
  }
  return undefined;
}

/** The names that a command gives to cases in so many words. */
function casesListedBy(command: Command): string[] {
  const names: string[] = [];
  forEachLeaf(parseCommand(command), (leaf, ancestors) => {
    if (isListedCase(command, leaf, ancestors)) names.push(textOf(command, leaf));
  });
  return names;
}

function isListedCase(command: Command, leaf: Leaf, ancestors: readonly Branch[]): boolean {
  return leaf.kind === 'unknown'
    ? /^(case_names|goal_cases)$/.test(callAround(command, ancestors) ?? '')
    : leaf.kind === 'binding' && ancestors.at(-1)?.kind === 'obtainCase';
}

function listsCase(command: Command, word: string): boolean {
  return casesListedBy(command).includes(word);
}

/** With no rule named, the one that has all the cases of the proof counts; of several, the one that the text is about. */
function byDefaultRule(
  entry: Entry,
  rivals: readonly Entry[],
  view: Viewpoint,
  proof: PlacedCommand,
  hits: readonly Hit[],
): Verdict {
  const { context, scope } = view;
  const used = casesOf(proof).filter((name) => !/^\d+$/.test(name));
  const fits = (names: readonly string[]): boolean => used.every((name) => names.includes(name));
  const familyOf = ({ theory, command }: Entry): Entry[] => itemsOf(scope.summaryOf(theory).entries, command);
  const hasCases = (one: Entry): boolean => fits(familyOf(one).map(({ name }) => name));
  if (!hasCases(entry)) return 'no';
  if (
    [...stepsOf(scope.locals)].some(
      ({ command }) => command.keyword?.name === 'consider' && fits(casesListedBy(command)),
    )
  )
    return 'no';
  const mentioned = new Set<Entry | undefined>();
  for (const { targets } of referencesIn(context, { start: statementRange(view).start, end: proof.end }))
    mentioned.add(targets.at(0)?.entry);
  const isMentioned = (one: Entry): boolean => familyOf(one).some((each) => mentioned.has(each));
  const isCustom = ({ syntax, context: other, start }: Hit): boolean => {
    if (!syntax || !listsCase(syntax.command, entry.name) || !fits(casesListedBy(syntax.command)))
      return false;
    const isDefault = branchesIn(parseCommand(syntax.command), 'attributeCall').some((call) =>
      MAKES_CASES.test(callAround(syntax.command, [call])!),
    );
    const declared = itemsOf(other.summary.entries, viewOf({ context: other, start }).scope.point);
    return declared.some((fact) => scope.sees(fact) && (isDefault || mentioned.has(fact)));
  };
  if (hits.some(isCustom)) return 'unsure';
  const others = rivals.filter((rival) => rival !== entry && hasCases(rival));
  // The library has default rules for its predicates whose cases, such as `base` and `step`, no rule is labelled with.
  if (others.length === 0 && entry.kind === 'constructor') return 'yes';
  if (isMentioned(entry) === others.some(isMentioned)) return 'unsure';
  return isMentioned(entry) ? 'yes' : 'no';
}

function casesOf({ context: { theory }, start }: PlacedCommand): string[] {
  const proof = scopeAt(theory, theory.spans.indexAt(start))!;
  const names: string[] = [];
  for (let span = proof.first; span <= proof.last; span++) {
    if (theory.spans.command(span)?.name !== 'case' || scopeAt(theory, span)?.first !== proof.first) continue;
    const leaf = child(parseCommand(theory.command(span)), 'case');
    if (leaf) names.push(textOf(theory.command(span), leaf));
  }
  return names;
}
