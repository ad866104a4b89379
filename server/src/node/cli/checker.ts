import type { Severity } from '../../isabelle/text/problem';
import { problemsOf } from '../../workspace/queries/problems';
import type { Runner } from './thread';
import { WorkspaceRunner } from './workspace-runner';

export interface CheckJob {
  readonly uri: string;
  /** How findings call the file. */
  readonly name: string;
  readonly text: string;
}

/** An element of the JSON output. Lines and columns count from 1, and the end is exclusive. */
export interface Finding {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
}

export interface Report {
  readonly findings: readonly Finding[];
  /** Why the file, or one that it imports, could not be checked. */
  readonly failures: readonly string[];
}

export class Checker extends WorkspaceRunner implements Runner<CheckJob, Report> {
  async run(job: CheckJob): Promise<Report> {
    const { result = [], failures } = await this.attempt(`${job.name}: checking`, () => this.findingsOf(job));
    return { findings: result, failures };
  }

  private async findingsOf({ uri, name, text }: CheckJob): Promise<Finding[]> {
    const { workspace } = this;
    try {
      const document = workspace.openDocument(uri, 'isabelle', 1, text);
      const snapshot = workspace.snapshot();
      await snapshot.importsLoaded();
      return (await problemsOf(snapshot, document)).map((problem) => {
        const { start, end } = document.rangeOf(problem);
        const { severity, code, message } = problem;
        return {
          file: name,
          line: start.line + 1,
          column: start.character + 1,
          endLine: end.line + 1,
          endColumn: end.character + 1,
          severity,
          code,
          message,
        };
      });
    } finally {
      workspace.closeDocument(uri);
    }
  }
}
