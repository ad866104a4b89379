import { sleep } from './pacer';

/** Someone who has pressed no key for this long has stopped typing. */
export const TYPING_PAUSE_MS = 250;
/** Work that gives way still does a slice this often. */
const MAX_WAIT_MS = 500;

/** Knows whether someone is typing, so that background work delays no key. */
export class Typing {
  private lastKey = -Infinity;

  keyPressed(): void {
    this.lastKey = performance.now();
  }

  /** In milliseconds, until typing counts as stopped. */
  get pauseLeft(): number {
    return Math.max(0, this.lastKey + TYPING_PAUSE_MS - performance.now());
  }

  /** Resolves when typing has stopped, or after `patience` milliseconds. */
  async stopped(patience = Infinity): Promise<void> {
    const limit = performance.now() + patience;
    for (let left; (left = Math.min(this.pauseLeft, limit - performance.now())) > 0;) await sleep(left);
  }

  giveWay(): Promise<void> {
    return this.stopped(MAX_WAIT_MS);
  }
}
