// Whether the name in `case A` is the renamed one of a `case_names`, `goal_cases`, `obtains` or `consider`.
import type { Command } from '../../../outer/command';
import { textOf } from '../../../outer/grammar/tree';
import { itemsOf, stepsOf } from '../../../semantics/names';
import { statementRange } from '../extents';
import { callAround } from '../lookup';
import {
  byNamedRules,
  caseCallsIn,
  casesListedBy,
  casesOf,
  isListedCase,
  listsCase,
  namersOfCase,
  splittingProof,
} from './case-proofs';
import { mentionsCommand } from './goal-parameters';
import { commandAt, type Hit, isWholeLeaf, sameCommand, type Sources, type Verdict, viewOf } from './sources';
import type { Subject } from './subject';

/** The name in its own command: listed again for another rule, or after `case_conclusion`. */
export function repeatsListedCase({ kind, context, start }: Subject, hit: Hit): boolean {
  if (kind !== 'case' || !hit.syntax || !isWholeLeaf(hit)) return false;
  const { command, leaf, ancestors } = hit.syntax;
  const isConcluded =
    callAround(command, ancestors) === 'case_conclusion' && ancestors.at(-1)!.children[1] === leaf;
  return (
    command === commandAt(context, start).command && (isConcluded || isListedCase(command, leaf, ancestors))
  );
}

/** `listings` are the hits of the old name among the cases that rules name. */
export function listedCaseVerdict(
  subject: Subject,
  hit: Hit,
  listings: readonly Hit[],
  sources: Sources,
): Verdict {
  const view = viewOf(hit);
  const word = textOf(hit.syntax!.command, hit.syntax!.leaf);
  const home = commandAt(subject.context, subject.start);
  const proof = splittingProof(view);
  if (!proof) return word === subject.name ? 'unsure' : 'no';
  if (listsCase(proof.command, word)) return sameCommand(proof, home) && word === subject.name ? 'yes' : 'no';
  // Only `case_product` makes a longer name of it.
  if (word !== subject.name && listsCase(home.command, word)) return 'no';
  const named = byNamedRules(proof, word, home, sources, () => 'no');
  if (named || word !== subject.name) return named ?? 'no';

  const used = casesOf(proof);
  const fits = (names: readonly string[]): boolean => used.every((name) => names.includes(name));
  const hasCases = (command: Command): boolean => fits(casesListedBy(command));
  if (!hasCases(home.command)) return 'no';
  const steps = [...stepsOf(view.scope.locals)].map(({ command }) => command);
  const before = steps.slice(steps.indexOf(proof.command) + 1);
  const local = before.filter(hasCases);
  // The step before the goal is the one whose fact is chained.
  if (local.length === 1 || (local.length > 1 && before.indexOf(local[0]) <= 2))
    return local[0] === home.command ? 'yes' : 'no';
  if (local.length > 0) return local.includes(home.command) ? 'unsure' : 'no';
  if (!subject.isExported) return 'no';

  const range = { start: statementRange(view).start, end: proof.end };
  const mayGive = ({ context, start }: Pick<Hit, 'context' | 'start'>): boolean => {
    const place = commandAt(context, start);
    const isDefault = caseCallsIn(place.command, 'attributeCall').length > 0;
    const facts = itemsOf(context.summary.entries, viewOf(place).scope.point);
    const isSeen = facts.length === 0 || facts.some((fact) => view.scope.sees(fact));
    return hasCases(place.command) && isSeen && (isDefault || mentionsCommand(hit.context, range, place));
  };
  const hasRival =
    listings.some((other) => other.syntax!.command !== home.command && mayGive(other)) ||
    namersOfCase(view, word).some(({ theory, command }) =>
      fits(itemsOf(view.scope.summaryOf(theory).entries, command).map(({ name }) => name)),
    );
  if (mayGive(subject)) return hasRival ? 'unsure' : 'yes';
  return hasRival ? 'no' : 'unsure';
}
