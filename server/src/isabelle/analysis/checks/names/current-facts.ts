// `then`, `this` and their kin where no step has left a fact.
import { Role, roleOfSpan } from '../../../outer/roles';
import { resolveOutsideProof } from '../../../semantics/names';
import type { Problem } from '../../../text/problem';
import type { Site } from '../site';
import { problemAt } from './finding';
import type { Reference } from './references';

const CHAINS = new Map([
  ['then', ''],
  ['hence', 'have'],
  ['thus', 'show'],
  ['with', 'from'],
  ['also', ''],
  ['moreover', ''],
]);
const FORGETS = new Set('proof next fix let write include'.split(' '));
const STATES_GOAL = new Set(
  'lemma theorem corollary proposition have show hence thus obtain consider'.split(' '),
);
const KEEPS = new Set('{ using unfolding supply apply defer prefer'.split(' '));

/** The keyword of the nearest earlier step that decides what `this` is. */
function decidingStep({ context: { theory }, span }: Site): string {
  for (let at = span - 1; at >= 0; at--) {
    const keyword = theory.spans.command(at)?.name ?? '';
    if (!KEEPS.has(keyword) && roleOfSpan(theory.spans, at) !== Role.Document) return keyword;
  }
  return '';
}

/** With an import missing, any word may be a command that leaves a fact. */
function isJudged({ scope, context, span, command }: Site): boolean {
  return scope.imports.complete && scope.locals.depth > 1 && command === context.theory.command(span);
}

export function chainProblems(site: Site): Problem[] {
  const { command } = site;
  const keyword = command.keyword?.name ?? '';
  const plain = CHAINS.get(keyword);
  const earlier = plain === undefined ? '' : decidingStep(site);
  if (!FORGETS.has(earlier) || !isJudged(site)) return [];
  const range = command.tokens.range(command.keywordToken);
  const message = `${keyword} takes the facts of the step before it, but ${earlier} leaves none.`;
  const problem = problemAt(site, range, {
    code: 'no-current-facts',
    severity: 'error',
    message,
    replacements: plain ? [plain] : [],
  });
  return [
    plain
      ? problem
      : { ...problem, fixes: [{ title: `Remove ${keyword}`, edits: [{ ...range, text: '' }] }] },
  ];
}

export function thisProblems(site: Site, reference: Reference): Problem[] {
  // `use` and the methods of Eisbach have a `this` of their own.
  if (reference.name !== 'this' || /\b(use|match)\b/.test(site.command.text)) return [];
  const earlier = decidingStep(site);
  const isGoal = STATES_GOAL.has(earlier);
  if (
    !(isGoal || FORGETS.has(earlier)) ||
    !isJudged(site) ||
    resolveOutsideProof(site.scope, 'fact', 'this').length > 0
  )
    return [];
  const cause = isGoal
    ? 'a goal forgets it. Chain it with `then`, or give it a name'
    : `${earlier} leaves none`;
  return [
    problemAt(site, reference, {
      code: 'no-current-facts',
      severity: 'error',
      message: `There is no fact this: ${cause}.`,
    }),
  ];
}
