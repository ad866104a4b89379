// A mistake within a bound is found, and beyond it the theory does not pass in silence.
import { describe, expect, test } from 'vitest';
import { MAX_DEPTH } from '../../server/src/isabelle/inner/bounds';
import { MAX_VISIBLE_STEPS } from '../../server/src/isabelle/names/locals';
import { MAX_BRACKET_DEPTH } from '../../server/src/isabelle/outer/grammar/parser';
import { checkProject } from '../support/projects';

const codesOf = async (body: string) =>
  (await checkProject({ 'A.thy': `theory A imports Main begin ${body} end` })).map(
    ({ summary }) => summary.split(' ')[2],
  );

describe.each([
  ['a list', MAX_DEPTH, 'type-error', (n) => `term "[${'0, '.repeat(n)}Suc True]"`],
  ['a conjunction', MAX_DEPTH, 'type-error', (n) => `term "${'a & '.repeat(n)}Suc 0"`],
  ['a sum', MAX_DEPTH, 'type-error', (n) => `term "Suc True${' + a'.repeat(n)}"`],
  [
    'a proof',
    MAX_VISIBLE_STEPS,
    'type-error',
    (n) => `notepad begin fix x :: nat ${'let ?y = x '.repeat(n)} have "x = True" .. end`,
  ],
  [
    'a method',
    MAX_BRACKET_DEPTH,
    'malformed-command',
    (n) => `lemma True by ${'('.repeat(n)}simp${')'.repeat(n - 1)}`,
  ],
])('%s', (_, bound, code, body) => {
  test('within its bound', async () => expect(await codesOf(body(bound - 10))).toEqual([code]));
  test('beyond it', async () => expect(await codesOf(body(bound + 10))).toContain('too-large'));
});

test('a statement with a type beyond the bound is reported', async () => {
  const doubled = (count: number) =>
    Array.from({ length: count }, (_, n) => `type_synonym t${n + 1} = "t${n} * t${n}"`).join(' ');
  const body = (count: number) => `type_synonym t0 = nat ${doubled(count)} term "(x :: t${count}) = True"`;
  expect(await codesOf(body(8))).toEqual(['type-error']);
  expect(await codesOf(body(12))).toContain('too-large');
});

test('locales nest to any depth', async () => {
  const chain = Array.from({ length: 400 }, (_, n) => `locale l${n + 1} = l${n} k for k`);
  const body = `locale l0 = fixes k :: nat begin definition "c = Suc k" end ${chain.join(' ')}`;
  expect(await codesOf(`${body} term (in l400) "c = True"`)).toEqual(['type-error']);
});

test('methods in cartouches beyond the bound are reported', async () => {
  const nested = (n: number) =>
    `lemma True by (${'use TrueI in ‹'.repeat(n)}simp${'›'.repeat(n)})`
      .replaceAll('‹', '\\<open>')
      .replaceAll('›', '\\<close>');
  expect(await codesOf(nested(5))).toEqual([]);
  expect(await codesOf(nested(12))).toEqual(['too-large']);
});

test('a phrase with more parses than are kept is reported', async () => {
  const chain = (n: number) =>
    `consts f :: "nat => nat => nat" ("_ +++ _") term "a${' +++ a'.repeat(n)} = True"`;
  expect(await codesOf(chain(1))).not.toContain('too-large');
  expect(await codesOf(chain(20))).toContain('too-large');
});
