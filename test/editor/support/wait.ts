import { setTimeout as pause } from 'node:timers/promises';

/** Polls until `probe` gives a truthy value, and returns it. In assertions prefer `expect.poll`. */
export async function waitFor<T>(what: string, probe: () => T | Promise<T>, timeout = 20_000) {
  const deadline = Date.now() + timeout;
  for (;;) {
    const value = await probe();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Waited ${timeout} ms for ${what}.`);
    await pause(25);
  }
}
