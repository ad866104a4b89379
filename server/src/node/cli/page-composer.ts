import { readSource } from '../../workspace/files/source';
import { displayPath } from '../../workspace/files/uris';
import { type ComposedTheory, composeForSite, type PageJob } from '../../workspace/publishing/site-theory';
import type { Runner } from './thread';
import { WorkspaceRunner } from './workspace-runner';

export interface PageReport {
  readonly theory?: ComposedTheory;
  /** Why the theory, or one that it imports, could not be read. */
  readonly failures: readonly string[];
}

export class PageComposer extends WorkspaceRunner implements Runner<PageJob, PageReport> {
  async run(job: PageJob): Promise<PageReport> {
    const { workspace } = this;
    const { result, failures } = await this.attempt(`${displayPath(job.uri)}: rendering`, async () => {
      const text = await readSource(workspace.environment.files, job.uri);
      if (text === undefined) throw new Error('it is unreadable, too large, or not text');
      return composeForSite(workspace, job, text);
    });
    return { theory: result, failures };
  }
}
