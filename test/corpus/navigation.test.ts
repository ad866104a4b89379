import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { libraryTable } from '../../scripts/library-table';
import { referenceAt } from '../../server/src/isabelle/analysis/navigation/lookup';
import { contentRange } from '../../server/src/isabelle/outer/token-content';
import { problemsOf } from '../../server/src/workspace/queries/problems';
import { corpusFolder } from '../support/corpus';
import { factTokens, indexedCorpus, selfContained } from '../support/development';

const SAMPLE_SIZE = 150;

test('at least 99% of the fact names resolve where all imports are there', async () => {
  const workspace = await indexedCorpus();
  const snapshot = workspace.snapshot();
  const theories = selfContained(workspace);
  const lineOf = (node, offset) =>
    `${node.name}:${snapshot.locationIn(node.key, { start: offset, end: offset }).range.start.line + 1}`;
  const resolved = [];
  const unresolved = [];
  for (const node of theories) {
    const context = (await snapshot.textOf(node.key)).context();
    const { tokens } = context.theory;
    for (const token of factTokens(tokens)) {
      const { start } = contentRange(tokens, token);
      const entry = referenceAt(context, start)?.targets[0]?.entry;
      const use = `${tokens.source(token)}\t${lineOf(node, start)}`;
      if (entry) resolved.push(`${use}\t${entry.theory.name}`);
      else unresolved.push(use);
    }
  }
  const total = resolved.length + unresolved.length;
  const sample = fc.sample(fc.noBias(fc.nat(resolved.length - 1)), { seed: 5, numRuns: SAMPLE_SIZE });
  mkdirSync('test-results', { recursive: true });
  writeFileSync('test-results/unresolved-facts.tsv', unresolved.join('\n'));
  writeFileSync('test-results/resolved-facts-sample.tsv', sample.map((index) => resolved[index]).join('\n'));
  console.log(`${resolved.length} of ${total} fact names resolve, in ${theories.length} theories`);
  expect(total).toBeGreaterThan(25_000);
  expect(resolved.length / total).toBeGreaterThan(0.99);
});

test('imports and notation give no error, and no removal that works is called idle', async () => {
  const workspace = await indexedCorpus();
  const snapshot = workspace.snapshot();
  const roots = (await snapshot.catalog.tree).roots.map((folder) => `${folder}/ROOT`);
  const found = [];
  for (const uri of [...roots, ...snapshot.theories().map((node) => node.uri)]) {
    const document = workspace.openDocument(uri, '', 1, readFileSync(new URL(uri), 'utf8'));
    await snapshot.importsLoaded();
    const problems = await problemsOf(workspace.snapshot(), document);
    found.push(...problems.map((problem) => ({ uri, ...problem })));
    workspace.closeDocument(uri);
  }
  expect(roots.length).toBeGreaterThan(10);
  expect(
    found.filter(({ severity, code }) => severity === 'error' || code === 'notation-not-removed'),
  ).toEqual([]);
});

test('the built-in table is what the generator makes of these sources', async () =>
  expect(await libraryTable(join(corpusFolder, 'Isabelle'))).toBe(
    readFileSync('symbols/library.txt', 'utf8'),
  ));
