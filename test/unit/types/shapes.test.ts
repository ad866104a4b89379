import { describe, expect, test } from 'vitest';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { decode } from '../../../server/src/isabelle/symbols/codec';
import { applyReplacements } from '../../../server/src/isabelle/text/ranges';
import { ACCEPTED, REJECTED } from '../../support/type-verdicts';
import { marked, typeErrorsIn } from '../../support/types';

describe('what Isabelle rejects', () => {
  test.each(REJECTED)('%s', (body, at, message, mended) => {
    const problems = typeErrorsIn(body);
    expect(problems.map((problem) => [problem.at, problem.severity])).toEqual([[at, 'error']]);
    expect(problems[0].message).toContain(message);
    if (mended === undefined) return;
    const { text } = marked(body).context.theory;
    const fixed = decode(applyReplacements(text, problems[0].fixes[0].edits), builtinSymbols);
    expect(fixed).toContain(mended);
    expect(typeErrorsIn(fixed.slice(fixed.indexOf('begin') + 'begin'.length))).toEqual([]);
  });
});

describe('what Isabelle accepts', () => {
  test.each(ACCEPTED)('%s', (body) => expect(typeErrorsIn(body).map(({ message }) => message)).toEqual([]));
});

describe('ML in sight', () => {
  const severities = (body: string) => typeErrorsIn(body).map(({ severity }) => severity);
  const ml = 'setup ‹Tool.declare "made"› ';

  test.each([
    ['ML ‹val x = 1› definition "f x = x + y"', ['error']],
    [`${ml}definition "f x = x + y"`, ['warning']],
    [`${ml}definition "f x = x + made"`, []],
    [`${ml}lemma "Suc x = length x"`, ['warning']],
    [`${ml}lemma "Suc made = length made"`, []],
    [`${ml}lemma "Suc True = n"`, ['error']],
    [`${ml}datatype t = A lemma "A < A"`, ['warning']],
    ['setup ‹Sign.add_const_constraint (@{const_name less}, NONE)› lemma "[x] < []"', []],
    ['datatype t = A setup ‹Sign.mandatory_path "q"› datatype t = B "t list" term "q.B [q.B []]"', []],
    [`${ml}datatype made = A lemma "A < A"`, []],
  ])('%s', (body, expected) => expect(severities(body)).toEqual(expected));
});
