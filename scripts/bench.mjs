import { existsSync, statSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build, ensureDependencies, main, pack, run } from './lib/project.mjs';

const PARTS = ['core', 'editing', 'indexing', 'growth', 'editor', 'size'];
const BUNDLE = 'test-results/bench.cjs';

await main(async () => {
  const { values, positionals } = parseArgs({
    options: { only: { type: 'string' } },
    allowPositionals: true,
  });
  const corpus = resolve(positionals[0] ?? process.env.THY_CORPUS ?? '../shared/corpus');
  const parts = values.only?.split(',') ?? PARTS;
  if (!existsSync(corpus) || !parts.every((part) => PARTS.includes(part))) {
    throw new Error(`Usage: npm run bench -- FOLDER_OF_THEORIES [--only ${PARTS.join(',')}]`);
  }
  ensureDependencies();
  build();
  // Bundled like the product: a test runner's modules would slow the tokenizer down.
  const esbuild = await import('esbuild');
  const loader = { '.symbols': 'text', '.tsv': 'text' };
  await esbuild.build({
    entryPoints: ['test/bench/main.ts'],
    outfile: BUNDLE,
    bundle: true,
    platform: 'node',
    loader,
  });

  console.log(
    `${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n\n| What | Measured | Target |\n| --- | --- | --- |`,
  );
  for (const part of parts) {
    if (part === 'size') console.log(`| .vsix | ${(statSync(pack()).size / 1000).toFixed(0)} kB | 1 MB |`);
    else if (part !== 'editor') run(process.execPath, [BUNDLE, part, corpus]);
    else {
      const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/bench/vitest.config.mjs'];
      run(process.execPath, vitest, { env: { ...process.env, THY_CORPUS: corpus } });
    }
  }
});
