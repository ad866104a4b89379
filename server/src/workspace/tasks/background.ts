import { Cancelled } from './pacer';

/** `task` says what was being done, as in "Indexing A.thy". */
export type FailureReport = (task: string, error: unknown) => void;

/** The boundary for work that no request waits for: a failure is reported, and ends that piece of work only. */
export class Background {
  constructor(private readonly report: FailureReport) {}

  /** Starts at once. Gives undefined after a failure or a cancellation. */
  async run<T>(task: string, work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      return this.failed(task, error);
    }
  }

  /** Like `run`, for work that does not wait. */
  attempt<T>(task: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      return this.failed(task, error);
    }
  }

  private failed(task: string, error: unknown): undefined {
    if (!(error instanceof Cancelled)) this.report(task, error);
    return undefined;
  }
}
