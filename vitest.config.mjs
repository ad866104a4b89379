import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { bundledTests } from './scripts/lib/bundled-tests.mjs';
import { canRunCodeServer } from './scripts/lib/install-code-server.mjs';

/** Not the cases, which load their files by themselves. */
const HEAVY =
  /\/test\/(corpus\/.*(?<!-editor|cases)|.*\/(faults|robustness|properties|repetitions))\.test\.ts$|\/navigation\/all\.ts$/;

const project = (name, options = {}) => ({
  plugins: [bundledTests(HEAVY)],
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    // A worker keeps its modules from file to file, so it loads the library once and runs optimised code.
    isolate: false,
    restoreMocks: true,
    // Parsers make much short-lived garbage.
    execArgv: ['--min-semi-space-size=32', '--max-semi-space-size=32'],
    testTimeout: 30_000,
    hookTimeout: 60_000,
    ...options,
  },
});
const built = { globalSetup: ['test/support/build-setup.ts'] };
const inEditor = {
  globalSetup: [...built.globalSetup, 'test/editor/support/global-setup.ts'],
  exclude: canRunCodeServer()
    ? ['test/editor/api/skipped.test.ts']
    : ['test/editor/!(api)/**', 'test/editor/*.ts', 'test/corpus/*-editor.test.ts'],
  expect: { poll: { timeout: 15_000, interval: 40 } },
};

/** The machines of test/support/memory-host.ts. */
const SIMULATED = { windows: 'Windows', drive: 'a drive root', unc: 'a UNC path', macos: 'macOS' };

export default defineConfig({
  // Not in node_modules, which several checkouts may share.
  cacheDir: 'test-results/.cache',
  test: {
    // Some worker is always waiting, for a pause in typing or for a process.
    maxWorkers: availableParallelism() + 1,
    projects: [
      project('unit'),
      project('grammar'),
      project('protocol', built),
      ...Object.entries(SIMULATED).map(([name, platform]) =>
        project(name, { include: ['test/protocol/navigation/all.ts'], provide: { platform } }),
      ),
      project('cli', { ...built, testTimeout: 120_000 }),
      project('editor', {
        ...inEditor,
        sequence: { groupOrder: 1 },
        // An editor keeps more than one core busy.
        maxWorkers: 2,
        testTimeout: 90_000,
        hookTimeout: 240_000,
      }),
      project('corpus', {
        ...inEditor,
        // Each file holds a whole corpus in memory.
        isolate: true,
        fileParallelism: false,
        testTimeout: 600_000,
        hookTimeout: 600_000,
      }),
    ],
  },
});
