const SLICE_MS = 2;
/** Background work keeps still for this long after a key, but never for longer than `MAX_WAIT_MS` at a time. */
const QUIET_MS = 250;
const MAX_WAIT_MS = 500;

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

/** Cuts long work into slices, so that messages are answered in between. */
export class Pacer {
  private sliceStart = performance.now();
  private lastKey = -Infinity;

  /** Makes the work give way to someone who is typing. */
  giveWay(): void {
    this.lastKey = performance.now();
  }

  /** Await this between small steps. */
  async pause(): Promise<void> {
    const start = performance.now();
    if (start - this.sliceStart < SLICE_MS) return;
    await nextTurn();
    while (performance.now() < Math.min(this.lastKey + QUIET_MS, start + MAX_WAIT_MS))
      await sleep(QUIET_MS / 5);
    this.sliceStart = performance.now();
  }
}
