import { defineConfig } from 'vitest/config';

// The editor driver needs vitest; the benchmark asserts no figure.
export default defineConfig({
  cacheDir: 'test-results/.cache',
  test: {
    include: ['test/bench/*.ts'],
    globalSetup: ['test/editor/support/global-setup.ts'],
    reporters: [
      {
        onTestRunEnd: (modules) =>
          modules
            .flatMap((module) => [...module.children.allTests('failed')])
            .forEach((test) => console.error(test.result().errors)),
      },
    ],
    testTimeout: 900_000,
  },
});
