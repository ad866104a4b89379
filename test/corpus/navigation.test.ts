import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { libraryTable } from '../../scripts/library-table';
import { referenceAt } from '../../server/src/isabelle/analysis/navigation/reference';
import { contentRange } from '../../server/src/isabelle/outer/token-content';
import { inspectionOf } from '../../server/src/workspace/inspections';
import { corpusFolder } from '../support/corpus';
import { factTokens, indexedCorpus, selfContained } from '../support/development';

const SAMPLE_SIZE = 150;

test('at least 99% of the fact names resolve where all imports are there', async () => {
  const workspace = await indexedCorpus();
  const { development } = workspace;
  const theories = selfContained(workspace);
  const lineOf = (node, offset) =>
    `${node.name}:${node.rangeOf({ start: offset, end: offset }).start.line + 1}`;
  const resolved = [];
  const unresolved = [];
  for (const node of theories) {
    const context = development.contextOfNode(node, await development.textOf(node));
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
  const { development } = workspace;
  const roots = (await development.graph.catalog.tree).roots.map((folder) => `${folder}/ROOT`);
  const found = [];
  for (const uri of [...roots, ...[...development.graph.all].map((node) => node.uri)]) {
    const document = workspace.openDocument(uri, '', 1, readFileSync(new URL(uri), 'utf8'));
    await development.ready();
    const { problems } = await inspectionOf(workspace, document);
    found.push(...[...problems, ...development.problems(document)].map((problem) => ({ uri, ...problem })));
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
