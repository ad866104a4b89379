// An induction on a variable that the proof does not have, and for which there is therefore no rule.
import { caseSplitOf } from '../../../names/cases';
import { commandsOf } from '../../../names/locals';
import { openingOf, severityOf } from '../../../names/openness';
import { resolve } from '../../../names/resolve';
import { parseCommand } from '../../../outer/grammar';
import { textOf } from '../../../outer/grammar/tree';
import type { Problem } from '../../../text/problem';
import { isTypo } from '../../../text/typos';
import { approachOf, keywordOf } from './approach';
import { didYouMean, problemAt, type Site } from './finding';
import { isLibraryMethod } from './methods';

const STATES_ITS_GOAL = /^(lemma|theorem|corollary|proposition|have|show)$/;
const NAME = /^[A-Za-z][\w']*$/;

export function inductionProblems(site: Site): Problem[] {
  const { command, scope } = site;
  const { split } = command.text.includes('induct') ? caseSplitOf(command) : {};
  if (!split || split.method === 'cases' || split.chosenBy || split.subjects.length !== 1) return [];
  const [leaf] = split.subjects;
  const name = textOf(command, leaf);
  if (!NAME.test(name)) return [];
  const earlier = [...commandsOf(scope.locals.outer!)];
  const word = new RegExp(`(?<![\\w'])${name}(?![\\w'])`);
  if (earlier.length === 0 || earlier.some(({ text }) => word.test(text))) return [];
  const { goal, hasFacts } = approachOf(scope.locals);
  // A case brings variables that it need not name.
  const isPlain = earlier.every((one) => one.keyword?.name !== 'case' && parseCommand(one).known);
  if (hasFacts || !isPlain || !STATES_ITS_GOAL.test(keywordOf(goal)) || /\buse\b/.test(command.text))
    return [];
  if (!isLibraryMethod(scope, split.method) || resolve(scope, 'constant', name).length > 0) return [];
  const words = new Set(goal!.command.text.match(/(?<![\w'<])[A-Za-z][\w']*/g));
  const near = [...words]
    .filter((one) => isTypo(one, name) && resolve(scope, 'constant', one).length === 0)
    .slice(0, 3);
  const severity = severityOf(openingOf(scope, 'constant', name), true);
  const message = `The goal has no variable ${name} to go by.${didYouMean(near)}`;
  return severity
    ? [problemAt(site, leaf, { code: 'unbound-variable', severity, message, replacements: near })]
    : [];
}
