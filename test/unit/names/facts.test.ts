import { describe, expect, test } from 'vitest';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { encode } from '../../../server/src/isabelle/symbols/codec';
import { problemsOf } from '../../../server/src/workspace/queries/problems';
import { ACCEPTED, REJECTED } from '../../support/fact-verdicts';
import { openTheory } from '../../support/facts';

/** The proofs of these theories are left unfinished. */
async function problemsIn(body: string, imports?: string, files?: Record<string, string>) {
  const { snapshot, document, text } = await openTheory(encode(body, builtinSymbols), imports, files);
  return (await problemsOf(snapshot, document))
    .filter(({ code }) => !/^(sorry|unbalanced-|proof-mode)/.test(code))
    .map((problem) => ({ ...problem, at: text.slice(problem.start, problem.end) }));
}

describe('what Isabelle rejects', () => {
  test.each(REJECTED)('%s', async (body, code, at, message) => {
    const problems = await problemsIn(body);
    expect(problems.map((problem) => [problem.code, problem.at])).toEqual([[code, at]]);
    expect(problems[0].message).toContain(message);
  });
});

describe('what Isabelle accepts', () => {
  test.each(ACCEPTED)('%s', async (body) => expect(await problemsIn(body)).toEqual([]));
});

test("a fact of an import is read from its theory, and one of the library's may differ by release", async () => {
  const files = {
    '/project/A.thy': 'theory A imports Main begin lemma a: "x = x" "y = y" by simp_all end',
  };
  const problems = await problemsIn('thm a(2)[of 1] a(3) a[of 1 2] refl[of 1 2]', 'A', files);
  expect(problems.map(({ at, severity }) => [at, severity])).toEqual([
    ['3', 'error'],
    ['2', 'error'],
    ['2', 'warning'],
  ]);
});

test('a coercion may mend the type of a term', async () => {
  const body = 'lemma r: "x + 0 = (x :: real)" by simp thm r[of "Suc 0"] r[of True]';
  expect((await problemsIn(body, 'Complex_Main')).map(({ at }) => at)).toEqual(['True']);
});

test('a command that loads a file may declare anything that its theory goes on to use', async () => {
  const files = {
    '/project/A.thy': 'theory A imports Main keywords "load" :: thy_load and "make" :: thy_decl begin end',
  };
  const clash = ' lemma "Suc x = length x" oops';
  expect(await problemsIn(`make a${clash}`, 'A', files)).toMatchObject([{ severity: 'warning' }]);
  expect(await problemsIn(`load "A.thy"${clash}`, 'A', files)).toEqual([]);
});

test('an instantiation needs its instance', async () => {
  const start = 'datatype t = A instantiation t :: zero begin definition "0 = A" ';
  expect((await problemsIn(`${start} end`)).map(({ at }) => at)).toEqual(['end']);
  expect(await problemsIn(`${start} instance .. end`)).toEqual([]);
});
