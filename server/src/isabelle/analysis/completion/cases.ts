// The cases that a proof still lacks, after `case`; and a whole induction, after a goal.
import { subtermsOf } from '../../logic/term';
import { scopeOfSpan } from '../../semantics/names';
import { decode } from '../../symbols/codec';
import { caseHeads, caseLines } from '../skeletons/cases';
import { missingCases, proofAround } from '../skeletons/proofs';
import { type CompletionCandidate, sortKey } from './candidate';
import type { CompletionContext } from './context';
import type { Snippet } from '../help/snippets';
import { propositionsOf } from './goal';

const AFTER_CASE = /\bcase(\s*\(\s*|\s+)([\w']*)$/;

export async function caseCandidates(caret: CompletionContext): Promise<CompletionCandidate[]> {
  const { theory, offset, before, after } = caret;
  const [, gap, typed] = AFTER_CASE.exec(before) ?? [];
  const span = theory.spans.indexAt(offset - 1);
  const proof = gap && theory.spans.command(span)?.name === 'case' && proofAround(theory, span);
  const context = proof && caret.languageAt(offset - 1) === 'outer' && (await caret.withImports());
  if (!context) return [];
  const missing = await caret.withFacts((facts) => missingCases(context, facts, proof, span));
  const isOpened = gap.includes('(');
  // The editor may have closed the bracket already; more after the caret is the user's own.
  const closer = /^\s*[^\s)]/.test(after.split(/[\r\n]/)[0]) ? undefined : /^\s*\)/.test(after) ? '' : ')';
  return (missing?.heads ?? [])
    .filter(({ name }) => name.toLowerCase().startsWith(typed.toLowerCase()))
    .map(({ name, text }, rank) => {
      const inner = text.replace(/^\(|\)$/g, '');
      return {
        label: decode(inner, theory.symbols),
        kind: 'Constructor',
        detail: 'case',
        filterText: typed + name.slice(typed.length),
        sortText: sortKey(rank),
        range: { start: offset - typed.length, end: offset },
        text: closer === undefined ? inner.split(' ')[0] : isOpened ? inner + closer : text,
      };
    });
}

/** More would crowd out the other snippets. */
const MAX_INDUCTIONS = 4;

/** One for each variable of a goal that has a rule of induction. `goal` is the span just before the caret. */
export async function inductionSnippets(caret: CompletionContext, goal: number): Promise<Snippet[]> {
  const context = await caret.withImports();
  if (!context) return [];
  const variables = propositionsOf(context, goal).flatMap((proposition) => subtermsOf(proposition, 'Free'));
  // Until it is a command, the word that is being typed counts as a further conclusion.
  const distinct = [...new Map(variables.map((one) => [one.name, one])).values()].filter(
    ({ name }) => name !== caret.word.typed,
  );
  const scope = scopeOfSpan(context, goal);
  const snippets = await caret.withFacts((facts) =>
    distinct.flatMap((subject) => {
      const rule = facts.defaultRule(scope, 'induction', undefined, subject);
      const application = {
        method: 'induction',
        subjects: [subject],
        arbitrary: [],
        facts: variables,
        goal: undefined,
      } as const;
      const heads = rule && caseHeads(context.theory, scope, { ...application, rule });
      if (!heads || heads.length < 2) return [];
      const first = `proof (induction ${subject.name})`;
      const text = [first, ...caseLines(heads, 'induction'), 'qed'].join('\n').replace(/[\\$}]/g, '\\$&');
      let stop = 0;
      return {
        label: decode(first, context.theory.symbols),
        body: text.replace(/sorry$/gm, () => `\${${++stop}:sorry}`),
      };
    }),
  );
  return snippets.slice(0, MAX_INDUCTIONS);
}
