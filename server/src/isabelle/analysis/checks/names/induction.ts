// The terms that an induction goes by, against its goal and its rule.
import { child, textOf } from '../../../outer/grammar/tree';
import { TypePrinter } from '../../../print/types';
import { cannotFit } from '../../../semantics';
import { isWhollyKnown, splitImplication, variablesIn } from '../../../semantics/facts';
import { type CaseSplit, caseSplitOf, commandsOf, openingOf, severityOf } from '../../../semantics/names';
import type { Problem } from '../../../text/problem';
import type { Site } from '../site';
import { approachOf, keywordOf } from './approach';
import { counted, didYouMean, problemAt } from './finding';
import { isLibraryMethod } from './methods';
import { nearInProof } from './strays';
import { sureTypeOf } from './subject-type';
import { graded, sureFact } from './sure-fact';

const STATES_ITS_GOAL = /^(lemma|theorem|corollary|proposition|have|show)$/;

export function inductionProblems(site: Site): Problem[] {
  const { command, scope } = site;
  const { split } = command.text.includes('induct') && scope.imports.complete ? caseSplitOf(command) : {};
  if (!split || split.method === 'cases' || split.subjects.length === 0) return [];
  const found = split.chosenBy ? misfitOfRule(site, split) : strayVariable(site, split);
  return found && isLibraryMethod(scope, split.method) ? [found] : [];
}

/** With no fact and no rule, the method looks for a rule by the variable's type, and a new variable has none. */
function strayVariable(site: Site, { subjects: [leaf, other] }: CaseSplit): Problem | undefined {
  const { command, scope } = site;
  const name = textOf(command, leaf);
  const near = !other && nearInProof(site, name);
  // A delimiter may hide the name from the search for words.
  if (!near || sureTypeOf(scope, command, leaf)?.kind !== 'TVar') return undefined;
  const { goal, hasFacts } = approachOf(scope.locals);
  if (hasFacts || !STATES_ITS_GOAL.test(keywordOf(goal)) || /\buse\b[^]*induct/.test(command.text))
    return undefined;
  // A case brings variables that it need not name.
  if ([...commandsOf(scope.locals)].some((one) => one.keyword?.name === 'case')) return undefined;
  const severity = severityOf(openingOf(scope, 'constant', name), true);
  const message = `The goal has no variable ${name} to go by.${didYouMean(near)}`;
  return (
    severity && problemAt(site, leaf, { code: 'unbound-variable', severity, message, replacements: near })
  );
}

/** The terms stand for the last variables of the rule's conclusion. */
function misfitOfRule(
  site: Site,
  { subjects, chosenBy, rules: [rule, other] }: CaseSplit,
): Problem | undefined {
  const { command, scope, facts } = site;
  const fact = chosenBy === 'rule' && !other && rule?.children.length === 1 && child(rule, 'fact');
  const name = fact && textOf(command, fact);
  const binding = name && !/\band\b|\\<equiv>|==/.test(command.text) && sureFact(site, name);
  const theorems = binding ? facts?.bound(scope, binding, name) : undefined;
  const conclusion = theorems?.length === 1 && splitImplication(theorems[0].prop).conclusion;
  if (!binding || !conclusion || !isWhollyKnown(conclusion)) return undefined;
  const variables = variablesIn(conclusion);
  const finding = (message: string): Pick<Problem, 'code' | 'severity' | 'message'> => ({
    code: 'fact-instance',
    ...graded(site, binding, `${name} ${message}`),
  });
  if (subjects.length > variables.length)
    return problemAt(
      site,
      subjects[0],
      finding(`goes by ${counted(variables.length - 1, 'term')}, but is given ${subjects.length}.`),
    );
  for (const [at, leaf] of subjects.entries()) {
    const wanted = variables[variables.length - subjects.length + at].type;
    const type = wanted.kind === 'Type' && leaf.kind === 'term' && sureTypeOf(scope, command, leaf);
    if (!type || !cannotFit(scope, command, type, wanted)) continue;
    const printer = new TypePrinter(scope, [wanted, type]);
    return problemAt(
      site,
      leaf,
      finding(
        `goes by a term of type \`${printer.print(wanted)}\` here, but this one has type \`${printer.print(type)}\`.`,
      ),
    );
  }
  return undefined;
}
