import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commandProblems } from '../../../server/src/isabelle/analysis/checks/command-pass';
import { Elements } from '../../../server/src/isabelle/analysis/checks/elements';
import { innerSyntaxCheck } from '../../../server/src/isabelle/analysis/checks/inner-syntax';
import { nameCheck } from '../../../server/src/isabelle/analysis/checks/names';
import { antiquotationCheck } from '../../../server/src/isabelle/analysis/document/antiquotation-checks';
import { typeCheck } from '../../../server/src/isabelle/analysis/types/errors';
import { finish } from '../../../server/src/isabelle/text/steps';
import { contextOf, edited } from '../../support/names';

const CHECKS = [nameCheck, innerSyntaxCheck, typeCheck, antiquotationCheck];
const HEADER = 'theory A imports Main begin ';

const LINES = [
  'definition "seven = Suc 0"',
  'definition "seven = True"',
  'lemma first: "x + y = y + (x :: nat)" by simp',
  'lemma first: "x = x" by simp',
  'lemma first: "x = x" "y = y" oops',
  'lemmas second = first',
  'lemma "Suc seven = n" using first[of 1 2] sorry',
  'lemma "True" using second[where y = 1] second(2) by simp',
  'lemma "P" proof - fix a :: nat have own: "a = seven" sorry show ?thesis using own first sorry qed',
  'text \\<open>@{thm second} @{term "Suc seven"}\\<close>',
  'locale here = fixes k :: nat begin',
  'end',
  'lemma "k \\<and> True" sorry',
  'notation Suc ("_ ++++" [100] 100)',
  'term "0 ++++"',
  'hide_fact first',
  'lemma broken: by',
];

test('checking after an edit gives what checking anew gives, also if passes were abandoned', () => {
  const line = fc.constantFrom(...LINES);
  const edit = fc.record({
    at: fc.nat(8),
    removed: fc.nat(1),
    added: fc.array(line, { maxLength: 1 }),
    steps: fc.option(fc.nat(12), { freq: 2 }),
  });
  const shown = (problems) => problems.map(({ start, code, message }) => [start, code, message]);
  fc.assert(
    fc.property(fc.array(line, { minLength: 5 }), fc.array(edit, { minLength: 6 }), (first, edits) => {
      const lines = [...first];
      const elements = new Elements();
      let context = contextOf(lines.join('\n'));
      finish(commandProblems(context, CHECKS, { elements }));
      for (const { at, removed, added, steps } of edits) {
        lines.splice(at, removed, ...added);
        context = edited(context, HEADER + lines.join('\n'));
        const pass = commandProblems(context, CHECKS, { elements });
        if (steps !== null) for (let step = 0; step < steps; step++) pass.next();
        else
          expect(shown(finish(pass))).toEqual(
            shown(finish(commandProblems(contextOf(lines.join('\n')), CHECKS))),
          );
      }
    }),
    { seed: 1, numRuns: 15, endOnFailure: true },
  );
});

test('an edit has only its own lemma checked again, and those that name it', () => {
  const elements = new Elements();
  const visitedIn = (context) => {
    const visited = [];
    const spy = () => ({ visit: ({ command }) => (visited.push(command.text), []) });
    finish(commandProblems(context, [spy], { elements }));
    return visited;
  };
  const body = 'lemma one: "A" by simp lemma two: "B" by auto lemma "C" by (rule one)';
  const context = contextOf(body);
  expect(visitedIn(context)).toHaveLength(7);
  const reproved = edited(context, HEADER + body.replace('simp', 'blast'));
  expect(visitedIn(reproved)).toEqual(['lemma one: "A"', 'by blast']);
  const restated = edited(reproved, reproved.theory.text.replace('"A"', '"D"'));
  expect(visitedIn(restated)).toEqual(['lemma one: "D"', 'by blast', 'lemma "C"', 'by (rule one)']);
});

test('a check that fails costs only its own findings', () => {
  const failures = [];
  const broken = () => ({
    visit() {
      throw new Error('broken');
    },
  });
  const pass = commandProblems(contextOf('lemma "Suc True = 0" sorry'), [broken, typeCheck], {
    failed: (error) => failures.push(error.message),
  });
  expect(finish(pass).map(({ code }) => code)).toEqual(['type-error']);
  expect(failures).toEqual(['broken']);
});
