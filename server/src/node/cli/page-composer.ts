import type { Configuration } from '../../workspace/environment/environment';
import { readSource } from '../../workspace/files/source';
import { displayPath } from '../../workspace/files/uris';
import { type ComposedTheory, composeForSite, type PageJob } from '../../workspace/publishing/site-theory';
import { Workspace } from '../../workspace/workspace';
import { nodeHost } from '../host';
import { causeOf } from './terminal';
import type { Runner } from './thread';

export interface PageReport {
  readonly theory?: ComposedTheory;
  /** Why the theory, or one that it imports, could not be read. */
  readonly failures: readonly string[];
}

export class PageComposer implements Runner<PageJob, PageReport> {
  private readonly failures: string[] = [];
  readonly workspace = new Workspace(nodeHost, (task, error) =>
    this.failures.push(`${task} failed: ${causeOf(error)}`),
  );
  readonly configured: Promise<void>;

  constructor(configuration: Configuration) {
    this.configured = this.workspace.configure(configuration);
  }

  async run(job: PageJob): Promise<PageReport> {
    const { workspace } = this;
    await this.configured;
    const theory = await workspace.background.run(`${displayPath(job.uri)}: rendering`, async () => {
      const text = await readSource(workspace.environment.files, job.uri);
      if (text === undefined) throw new Error('it is unreadable, too large, or not text');
      return composeForSite(workspace, job, text);
    });
    return { theory, failures: this.failures.splice(0) };
  }
}
