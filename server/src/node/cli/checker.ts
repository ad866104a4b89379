import { sureEdits } from '../../isabelle/analysis/fixes';
import type { Problem } from '../../isabelle/text/problem';
import { applyReplacements } from '../../isabelle/text/ranges';
import { problemsOf } from '../../workspace/queries/problems';
import type { Document } from '../../workspace/theories/document';
import { type Finding, findingOf } from './findings';
import type { Runner } from './thread';
import { WorkspaceRunner } from './workspace-runner';

export interface CheckJob {
  readonly uri: string;
  /** How findings call the file. */
  readonly name: string;
  readonly text: string;
  /** Whether to apply the sure fixes, and report what is left after them. */
  readonly fix?: boolean;
}

export interface Report {
  readonly findings: readonly Finding[];
  /** Why the file, or one that it imports, could not be checked. */
  readonly failures: readonly string[];
  /** The text that the findings are about, if fixes have changed it. */
  readonly fixed?: string;
}

/** One fix may bring another problem to light. */
const MAX_FIX_ROUNDS = 10;

export class Checker extends WorkspaceRunner implements Runner<CheckJob, Report> {
  async run(job: CheckJob): Promise<Report> {
    const { result, failures } = await this.attempt(`${job.name}: checking`, () => this.findingsOf(job));
    return { findings: [], ...result, failures };
  }

  /** All that is reported of a document in which we have found these problems. */
  protected async completed(
    _name: string,
    _document: Document,
    ours: Problem[],
  ): Promise<readonly Problem[]> {
    return ours;
  }

  private async findingsOf({ uri, name, text, fix }: CheckJob): Promise<Omit<Report, 'failures'>> {
    const { workspace } = this;
    try {
      const document = workspace.openDocument(uri, 'isabelle', 1, text);
      for (let round = 0; ; round++) {
        const snapshot = workspace.snapshot();
        await snapshot.importsLoaded();
        const problems = await problemsOf(snapshot, document);
        const edits = fix && round < MAX_FIX_ROUNDS ? sureEdits(problems) : [];
        if (edits.length === 0) {
          const all = await this.completed(name, document, problems);
          const findings = all.map((problem) => findingOf(name, document, problem));
          return { findings, fixed: round > 0 ? document.text : undefined };
        }
        workspace.editDocument(
          uri,
          [{ text: applyReplacements(document.text, edits) }],
          document.version + 1,
        );
      }
    } finally {
      workspace.closeDocument(uri);
    }
  }
}
