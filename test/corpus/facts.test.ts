import { expect, test } from 'vitest';
import { statementTableOf } from '../../server/src/workspace/fact-loader';
import {
  atComplexMain,
  hitsOf,
  libraryFacts,
  searchQueries,
  theoryFacts,
  withoutBlanks,
} from '../support/prover-facts';
import { proverHome } from '../support/prover-verdicts';

const share = (all, holds) => all.filter(holds).length / all.length;
const isEqual = ({ ours, statements }) => !!ours && withoutBlanks(ours) === withoutBlanks(statements);

async function listed(facts) {
  const all = [];
  for await (const fact of facts) all.push(fact);
  return all;
}

/** Theories whose statements read differently and mean the same: one sets `show_types`, and in one Isabelle leaves an abbreviation unfolded. */
const PRINTED_OTHERWISE = /^(Refinement_Lattice|Partial_Function_Set)\./;
/** With its variables numbered as they come. */
const upToNames = (statements) => {
  const names: string[] = [];
  return withoutBlanks(
    statements.map((one) =>
      one.replace(
        /\?[\w'.]+/g,
        (name) => `?${names.includes(name) ? names.indexOf(name) : names.push(name) - 1}`,
      ),
    ),
  );
};

test.each([
  ['without', undefined],
  ['with', proverHome],
])("statements are the prover's, %s Isabelle's sources", async (_, home) => {
  const all = await listed(theoryFacts(home));
  const [stated, defining] = ['stated', 'defining'].map((kind) => all.filter((fact) => fact.kind === kind));
  const equal = [...stated, ...defining].filter(isEqual);
  const shares = {
    stated: share(stated, isEqual),
    defining: share(defining, isEqual),
    breaks: share(equal, ({ ours, statements }) => ours.join() === statements.join()),
  };
  console.log(shares);
  expect(shares.stated).toBeGreaterThan(0.97);
  expect(shares.defining).toBeGreaterThan(0.9);
  expect(shares.breaks).toBeGreaterThan(0.95);
  const shown = all.filter(({ ours, name }) => ours && !PRINTED_OTHERWISE.test(name));
  expect(
    shown.filter(({ ours, statements }) => upToNames(ours) !== upToNames(statements)).map(({ name }) => name),
  ).toEqual([]);
});

test("the library's statements are the prover's", async () => {
  const equal = share(await listed(libraryFacts()), isEqual);
  console.log({ equal });
  expect(equal).toBeGreaterThan(0.98);
});

test("a search finds the prover's hits and no others", async () => {
  const place = await atComplexMain();
  const table = await statementTableOf(place.snapshot.environment.host);
  // Collections such as `algebra_simps` are no lemmas.
  const lemmas = new Set(table.facts.map(({ name }) => name));
  for (const { query, names } of searchQueries()) {
    const ours = new Set((await hitsOf(place, query)).map(({ name }) => name));
    expect([...ours].sort(), query).toEqual(names.filter((name) => lemmas.has(name)).sort());
  }
});
