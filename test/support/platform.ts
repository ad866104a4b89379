import { TestRunner } from 'vitest';

/** Skips the running test on Windows, and says what it lacks. */
export function requirePosix(need: string): void {
  TestRunner.getCurrentTest()?.context.skip(process.platform === 'win32', `needs ${need}`);
}

/** The CI script installs every tool on Linux, so there a missing one is a failure. */
export const mayLackTools = !process.env.CI || process.platform !== 'linux';
