import { checkTheory } from '../isabelle/analysis/checks';
import { withSeverities } from '../isabelle/text/severities';
import type { Problem } from '../isabelle/text/problem';
import { literalGlyphProblems } from '../isabelle/symbols/literals';
import { MAX_THEORY_LENGTH } from '../isabelle/outer/theory';
import type { Document } from './theories/document';
import { baseName } from './files/uris';
import { inspectionOf } from './inspections';
import type { Workspace } from './workspace';

const DECLINED: Record<NonNullable<Document['declined']>, Pick<Problem, 'severity' | 'message'>> = {
  'too-large': {
    severity: 'warning',
    message: `This file is not analysed: it has more than ${MAX_THEORY_LENGTH / 1e6} million characters. Saving still encodes it.`,
  },
  binary: { severity: 'error', message: 'This file is not text: it holds NUL bytes. It is left alone.' },
};

/** Every problem of a document, in order of position: the editor's diagnostics and the output of `check`. */
export async function problemsOf(workspace: Workspace, document: Document): Promise<Problem[]> {
  const inspected = document.declined ? [] : (await inspectionOf(workspace, document)).problems;
  const problems = [...textProblems(workspace, document), ...inspected].sort((a, b) => a.start - b.start);
  return withSeverities(problems, workspace.configuration.settings.severities);
}

function textProblems(workspace: Workspace, document: Document): Problem[] {
  const { declined, theory } = document;
  if (declined) return [{ start: 0, end: 0, code: declined, ...DECLINED[declined] }];
  const { development } = workspace;
  if (!theory) return [];
  const name = baseName(document.uri);
  const fileName = name.endsWith('.thy') && !document.uri.startsWith('untitled:') ? name : undefined;
  return [
    ...(document.holdsGlyphs ? [] : literalGlyphProblems(theory.text, theory.symbols)),
    ...checkTheory(theory, {
      fileName,
      knowsAllCommands: development.knowsAllCommands(document),
      severities: workspace.configuration.settings.severities,
    }),
    ...development.problems(document),
  ];
}
