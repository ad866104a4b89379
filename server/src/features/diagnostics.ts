import {
  type Diagnostic,
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
  DiagnosticTag,
  LogMessageNotification,
  ShowMessageNotification,
  MessageType,
  PublishDiagnosticsNotification,
} from 'vscode-languageserver';
import { withoutLinks } from '../isabelle/analysis/markup';
import type { Problem, Related, Severity } from '../isabelle/text/problem';
import { withProverProblems } from '../prover/problems';
import { displayPath } from '../workspace/files/uris';
import { PROBLEM_CODES } from '../isabelle/text/problem-codes';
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

/** Our own problems in one version, which the prover's join as they come. */
interface Checked {
  readonly version: number;
  readonly problems: readonly Problem[];
  published?: string;
}

export function toDiagnostic(document: Document, problem: Problem): Diagnostic {
  const { code, message, severity } = problem;
  return {
    range: document.rangeOf(problem),
    severity: SEVERITIES[severity],
    code,
    tags: 'faded' in PROBLEM_CODES[code] ? [DiagnosticTag.Unnecessary] : undefined,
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

export function diagnostics({ channel, client, prover, workspace }: FeatureContext): Feature {
  const showsRelated = client.textDocument?.publishDiagnostics?.relatedInformation;
  const latest = new WeakMap<Document, Checked>();
  const admitted = new Set<string>();
  afterEachChange({ workspace, channel }, 'Checking', async (snapshot, document) => {
    // The old side of a diff is history: nobody can fix it.
    if (/^git(lens)?:/.test(document.uri)) return;
    await snapshot.importsUpToDate(document.uri);
    const checked: Checked = { version: document.version, problems: await problemsOf(snapshot, document) };
    latest.set(document, checked);
    publish(snapshot, document, checked);
  });
  prover.changed.on(() => {
    for (const document of workspace.documents) {
      const checked = latest.get(document);
      if (checked?.version === document.version) publish(workspace.snapshot(), document, checked);
    }
  });

  function publish(snapshot: Snapshot, document: Document, checked: Checked): void {
    const { problems, refuted } = withProverProblems(prover.session, document, checked.problems);
    const counts = new Map<string, number>();
    const diagnostics = problems
      .filter(({ code }) => counts.set(code, (counts.get(code) ?? 0) + 1).get(code)! <= MAX_PER_CODE)
      .map((problem) => ({
        ...toDiagnostic(document, problem),
        relatedInformation: showsRelated
          ? problem.related?.flatMap((related) => relatedInformation(snapshot, document, related))
          : undefined,
      }));
    const json = JSON.stringify(diagnostics);
    if (json === checked.published) return;
    checked.published = json;
    const { clientUri: uri, version } = document;
    channel.notify(PublishDiagnosticsNotification.type, { uri, version, diagnostics });
    for (const { code, message, start } of refuted.filter(({ message }) => !admitted.has(message))) {
      admitted.add(message);
      const place = `${displayPath(uri)}:${document.positionAt(start).line + 1}`;
      channel.notify(LogMessageNotification.type, {
        type: MessageType.Warning,
        message: `A fault of isabelle-thy: Isabelle accepts ${place}, where it reported: ${message} [${code}]`,
      });
    }
  }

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
