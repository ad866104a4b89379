import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { nameRoleOf } from '../../server/src/isabelle/inner/name-roles';
import { occurrencesIn } from '../../server/src/isabelle/inner/occurrences';
import type { TheoryInContext } from '../../server/src/isabelle/names/theory-in-context';
import { finish } from '../../server/src/isabelle/text/steps';
import { corpusFolder } from '../support/corpus';
import { completeTheories, droppedBrackets, mutants, partsOf, placeOf } from '../support/measure-terms';
import { printShares, share } from '../support/shares';
import { innerSyntaxProblems } from '../support/checks';

const prover = join(corpusFolder, '../prover');
const home = join(prover, 'Isabelle2023');

/** The marks inside terms and types, each with the role that we give it. */
function comparedMarks(path: string, context: TheoryInContext) {
  const file = join(prover, 'marks', `${basename(path, '.thy')}.tsv.gz`);
  if (!existsSync(file)) return [];
  const inTerm = new Uint8Array(context.theory.text.length);
  const roles = new Map<number, string[]>();
  for (const { base, statement, read } of partsOf(context)) {
    inTerm.fill(1, base + read.start, base + read.end);
    for (const occurrence of occurrencesIn(read.root, read.tree)) {
      const role = nameRoleOf(occurrence, statement) ?? 'notation';
      // The prover marks a type's notation as the type, and whatever a locale declares as `local`.
      const isType = occurrence.node?.kind === 'type';
      const mayBeLocal = isType || role === 'const' || role === 'notation';
      roles.set(base + occurrence.start, [isType ? 'type' : role, ...(mayBeLocal ? ['local'] : [])]);
    }
  }
  return gunzipSync(readFileSync(file))
    .toString()
    .split('\n')
    .map((row) => row.split('\t'))
    .filter(([offset, , role]) => role && inTerm[Number(offset)])
    .map(([offset, , role]) => roles.get(Number(offset))?.includes(role) ?? false);
}

describe.each([
  { name: "the prover's HOL", folder: home, terms: 50_000, rejected: [] },
  // This AFP is of 2022, and Isabelle2023 no longer takes `m(a \<mapsto> b)(c \<mapsto> d)`.
  {
    name: "the corpus's AFP",
    folder: join(corpusFolder, 'afp'),
    terms: 1000,
    rejected: ['thys/Jinja/Compiler/Hidden.thy:48'],
  },
])('$name', ({ name, folder, terms, rejected }) => {
  const parsed: boolean[] = [];
  const errors: string[] = [];
  const reported: boolean[] = [];
  const restored: boolean[] = [];
  const marks: boolean[][] = [];

  beforeAll(async () => {
    for await (const [path, context] of completeTheories(folder, home)) {
      for (const { read } of partsOf(context)) parsed.push(read.tree !== undefined && !read.failure);
      for (const { start } of finish(innerSyntaxProblems(context)))
        errors.push(placeOf(path, context, start));
      for (const mutant of mutants(context, 40)) reported.push(mutant.reported);
      restored.push(...droppedBrackets(context, 5));
      if (folder === home) marks.push(comparedMarks(path, context));
    }
    printShares(name, { parsed, reported, restored, roles: marks.flat() });
  }, 600_000);

  test('terms parse', () => {
    expect(parsed.length).toBeGreaterThan(terms);
    expect(share(parsed)).toBeGreaterThanOrEqual(0.999);
  });

  test('no valid term is reported', () => expect(errors).toEqual(rejected));

  test('a doubled operator or a dropped bracket is reported', () =>
    expect(share(reported)).toBeGreaterThanOrEqual(0.97));

  test('the first fix restores a dropped bracket', () =>
    expect(share(restored)).toBeGreaterThanOrEqual(0.85));

  if (folder === home)
    test("roles equal the prover's marks", () => {
      expect(marks.flat().length).toBeGreaterThan(150_000);
      expect(share(marks.flat())).toBeGreaterThanOrEqual(0.997);
    });
});
