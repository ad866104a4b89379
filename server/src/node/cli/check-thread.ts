import { once } from 'node:events';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { Configuration } from '../../workspace/environment/environment';
import { type Checker, type CheckJob, LocalChecker, type Report } from './checker';

/** A checker on a core of its own. The thread runs this same bundle, whose entry point calls `serveChecks`. */
export class ThreadChecker implements Checker {
  private worker?: Worker;

  constructor(private readonly configuration: Configuration) {}

  async check(job: CheckJob): Promise<Report> {
    this.worker ??= new Worker(__filename, { workerData: this.configuration });
    this.worker.postMessage(job);
    try {
      return (await once(this.worker, 'message'))[0];
    } catch (error) {
      // The thread has died, as for lack of memory. The next file gets a new one.
      this.worker = undefined;
      throw error;
    }
  }

  async stop(): Promise<void> {
    await this.worker?.terminate();
  }
}

export function serveChecks(): void {
  const checker = new LocalChecker(workerData as Configuration);
  parentPort!.on('message', async (job: CheckJob) => parentPort!.postMessage(await checker.check(job)));
}
