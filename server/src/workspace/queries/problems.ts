import { theoryProblems } from '../../isabelle/analysis/checks';
import { mayBeDeclared } from '../../isabelle/analysis/checks/declared-symbols';
import { innerSyntaxProblems } from '../../isabelle/analysis/checks/inner-syntax';
import { nameProblems } from '../../isabelle/analysis/checks/names';
import { symbolProblems } from '../../isabelle/analysis/checks/symbols';
import { notationTraps } from '../../isabelle/analysis/navigation/traps';
import { MAX_THEORY_LENGTH } from '../../isabelle/outer/theory';
import { literalGlyphProblems } from '../../isabelle/symbols/literals';
import type { Problem } from '../../isabelle/text/problem';
import { withSeverities } from '../../isabelle/text/severities';
import type { Steps } from '../../isabelle/text/steps';
import { baseName } from '../files/uris';
import { latexProblemsOf } from '../publishing/problems';
import type { Snapshot } from '../snapshot';
import type { Document } from '../theories/document';
import { importCycles } from './import-cycles';
import { inspectionOf } from './inspections';
import { sectionOf } from '../../isabelle/names/table';

const DECLINED: Record<NonNullable<Document['declined']>, Pick<Problem, 'severity' | 'message'>> = {
  'too-large': {
    severity: 'warning',
    message: `This file is not analysed: it has more than ${MAX_THEORY_LENGTH / 1e6} million characters. Saving still encodes it.`,
  },
  binary: { severity: 'error', message: 'This file is not text: it holds NUL bytes. It is left alone.' },
};

/** Every problem of a document, in order of position: the editor's diagnostics and the output of `check`. */
export async function problemsOf(snapshot: Snapshot, document: Document): Promise<Problem[]> {
  const inspected = (await inspectionOf(snapshot, document)).problems;
  const problems = [
    ...(await snapshot.run(textProblems(snapshot, document))),
    ...inspected,
    ...(await latexProblemsOf(snapshot, document)),
  ];
  return withSeverities(
    problems.sort((a, b) => a.start - b.start),
    snapshot.environment.configuration.settings.severities,
  );
}

/** Each check yields after every command or so, so that requests are answered meanwhile. */
function* textProblems(snapshot: Snapshot, document: Document): Steps<Problem[]> {
  const { declined, theory } = document;
  if (declined) return [{ start: 0, end: 0, code: declined, ...DECLINED[declined] }];
  if (!theory) return [];
  const found = [document.holdsGlyphs ? [] : literalGlyphProblems(theory.text, theory.symbols)];
  const node = snapshot.nodeOf(document);
  // An ML file is no theory, and has only symbols to check.
  if (!node) return [...found.flat(), ...(yield* symbolProblems(theory))];
  yield;
  const name = baseName(document.uri);
  const fileName = name.endsWith('.thy') && !document.uri.startsWith('untitled:') ? name : undefined;
  const { severities } = snapshot.environment.configuration.settings;
  const context = node.catalog && snapshot.contextOf(document);
  yield;
  const { knowsAllCommands } = node;
  const isDeclared = (symbol: string): boolean => mayBeDeclared(context, symbol);
  found.push(
    yield* theoryProblems(theory, { fileName, knowsAllCommands, severities, mayBeDeclared: isDeclared }),
  );
  yield;
  // The checks below need the imports.
  if (!context) return found.flat();
  // The first name that is looked up would build all these tables in one step.
  for (const summary of context.imports.summaries) {
    sectionOf(summary, 'bindings');
    yield;
  }
  found.push(importCycles(snapshot, node, theory));
  yield;
  found.push(notationTraps(context));
  found.push(yield* nameProblems(context));
  found.push(yield* innerSyntaxProblems(context));
  return found.flat();
}
