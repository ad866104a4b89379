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

/** For an action that VS Code may drop: repeats it until `probe` holds, and gives each try more time than the last. */
export function repeatUntil<T>(what: string, action: () => Promise<unknown>, probe: () => T | Promise<T>) {
  let patience = 500;
  const attempt = async () => {
    await action();
    return waitFor(what, probe, (patience *= 2)).catch(() => undefined);
  };
  return waitFor(what, attempt, 30_000);
}
