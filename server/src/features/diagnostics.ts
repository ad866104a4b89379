import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import type { Problem, Severity } from '../isabelle/text/problem';
import type { Document } from '../workspace/theories/document';
import { problemsOf } from '../workspace/problems';
import type { Feature, FeatureContext } from './feature';

/** Checking waits for a pause in typing, so that it delays no key. */
const PAUSE_MS = 250;
/** Editors show no more than this, and so many are one cause anyway. */
const MAX_PER_CODE = 1000;

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toDiagnostic(document: Document, problem: Problem): Diagnostic {
  const { code, message, severity } = problem;
  return {
    range: document.rangeOf(problem),
    severity: SEVERITIES[severity],
    code,
    message,
    source: 'isabelle-thy',
  };
}

export function diagnostics({ connection, workspace }: FeatureContext): Feature {
  const timers = new Map<string, ReturnType<typeof setTimeout>>();

  async function publish(document: Document): Promise<void> {
    const counts = new Map<string, number>();
    const problems = (await problemsOf(workspace, document)).filter(
      ({ code }) => counts.set(code, (counts.get(code) ?? 0) + 1).get(code)! <= MAX_PER_CODE,
    );
    if (workspace.document(document.uri) !== document) return;
    void connection.sendDiagnostics({
      uri: document.clientUri,
      version: document.version,
      diagnostics: problems.map((problem) => toDiagnostic(document, problem)),
    });
  }

  function schedule(document: Document): void {
    // The old side of a diff is history: nobody can fix it.
    if (/^git(lens)?:/.test(document.uri)) return;
    clearTimeout(timers.get(document.uri));
    timers.set(
      document.uri,
      setTimeout(() => void publish(document), PAUSE_MS),
    );
  }

  // Theories are checked against a ROOT file as it is in the editor.
  const scheduleDependants = ({ kind }: Document): void => {
    if (kind === 'root') workspace.documents.forEach(schedule);
  };

  workspace.documentChanged.on(schedule);
  workspace.documentChanged.on(scheduleDependants);
  workspace.documentClosed.on(scheduleDependants);
  workspace.configured.on(() => {
    for (const mistake of workspace.configuration.settings.mistakes)
      connection.console.warn(`thy.severities: ${mistake}`);
  });
  workspace.surroundingsChanged.on(() => workspace.documents.forEach(schedule));
  workspace.documentClosed.on((document) => {
    clearTimeout(timers.get(document.uri));
    timers.delete(document.uri);
    void connection.sendDiagnostics({ uri: document.clientUri, diagnostics: [] });
  });
  return {};
}
