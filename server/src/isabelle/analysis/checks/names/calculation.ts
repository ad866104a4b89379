import { parseCommand } from '../../../outer/grammar';
import { stepsOf } from '../../../semantics/names';
import type { Problem } from '../../../text/problem';
import type { Site } from '../site';
import { problemAt } from './finding';

/** The commands that end a calculation, and those that start theirs. */
export const CONCLUDES = new Map([
  ['finally', 'also'],
  ['ultimately', 'moreover'],
]);

/** `finally` and `ultimately` need a calculation in their own proof. */
export function calculationProblems(site: Site): Problem[] {
  const { command, scope } = site;
  const keyword = command.keyword!.name;
  if (scope.locals.depth < 2) return [];
  for (const { command: earlier, view } of stepsOf(scope.locals.outer!)) {
    const name = earlier.keyword?.name ?? '';
    if (name === 'also' || name === 'moreover' || !parseCommand(earlier).known || parseCommand(earlier).error)
      return [];
    if (view === 'proof' || CONCLUDES.has(name)) break;
  }
  return [
    problemAt(site, command.tokens.range(command.keywordToken), {
      code: 'no-calculation',
      severity: 'error',
      message: `${keyword} has no ${CONCLUDES.get(keyword)} before it, so there is no calculation to end.`,
      replacements: ['then'],
    }),
  ];
}
