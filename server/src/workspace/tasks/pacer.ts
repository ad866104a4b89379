import type { Steps } from '../../isabelle/text/steps';

const SLICE_MS = 2;

/** Thrown into work whose result nobody wants any more. It is no failure. */
export class Cancelled extends Error {}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** A timer would add a millisecond or more to each slice; a web worker has no `setImmediate`. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** All pacers queue here, so that a turn of the event loop runs one slice, however many tasks there are. */
let lastTurn = Promise.resolve();

/** Cuts long work into slices, so that messages are answered in between. */
export class Pacer {
  private sliceStart = performance.now();

  constructor(
    /** Throws `Cancelled` if the work should stop. */
    private readonly check: () => void = () => undefined,
    /** Awaited between slices, by work that gives way to other work. */
    private readonly giveWay?: () => Promise<void>,
  ) {}

  /** Await this between small steps. */
  async pause(): Promise<void> {
    if (this.isDue) {
      await (lastTurn = lastTurn.then(nextTurn));
      await this.giveWay?.();
      this.sliceStart = performance.now();
    }
    this.check();
  }

  async run<T>(steps: Steps<T>): Promise<T> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (step.value) await step.value;
      if (this.isDue) await this.pause();
    }
  }

  private get isDue(): boolean {
    return performance.now() - this.sliceStart >= SLICE_MS;
  }
}
