import { theoryProblems } from '../../isabelle/analysis/checks';
import { badNameCheck } from '../../isabelle/analysis/checks/bad-names';
import { boundCheck } from '../../isabelle/analysis/checks/bounds';
import type { CommandCheck } from '../../isabelle/analysis/checks/command-check';
import { commandProblems } from '../../isabelle/analysis/checks/command-pass';
import { Elements } from '../../isabelle/analysis/checks/elements';
import { mayBeDeclared } from '../../isabelle/analysis/checks/declared-symbols';
import { innerSyntaxCheck } from '../../isabelle/analysis/checks/inner-syntax';
import { nameCheck } from '../../isabelle/analysis/checks/names';
import { symbolProblems } from '../../isabelle/analysis/checks/symbols';
import { notationProblems } from '../../isabelle/analysis/checks/notation';
import { antiquotationCheck } from '../../isabelle/analysis/document/antiquotation-checks';
import { typeCheck } from '../../isabelle/analysis/types/errors';
import { sectionOf } from '../../isabelle/names/table';
import type { TheoryInContext } from '../../isabelle/names/theory-in-context';
import { MAX_THEORY_LENGTH } from '../../isabelle/outer/theory';
import { literalGlyphProblems } from '../../isabelle/symbols/literals';
import { perObject } from '../../isabelle/text/memo';
import type { Problem } from '../../isabelle/text/problem';
import { withSeverities } from '../../isabelle/text/severities';
import type { Steps } from '../../isabelle/text/steps';
import { FactLoader } from '../fact-loader';
import { baseName } from '../files/uris';
import { latexProblemsOf } from '../publishing/problems';
import type { Snapshot } from '../snapshot';
import type { Document } from '../theories/document';
import { duplicateTheories } from './duplicate-theories';
import { importCycles } from './import-cycles';
import { inspectionOf } from './inspections';
import { notChecked } from './not-checked';
import { unusedProblems } from './unused';

const DECLINED: Record<NonNullable<Document['declined']>, Pick<Problem, 'severity' | 'message'>> = {
  'too-large': {
    severity: 'warning',
    message: `This file is not analysed: it has more than ${MAX_THEORY_LENGTH / 1e6} million characters. Saving still encodes it.`,
  },
  binary: { severity: 'error', message: 'This file is not text: it holds NUL bytes. It is left alone.' },
};

/** The checks that need the imports. */
const COMMAND_CHECKS: readonly CommandCheck[] = [
  badNameCheck,
  nameCheck,
  innerSyntaxCheck,
  typeCheck,
  antiquotationCheck,
  boundCheck,
];

const elementsOf = perObject<Document, Elements>(() => new Elements());

/**
 * Every problem of a document, in order of position: the editor's diagnostics and the output of `check`.
 * A check that fails is reported, and costs only its own findings.
 */
export async function problemsOf(snapshot: Snapshot, document: Document): Promise<Problem[]> {
  const found: (readonly Problem[])[] = [];
  async function check(work: () => Promise<readonly Problem[]>): Promise<void> {
    found.push((await snapshot.isolated(document, work)) ?? []);
  }
  await check(async () => (await inspectionOf(snapshot, document)).problems);
  const node = snapshot.nodeOf(document);
  const context =
    node?.catalog && (await snapshot.isolated(document, () => snapshot.run(prepared(snapshot, document))));
  const ofCommands = context && (await commandProblemsOf(snapshot, document, context));
  await check(() => snapshot.run(textProblems(snapshot, document, context)));
  if (context) {
    await check(async () => importCycles(snapshot, node, context.theory));
    const { header } = context.theory;
    await check(async () => duplicateTheories(snapshot, node, header));
    await check(async () => notChecked(snapshot, node, header, found.flat()));
    await check(() => snapshot.run(notationProblems(context)));
    found.push(ofCommands ?? []);
  }
  if (context) await check(() => unusedProblems(snapshot, node, context.theory));
  await check(() => latexProblemsOf(snapshot, document));
  const { severities } = snapshot.environment.configuration.settings;
  return withSeverities(
    // At one place errors come first, and so do their fixes.
    found
      .flat()
      .sort((a, b) => a.start - b.start || Number(b.severity === 'error') - Number(a.severity === 'error')),
    severities,
  );
}

async function commandProblemsOf(
  snapshot: Snapshot,
  document: Document,
  context: TheoryInContext,
): Promise<Problem[] | undefined> {
  const failures: unknown[] = [];
  const steps = commandProblems(context, COMMAND_CHECKS, {
    library: () => snapshot.summaries(),
    facts: new FactLoader(snapshot),
    importedStatements: snapshot.importedStatementsOf(document),
    elements: elementsOf(document),
    failed: (error) => failures.push(error),
  });
  const problems = await snapshot.isolated(document, () => snapshot.run(steps));
  for (const error of failures) await snapshot.isolated(document, () => Promise.reject(error));
  return problems;
}

/** The first name that a check looks up would otherwise build the tables of all imports in one step. */
function* prepared(snapshot: Snapshot, document: Document): Steps<TheoryInContext | undefined> {
  const context = snapshot.contextOf(document);
  for (const summary of context?.imports.summaries ?? []) {
    yield;
    sectionOf(summary, 'bindings');
  }
  return context;
}

function* textProblems(
  snapshot: Snapshot,
  document: Document,
  context: TheoryInContext | undefined,
): Steps<Problem[]> {
  const { declined, theory, uri } = document;
  if (declined) return [{ start: 0, end: 0, code: declined, ...DECLINED[declined] }];
  if (!theory) return [];
  const glyphs = document.holdsGlyphs ? [] : literalGlyphProblems(theory.text, theory.symbols);
  yield;
  if (document.kind === 'ml') return glyphs.concat(yield* symbolProblems(theory, undefined, document.damage));
  return glyphs.concat(
    yield* theoryProblems(theory, {
      fileName: baseName(uri).endsWith('.thy') && !uri.startsWith('untitled:') ? baseName(uri) : undefined,
      knowsAllCommands: snapshot.knowsAllCommands(document),
      severities: snapshot.environment.configuration.settings.severities,
      damage: document.damage,
      mayBeDeclared: (symbol) => mayBeDeclared(context, symbol),
    }),
  );
}
