// A phrase that Isabelle can read in several ways, each of which has a type.
import { partAt } from '../../inner/command-terms';
import type { Ambiguous, Term as PreTerm } from '../../inner/term';
import { withBrackets } from '../explain/brackets';
import { chooserOf } from '../explain/choice';
import type { Elaborated, Flaw } from './flaw';

const MAX_SHOWN = 100;

export function ambiguityFlaws({ scope, statement, elaboration }: Elaborated, phrase: Ambiguous): Flaw[] {
  const { root, tree, tokens } = partAt([statement], phrase.start)!.part.read;
  const readings = elaboration.fitting(phrase.alternatives).slice(0, 2);
  const [one, other] = readings.map((reading) => {
    const fitting = (all: readonly PreTerm[]): readonly PreTerm[] =>
      all === phrase.alternatives ? [reading] : elaboration.fitting(all);
    return withBrackets(tree!, tokens, chooserOf(root, { fitting }));
  });
  // Of two notations that look alike, a locale or a bundle may have put one out of force in ways that we miss.
  const isOwn = (reading: PreTerm): boolean => {
    const head = reading.kind === 'application' ? reading.head : reading;
    const rule = 'notation' in head ? head.notation?.production.rule : undefined;
    return rule?.theory === scope.summary.theory && !rule.region;
  };
  if (one === other && !readings.some(isOwn)) return [];
  const remedy =
    one === other
      ? 'The same notation stands for several constants here; write a type or a name that decides it.'
      : `${one.length > MAX_SHOWN ? '' : `It may be \`${one}\` or \`${other}\`. `}Add brackets, or give the notation priorities.`;
  return [
    {
      start: phrase.start,
      end: phrase.end,
      code: 'ambiguous-term',
      message: `This has several parses that are type correct. ${remedy}`,
    },
  ];
}
