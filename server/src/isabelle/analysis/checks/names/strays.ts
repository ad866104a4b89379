// A variable that must come from the proof, but that none of its steps has.
import { parseCommand } from '../../../outer/grammar';
import type { Named } from '../../../outer/header';
import { commandsOf, openingOf, resolve, severityOf } from '../../../semantics/names';
import type { Problem } from '../../../text/problem';
import { isTypo } from '../../../text/typos';
import type { Site } from '../site';
import { didYouMean, problemAt } from './finding';

const NAME = /^[A-Za-z][\w']*$/;
const WORDS = /(?<![\w'<])[A-Za-z][\w']*/g;

/** The near words of the earlier steps; undefined if one of them has the name, or may have. */
export function nearInProof({ scope }: Site, name: string): string[] | undefined {
  if (!NAME.test(name) || !scope.locals.outer?.step) return undefined;
  const near = new Set<string>();
  const earlier = [...commandsOf(scope.locals.outer)];
  const word = new RegExp(`(?<![A-Za-z_])${name}(?![\\w'])`);
  // Most are variables of the lemma.
  if (earlier.findLast(({ text }) => text.includes(name) && word.test(text))) return undefined;
  if (earlier.some((one) => !parseCommand(one).known) || resolve(scope, 'constant', name).length > 0)
    return undefined;
  for (const { text } of earlier)
    for (const one of text.match(WORDS) ?? []) if (isTypo(one, name)) near.add(one);
  return [...near].slice(0, 3);
}

/** A fact that holds for any term may still be meant, so this is a guess. */
export function literalFactProblems(site: Site, variables: readonly Named[]): Problem[] {
  return variables.flatMap((variable) => {
    const near = variable.name.length > 2 ? nearInProof(site, variable.name) : undefined;
    if (!near?.length || !severityOf(openingOf(site.scope, 'constant', variable.name), true)) return [];
    const message = `No fact of this proof speaks of ${variable.name}.${didYouMean(near)}`;
    return problemAt(site, variable, {
      code: 'unbound-variable',
      severity: 'warning',
      message,
      replacements: near,
    });
  });
}
