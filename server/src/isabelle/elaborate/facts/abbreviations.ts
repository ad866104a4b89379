// What the abbreviations of the theories that we have read stand for.
import { lambda } from '../../logic/substitution';
import { argumentsOf, type Free, stripComb, type Term } from '../../logic/term';
import type { NameScope } from '../../names/name-scope';
import type { Entry, Summary } from '../../names/summary';
import { perObject } from '../../text/memo';
import { perItem } from '../context/cache';
import { soundInference } from '../inference/inference';
import { ELABORATOR } from '../signature/constants';
import { constrainSpecification, contextAt, declaredFrom, readTerm } from '../signature/specifications';
import { sidesOf } from './theorem';

/** As it is written, with the arguments on the left as abstractions. */
export const writtenValueOf = perItem((scope, entry: Entry): Term | undefined => {
  const { definition } = entry;
  const root =
    definition?.form === 'equations' && readTerm(scope, 'proposition', definition.equations[0] ?? '');
  if (!root) return undefined;
  const declared = [
    declaredFrom(scope, entry, entry),
    ...definition.fixes.map((one) => declaredFrom(scope, one)),
  ];
  const inference = soundInference(contextAt(ELABORATOR, scope), (constraints) =>
    constrainSpecification(constraints, { declared, equations: [[root]] }),
  );
  inference?.nameVariables([...inference.result, ...inference.leafTypes]);
  const equation = inference?.elaboration().termOf(root);
  const [left, right] = (equation && !argumentsOf(equation, 'Pure.all', 1) && sidesOf(equation)) || [];
  const args = left && stripComb(left).args;
  if (!args?.every((arg): arg is Free => arg.kind === 'Free')) return undefined;
  return args.reduceRight((body: Term, arg) => lambda(arg, body), right);
});

const printedIn = perObject(({ entries }: Summary) =>
  entries.filter(
    ({ kind, definition }) =>
      kind === 'abbreviation' && definition?.form === 'equations' && !definition.inputOnly,
  ),
);

/** Those that printing uses, the latest first. */
export function printedAbbreviations(scope: NameScope, isWanted: (summary: Summary) => boolean): Entry[] {
  const summaries = new Set([...scope.imports.summaries, scope.summary]);
  return [...summaries]
    .flatMap((summary) => (isWanted(summary) ? printedIn(summary) : []))
    .filter((entry) => scope.sees(entry))
    .reverse();
}
