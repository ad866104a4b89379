import type { Configuration, Environment } from '../../workspace/environment/environment';
import { looksForUnused } from '../../workspace/queries/unused';
import { Workspace } from '../../workspace/workspace';
import { nodeHost } from '../host';
import { causeOf } from './terminal';

/** What a thread of `check` or `html` keeps from job to job. */
export class WorkspaceRunner {
  private readonly failures: string[] = [];
  readonly workspace = new Workspace(nodeHost, (task, error) =>
    this.failures.push(`${task} failed: ${causeOf(error)}`),
  );
  readonly environment: Promise<Environment>;

  constructor(configuration: Configuration) {
    this.environment = this.workspace.configure(configuration).then(() => this.workspace.environment);
    if (looksForUnused(configuration.settings.severities)) this.workspace.indexFolders();
  }

  /** With all that has failed since the last job, such as reading an import. */
  protected async attempt<T>(
    task: string,
    work: () => Promise<T>,
  ): Promise<{ result?: T; failures: string[] }> {
    await this.environment;
    const result = await this.workspace.background.run(task, work);
    return { result, failures: this.failures.splice(0) };
  }
}
