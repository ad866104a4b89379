import { beforeAll, describe, expect, test } from 'vitest';
import { hoverTypes, judgedSlips, proverHome } from '../support/prover-verdicts';
import { printShares, share } from '../support/shares';

describe.each([
  { name: "slips, with Isabelle's sources", home: proverHome, prelude: '', least: 0.97 },
  { name: 'slips, with the built-in table', home: undefined, prelude: '', least: 0.95 },
  {
    name: 'slips, after harmless ML',
    home: proverHome,
    prelude: 'ML \\<open>val x = 1\\<close>',
    least: 0.9,
  },
])('$name', ({ name, home, prelude, least }) => {
  const reported: boolean[] = [];
  const falseAlarms: string[] = [];

  beforeAll(async () => {
    for await (const { verdict, reports, from } of judgedSlips(home, prelude))
      if (verdict === 'rejected') reported.push(reports.length > 0);
      else if (verdict === 'accepted')
        falseAlarms.push(...reports.map(({ message }) => `${from}: ${message}`));
    printShares(name, { reported });
  }, 600_000);

  test('what Isabelle rejects is reported', () => {
    expect(reported.length).toBeGreaterThan(300);
    expect(share(reported)).toBeGreaterThanOrEqual(least);
  });

  test('what it accepts is not', () => expect(falseAlarms).toEqual([]));
});

test("hover types are the prover's", async () => {
  const verdicts: string[] = [];
  for await (const { verdict } of hoverTypes()) verdicts.push(verdict);
  const [equal, wrong] = ['equal', 'wrong'].map((one) => verdicts.map((verdict) => verdict === one));
  printShares('hover types', { equal, wrong });
  expect(verdicts.length).toBeGreaterThan(15_000);
  expect(share(equal)).toBeGreaterThanOrEqual(0.995);
  expect(share(wrong)).toBeLessThan(1 / 5000);
}, 600_000);
