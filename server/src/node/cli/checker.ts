import type { Severity } from '../../isabelle/text/problem';
import type { Configuration, Environment } from '../../workspace/environment/environment';
import { problemsOf } from '../../workspace/queries/problems';
import { Workspace } from '../../workspace/workspace';
import { nodeHost } from '../host';
import { causeOf } from './terminal';
import type { Runner } from './thread';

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

export class Checker implements Runner<CheckJob, Report> {
  private readonly failures: string[] = [];
  private readonly workspace = new Workspace(nodeHost, (task, error) =>
    this.failures.push(`${task} failed: ${causeOf(error)}`),
  );
  readonly environment: Promise<Environment>;

  constructor(configuration: Configuration) {
    this.environment = this.workspace.configure(configuration).then(() => this.workspace.environment);
  }

  async run(job: CheckJob): Promise<Report> {
    await this.environment;
    const findings = await this.workspace.background.run(`${job.name}: checking`, () => this.findingsOf(job));
    return { findings: findings ?? [], failures: this.failures.splice(0) };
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
