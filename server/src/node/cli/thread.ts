import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { Configuration } from '../../workspace/environment/environment';
import { type Options, UsageError } from './options';

/** A thread has to start, warm up and index the library, which pays only with this much to do. */
const BYTES_PER_THREAD = 2_000_000;

/** With V8's default, most of a theory's trees live just long enough to be copied twice. */
const YOUNG_GENERATION_MB = 96;

/** Does one job at a time, and keeps the index of the theories' imports. */
export interface Runner<Job, Result> {
  run(job: Job): Promise<Result>;
}

interface Assignment {
  readonly command: 'check' | 'html';
  readonly configuration: Configuration;
}

/** A runner on a core of its own. The thread runs this same bundle, whose entry point calls `serveJobs`. */
export class Thread<Job, Result> implements Runner<Job, Result> {
  private worker?: Worker;

  constructor(private readonly assignment: Assignment) {}

  async run(job: Job): Promise<Result> {
    this.worker ??= new Worker(__filename, {
      workerData: this.assignment,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
    });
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

export function checkJobsOption({ jobs }: Options): void {
  if (jobs && !/^[1-9]\d*$/.test(jobs)) throw new UsageError('--jobs needs a number from 1 up');
}

/** For files of these sizes. Below 2, the main thread does the work. */
export function threadCount({ jobs }: Options, sizes: readonly number[]): number {
  const bytes = sizes.reduce((total, size) => total + size, 0);
  return Math.min(
    Number(jobs ?? Math.min(availableParallelism(), Math.floor(bytes / BYTES_PER_THREAD))),
    sizes.length,
  );
}

export function serveJobs(
  runners: Record<Assignment['command'], new (configuration: Configuration) => Runner<never, unknown>>,
): void {
  const { command, configuration } = workerData as Assignment;
  const runner = new runners[command](configuration);
  parentPort!.on('message', async (job) => parentPort!.postMessage(await runner.run(job as never)));
}
