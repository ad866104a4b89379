import {
  type Diagnostic,
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
  ShowMessageNotification,
  MessageType,
  PublishDiagnosticsNotification,
} from 'vscode-languageserver';
import { withoutLinks } from '../isabelle/analysis/markup';
import type { Problem, Related, Severity } from '../isabelle/text/problem';
import type { Snapshot } from '../workspace/snapshot';
import type { Document } from '../workspace/theories/document';
import { problemsOf } from '../workspace/queries/problems';
import type { Feature, FeatureContext } from './feature';
import { afterEachChange } from './after-each-change';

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

function relatedInformation(
  snapshot: Snapshot,
  document: Document,
  related: Related,
): DiagnosticRelatedInformation[] {
  const { start, end, message, elsewhere } = related;
  const location = elsewhere
    ? snapshot.locationOf({ ...elsewhere, from: elsewhere.command, offset: start, length: end - start })
    : { uri: document.clientUri, range: document.rangeOf(related) };
  return location ? [{ location, message }] : [];
}

export function diagnostics({ channel, client, workspace }: FeatureContext): Feature {
  const showsRelated = client.textDocument?.publishDiagnostics?.relatedInformation;
  afterEachChange(workspace, 'Checking', async (snapshot, document) => {
    // The old side of a diff is history: nobody can fix it.
    if (/^git(lens)?:/.test(document.uri)) return;
    await snapshot.importsUpToDate(document.uri);
    const counts = new Map<string, number>();
    const problems = (await problemsOf(snapshot, document)).filter(
      ({ code }) => counts.set(code, (counts.get(code) ?? 0) + 1).get(code)! <= MAX_PER_CODE,
    );
    channel.notify(PublishDiagnosticsNotification.type, {
      uri: document.clientUri,
      version: document.version,
      diagnostics: problems.map((problem) => ({
        ...toDiagnostic(document, problem),
        relatedInformation: showsRelated
          ? problem.related?.flatMap((related) => relatedInformation(snapshot, document, related))
          : undefined,
      })),
    });
  });
  let shown: readonly string[] = [];
  workspace.environmentChanged.on(({ configuration: { settings } }) => {
    const fresh = settings.mistakes.filter((mistake) => !shown.includes(mistake));
    shown = settings.mistakes;
    for (const mistake of fresh)
      channel.notify(ShowMessageNotification.type, {
        type: MessageType.Warning,
        message: withoutLinks(`thy.severities: ${mistake}`),
      });
  });
  workspace.documentClosed.on((document) => {
    channel.notify(PublishDiagnosticsNotification.type, { uri: document.clientUri, diagnostics: [] });
  });
  return {};
}
