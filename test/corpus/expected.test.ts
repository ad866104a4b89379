// Inputs of the kinds that Isabelle's users report, each with the lines that get an error or a warning.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { problemsIn } from '../support/cases';
import { corpusFolder } from '../support/corpus';

const cases = join(corpusFolder, '../cases');
const rows = readFileSync(join(cases, 'expected.tsv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((row) => row.split('\t'))
  .map(([name, , lines]) => [name, lines]);

describe.each([
  ['with no Isabelle', undefined],
  ["with Isabelle's sources", join(corpusFolder, '../prover/2024/Isabelle')],
])('%s', (_, home) =>
  test.each(rows)('%s: %s', async (name, lines) => {
    const problems = (await problemsIn(join(cases, name), home)).filter(
      ({ severity, code }) => /error|warning/.test(severity) && code !== 'sorry',
    );
    const messages = problems.map(({ line, message }) => `${line}: ${message}`).join('\n');
    expect([...new Set(problems.map(({ line }) => line))].join(' ') || '-', messages).toBe(lines);
  }),
);
