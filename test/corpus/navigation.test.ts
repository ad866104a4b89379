import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportTable } from '../../scripts/library-export';
import { libraryTable } from '../../scripts/library-table';
import { notationProblems } from '../../server/src/isabelle/analysis/checks/notation';
import { referenceAt } from '../../server/src/isabelle/analysis/navigation/lookup';
import { contentRange } from '../../server/src/isabelle/outer/token-content';
import { differsByRelease } from '../../server/src/isabelle/names/library-export';
import { finish } from '../../server/src/isabelle/text/steps';
import { inspectionOf } from '../../server/src/workspace/queries/inspections';
import { corpusFolder } from '../support/corpus';
import { factTokens, indexedCorpus, selfContained } from '../support/development';
import { nameProblems } from '../support/checks';

test('at least 99% of the fact names resolve where all imports are there', async () => {
  const workspace = await indexedCorpus();
  const snapshot = workspace.snapshot();
  const theories = selfContained(workspace);
  const lineOf = (node, offset) =>
    `${node.name}:${snapshot.locationIn(node.key, { start: offset, end: offset }).range.start.line + 1}`;
  let resolved = 0;
  const unresolved = [];
  for (const node of theories) {
    const context = (await snapshot.textOf(node.key)).context();
    const { tokens } = context.theory;
    for (const token of factTokens(tokens)) {
      const { start } = contentRange(tokens, token);
      const entry = referenceAt(context, start)?.targets[0]?.entry;
      const use = `${tokens.source(token)}\t${lineOf(node, start)}`;
      if (entry) resolved++;
      else unresolved.push(use);
    }
  }
  const total = resolved + unresolved.length;
  mkdirSync('test-results', { recursive: true });
  writeFileSync('test-results/unresolved-facts.tsv', unresolved.join('\n'));
  console.log(`${resolved} of ${total} fact names resolve, in ${theories.length} theories`);
  expect(total).toBeGreaterThan(25_000);
  expect(resolved / total).toBeGreaterThan(0.99);
});

test('imports and names give no error, no fact is missed, and no removal that works is called idle', async () => {
  const workspace = await indexedCorpus();
  const snapshot = workspace.snapshot();
  const roots = (await snapshot.catalog.tree).roots.map((folder) => `${folder}/ROOT`);
  const found = [];
  for (const uri of [...roots, ...snapshot.theories().map((node) => node.uri)]) {
    const document = workspace.openDocument(uri, '', 1, readFileSync(new URL(uri), 'utf8'));
    await snapshot.importsLoaded();
    const context = snapshot.contextOf(document);
    const problems = [
      ...(await inspectionOf(workspace.snapshot(), document)).problems,
      ...(context ? [...finish(notationProblems(context)), ...finish(nameProblems(context))] : []),
    ];
    found.push(...problems.map((problem) => ({ uri, ...problem })));
    workspace.closeDocument(uri);
  }
  expect(roots.length).toBeGreaterThan(10);
  // The corpus's entries are older than its library.
  const isGone = ({ message }) =>
    differsByRelease('fact', /^There is no fact (\S+?)[.:]?(?: |$)/.exec(message)?.[1] ?? '');
  expect(
    found.filter(
      (problem) =>
        (problem.severity === 'error' || /notation-not-removed|unknown-fact/.test(problem.code)) &&
        !isGone(problem),
    ),
  ).toEqual([]);
});

test('the built-in table is what the generator makes of these sources', async () =>
  expect(await libraryTable(join(corpusFolder, 'Isabelle'))).toBe(
    readFileSync('symbols/library.txt', 'utf8'),
  ));

test('and so is the table of what the prover exports', async () => {
  const [exported, older] = ['2024', 'Isabelle2023'].map((name) => join(corpusFolder, '../prover', name));
  expect(await exportTable(join(corpusFolder, 'Isabelle'), exported, [older])).toBe(
    readFileSync('symbols/library-export.txt', 'utf8'),
  );
});
