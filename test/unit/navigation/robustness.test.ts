import fc from 'fast-check';
import { expect, test } from 'vitest';
import { visibleNames } from '../../../server/src/isabelle/analysis/completion/visible-names';
import {
  hitsIn,
  occurrenceAt,
  searchFor,
} from '../../../server/src/isabelle/analysis/navigation/occurrences';
import { scopeOfOffset } from '../../../server/src/isabelle/names/theory-in-context';
import { contextOf } from '../../support/names';
import { referenceAt } from '../../../server/src/isabelle/analysis/navigation/lookup';
import { finish } from '../../../server/src/isabelle/text/steps';
import { notationProblems } from '../../../server/src/isabelle/analysis/checks/notation';
import { parseRoot } from '../../../server/src/isabelle/outer/root/parse';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { nameProblems } from '../../support/checks';

/** Runs every query at the offset, and gives the references that they find. */
function everythingAt(context, offset) {
  visibleNames(scopeOfOffset(context, offset), { space: 'type', typed: 'x.y', limit: 10 });
  const reference = referenceAt(context, offset);
  const search = reference && searchFor(reference);
  const hits = search ? hitsIn(context.theory.text, search).slice(-3) : [];
  return [reference, ...hits.map((hit) => occurrenceAt(context, hit, search))].filter(Boolean);
}

// Each theory with notation of its own makes a grammar, which takes long for Main's.
test.each([
  ['Pure', 200],
  ['Main', 30],
] as const)(
  'at every offset of any soup of tokens on %s, what is found lies in the text',
  (base, numRuns) => {
    const words = [
      ...'lemma x: definition consts datatype locale class sublocale interpret context bundle unbundle begin end'.split(
        ' ',
      ),
      ...'notation no_notation hide_const private proof qed next { } have case obtain by using text thm'.split(
        ' ',
      ),
      ...`( ) [ ] : :: = + | , . and where for fixes assumes x x x.x ?x 'a (in " " ‹ › @{thm @{term ∀ let in of ⇒ ←`.split(
        ' ',
      ),
      '(infixl "+" 5)',
      '("_ x _")',
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...words), { maxLength: 30, size: 'max' }), (tokens) => {
        const context = contextOf(tokens.join(' '), base);
        const { length } = context.theory.text;
        const found = [...finish(notationProblems(context)), ...finish(nameProblems(context))];
        for (let offset = 0; offset <= length; offset++) found.push(...everythingAt(context, offset));
        expect(found.filter(({ start, end }) => !(0 <= start && start <= end && end <= length))).toEqual([]);
      }),
      { seed: 5, numRuns },
    );
  },
);

// At this size a quadratic step runs out of time, and a recursive one overflows the stack.
const MANY = Number(process.env.THY_MANY ?? 20_000);
const many = (text) => text.repeat(MANY);
const numbered = (item) => Array.from({ length: MANY }, (_, index) => item(index)).join(' ');

test.each(
  Object.entries({
    'brackets in a term': () => `term "${many('(')}x`,
    'binders in a term': () => `term "${many('{x. ∀y.')} x`,
    'operators without blanks': () => `term "${many('-')} x`,
    'brackets in a method': () => `lemma "A" by ${many('(')}cases x term x`,
    'open attributes': () => `lemma ${many('a [ and ')} term x`,
    'a list of facts': () => `thm ${many('a ')} term x`,
    blocks: () => `${many('context begin ')} term x`,
    proofs: () => `lemma "A" ${many('proof have "A" ')} have "x`,
    steps: () => `lemma "A" proof ${many('have a: "A" sorry ')} have "x`,
    constructors: () => `datatype t = ${many('C a | ')} D term x`,
    'mutual functions': () => `fun ${numbered((index) => `f${index} and`)} g where a: "A" term x`,
    'mutual types': () => `datatype ${numbered((index) => `t${index} = C and`)} u = D term x`,
    'a template': () => `consts c :: t ("${many('(_ + ')}") term "y + x`,
    'a chain of locales': () =>
      `${numbered((index) => `locale l${index + 1} = l${index} + fixes y`)} begin term x`,
    namesakes: () => `${many('consts x :: t hide_const (open) x ')} consts x :: t term x`,
    notations: () => `${many('notation x (infix "+" 5) no_notation x (infix "+" 6) ')} term "x + x`,
  }),
)('a degenerate theory is handled: %s', (_, body) => {
  const context = contextOf(`consts x :: t ${body()}`);
  const { length } = context.theory.text;
  finish(notationProblems(context));
  for (const offset of [length >> 1, length - 3]) everythingAt(context, offset);
  expect(everythingAt(context, length)[0].targets[0].name).toBe('x');
});

test('a degenerate ROOT file is handled', () => {
  expect(
    parseRoot(`session S = theories ${many('a.b-')} ${many('(')}`, builtinSymbols).problems,
  ).toHaveLength(1);
  expect(parseRoot(`session S = theories ${many("1'")}`, builtinSymbols).sessions).toHaveLength(1);
});
