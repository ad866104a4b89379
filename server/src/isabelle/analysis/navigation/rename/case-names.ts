// Whether the name in `case (Cons x xs)` comes from the renamed constructor, rule or type.
import type { Command } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { textOf } from '../../../outer/grammar/tree';
import { type Entry, itemsOf, resolve, stepsOf } from '../../../semantics/names';
import { statementRange } from '../extents';
import { referencesIn } from '../mentions';
import type { Viewpoint } from '../reference';
import {
  byNamedRules,
  caseCallsIn,
  casesListedBy,
  casesOf,
  isListedCase,
  listsCase,
  mayUseFacts,
  namersOfCase,
  namesCase,
  splittingProof,
} from './case-proofs';
import { listedCaseVerdict } from './listed-cases';
import { commandAt, type Hit, type PlacedCommand, type Sources, type Verdict, viewOf } from './sources';
import type { Subject } from './subject';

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
  if (subject.kind === 'case') return listedCaseVerdict(subject, hit, hits, sources);
  const entry = subject.entity?.binding?.entry;
  const view = viewOf(hit);
  if (!entry || entry.source) return 'no';
  const word = textOf(hit.syntax!.command, hit.syntax!.leaf);
  const home = commandAt(subject.context, subject.start);
  const rivals = namersOfCase(view, word);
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
  // The rule of a mutual `primrec` has the cases of its datatype.
  const ofPrimrec = (): Verdict => (isExact ? byDefaultRule(entry, rivals, view, proof, hits) : 'yes');
  const named = byNamedRules(proof, word, home, sources, ofPrimrec);
  if (named) return named;
  if (!isExact) return word.replace(/^(Eq|Abs|Rep)_/, '') === subject.name ? 'yes' : 'no';
  return byDefaultRule(entry, rivals, view, proof, hits);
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
  const used = casesOf(proof);
  const fits = (names: readonly string[]): boolean => used.every((name) => names.includes(name));
  const familyOf = ({ theory, command }: Entry): Entry[] => itemsOf(scope.summaryOf(theory).entries, command);
  const hasCases = (one: Entry): boolean => fits(familyOf(one).map(({ name }) => name));
  // The rule of a predicate is taken only for a fact, or by the name of the predicate.
  const mayApply = (one: Entry): boolean => hasCases(one) && (one.kind !== 'fact' || mayUseFacts(proof));
  if (!mayApply(entry)) return 'no';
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
    const isDefault = caseCallsIn(syntax.command, 'attributeCall').length > 0;
    const declared = itemsOf(other.summary.entries, viewOf({ context: other, start }).scope.point);
    return declared.some((fact) => scope.sees(fact) && (isDefault || mentioned.has(fact)));
  };
  if (hits.some(isCustom)) return 'unsure';
  const others = rivals.filter((rival) => rival !== entry && mayApply(rival));
  // The library has default rules for its predicates whose cases, such as `base` and `step`, no rule is labelled with.
  if (others.length === 0 && entry.kind === 'constructor') return 'yes';
  if (isMentioned(entry) === others.some(isMentioned)) return 'unsure';
  return isMentioned(entry) ? 'yes' : 'no';
}
