// `?variables` that nothing binds.
import type { Schematic } from '../../../inner/term';
import { parseCommand } from '../../../outer/grammar';
import {
  caseMethodOf,
  commandsOf,
  localBinding,
  localBindings,
  proofOfCase,
  stepsOf,
} from '../../../semantics/names';
import type { Problem } from '../../../text/problem';
import { isTypo } from '../../../text/typos';
import type { Site } from '../site';
import { didYouMean, problemAt } from './finding';

/** Each statement binds `…` and `?this`. */
const AUTOMATIC = new Set(['?dddot', '?this']);
const PLAIN_METHODS = new Set(['', 'cases', 'induct', 'induction', 'goal_cases']);

/** Without its index, which may be written `?x1`, `?x.1` or, if it is 0, not at all. */
const stem = (name: string): string => name.replace(/[.\d]+$/, '');
const isSpeltAlike = (a: string, b: string): boolean =>
  stem(a) === stem(b) && [a, b].some((name) => /\.|\D0$/.test(name));

/** The steps that state nothing. */
const SILENT = /^(proof|fix|let|using|unfolding|apply)$/;

/** `…` stands for the end of the last statement, and a goal is none yet. */
function dotsProblems(site: Site, variables: readonly Schematic[]): Problem[] {
  const { locals, region, imports } = site.scope;
  const dots = variables.find(({ name }) => name === '?dddot');
  if (!dots || region || !imports.complete || !locals.outer?.step) return [];
  for (const { command, view } of stepsOf(locals.outer)) {
    const isSilent =
      view === 'proof'
        ? !/\b(assumes|defines|obtains?|if|when)\b/.test(command.text)
        : SILENT.test(command.keyword?.name ?? '');
    if (!isSilent || !parseCommand(command).known) return [];
  }
  const message = 'The dots stand for the right side of the statement before, but this proof has none yet.';
  return [problemAt(site, dots, { code: 'unbound-variable', severity: 'error', message })];
}

export function schematicProblems(site: Site, variables: readonly Schematic[]): Problem[] {
  return variables.length === 0
    ? []
    : [...dotsProblems(site, variables), ...unboundProblems(site, variables)];
}

function unboundProblems(site: Site, variables: readonly Schematic[]): Problem[] {
  const { locals } = site.scope;
  const suspects = variables.filter(
    ({ name }) => !AUTOMATIC.has(name) && !localBinding(locals, 'constant', name),
  );
  if (suspects.length === 0) return [];
  const commands = [...commandsOf(locals)];
  if (commands.some((command) => !parseCommand(command).known || parseCommand(command).error)) return [];
  const isInCase = commands.some(({ keyword }) => keyword?.name === 'case');
  // The cases of a coinduction, or of a method that we do not know, bind names of their own.
  if (isInCase && commands.some((command) => !PLAIN_METHODS.has(caseMethodOf(command).name))) return [];
  const bound = [...new Set(Array.from(localBindings(locals), ({ name }) => name))].filter(
    (name) => name[0] === '?',
  );
  const proof = proofOfCase(commands);
  return suspects
    .filter(({ name }) => !bound.some((one) => one !== name && isSpeltAlike(one, name)))
    .map((variable) => {
      const { name } = variable;
      const near =
        name === '?case'
          ? bound.filter((one) => one === '?thesis')
          : bound.filter((one) => isTypo(one, name));
      const cause =
        name !== '?case'
          ? commands.length > 1
            ? ''
            : ' A statement takes plain variables, without the question mark.'
          : isInCase && proof && caseMethodOf(proof).name === 'cases'
            ? ' The method cases leaves the goal as it is.'
            : ' Only a case of an induction binds it.';
      const replacements = commands.length > 1 ? near : [name.slice(1)];
      const message = `${name} is unbound.${cause}${didYouMean(near)}`;
      return problemAt(site, variable, {
        code: 'unbound-variable',
        severity: 'error',
        message,
        replacements,
      });
    });
}
