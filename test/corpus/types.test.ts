import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { finish } from '../../server/src/isabelle/text/steps';
import { corpusFolder } from '../support/corpus';
import { completeTheories, placeOf } from '../support/measure-terms';
import { erasures, typeMutants } from '../support/measure-types';
import { typedStatements, unknownParts } from '../support/types';
import { printShares, share } from '../support/shares';
import { typeProblems } from '../support/checks';

const home = join(corpusFolder, '../prover/Isabelle2023');

describe.each([
  { name: "the prover's HOL", folder: home, statements: 25_000, known: 0.97, stride: 50 },
  { name: "the corpus's AFP", folder: join(corpusFolder, 'afp'), statements: 500, known: 0.9, stride: 10 },
])('$name', ({ name, folder, statements, known, stride }) => {
  const errors: string[] = [];
  const typed: boolean[] = [];
  const erased: boolean[] = [];
  const reported = { number: [] as boolean[], argument: [] as boolean[] };

  beforeAll(async () => {
    for await (const [path, context] of completeTheories(folder, home)) {
      for (const { start, message } of finish(typeProblems(context)))
        errors.push(`${placeOf(path, context, start)} ${message}`);
      for (const { inference } of typedStatements(context))
        typed.push(inference !== undefined && unknownParts(inference).length === 0);
      for (const { fits } of erasures(context)) erased.push(fits);
      for (const mutant of typeMutants(context, stride)) reported[mutant.kind].push(mutant.reported);
    }
    printShares(name, { typed, erased, ...reported });
  }, 600_000);

  test('no type error is reported', () => expect(errors).toEqual([]));

  test('statements are typed with no unknown part', () => {
    expect(typed.length).toBeGreaterThan(statements);
    expect(share(typed)).toBeGreaterThanOrEqual(known);
  });

  test('a declared type is an instance of the one inferred without it', () =>
    expect(share(erased)).toBeGreaterThanOrEqual(0.995));

  test.each(['number', 'argument'] as const)('a stray %s is reported', (kind) =>
    expect(share(reported[kind])).toBeGreaterThanOrEqual(0.95),
  );
});
