import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { loader } from '../../scripts/lib/project.mjs';
import type * as support from '../support/repetitions';

// Bundled like the product: through the test runner's modules, the parsers' inner loops are many times slower.
const outfile = resolve('test-results/repetitions.cjs');
await build({
  entryPoints: ['test/support/repetitions.ts'],
  outfile,
  bundle: true,
  platform: 'node',
  loader,
});
const { repetitions }: typeof support = createRequire(import.meta.url)(outfile);

// At this length a parser that recurses overflows the stack. The benchmark measures how time grows.
test.each(repetitions(4, 1))('$name, repeated, is read to the end', async ({ text, read }) => {
  const source = text(100_000);
  const astray = (await read(source)).filter(
    ({ start, end }) => !(0 <= start && start <= end && end <= source.length),
  );
  expect(astray).toEqual([]);
});
