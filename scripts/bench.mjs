import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build, ensureDependencies, loader, main, pack, run } from './lib/project.mjs';

const FOLDER = 'test/bench';
const BUNDLE = 'test-results/bench.cjs';

/** A part is a file that exports `bench(corpus)`, which gives its rows, or one that drives an editor with vitest. */
function findParts() {
  const parts = new Map();
  for (const file of readdirSync(FOLDER).filter((name) => name.endsWith('.ts'))) {
    const source = readFileSync(`${FOLDER}/${file}`, 'utf8');
    const name = file.slice(0, -'.ts'.length);
    if (/^export (async )?function bench\(/m.test(source)) parts.set(name, runInNode);
    else if (source.includes("from 'vitest'")) parts.set(name, runInEditor);
  }
  return parts.set('size', printSize);
}

/** Bundled like the product: a test runner's modules would slow the tokenizer down. */
async function runInNode(part, corpus) {
  const contents = `
    import { bench } from './${part}';
    import { print } from './measure';
    Promise.resolve(bench(process.argv[2])).then(print);`;
  const esbuild = await import('esbuild');
  await esbuild.build({
    stdin: { contents, resolveDir: FOLDER },
    outfile: BUNDLE,
    bundle: true,
    platform: 'node',
    loader,
    // The helpers find their files from their own folder, which is as deep as the benchmark's.
    define: { 'import.meta.url': JSON.stringify(pathToFileURL(`${FOLDER}/${part}.ts`)) },
  });
  run(process.execPath, [BUNDLE, corpus]);
}

function runInEditor(part, corpus) {
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', `${FOLDER}/vitest.config.mjs`];
  run(process.execPath, [...vitest, `${FOLDER}/${part}.ts`], { env: { ...process.env, THY_CORPUS: corpus } });
}

function printSize() {
  console.log(`| .vsix | ${(statSync(pack()).size / 1000).toFixed(0)} kB | 4 MB |`);
}

await main(async () => {
  const { values, positionals } = parseArgs({
    options: { only: { type: 'string' } },
    allowPositionals: true,
  });
  const corpus = resolve(positionals[0] ?? process.env.THY_CORPUS ?? '../shared/corpus');
  const parts = findParts();
  const chosen = values.only?.split(',') ?? [...parts.keys()];
  if (!existsSync(corpus) || !chosen.every((part) => parts.has(part))) {
    throw new Error(`Usage: npm run bench -- FOLDER_OF_THEORIES [--only ${[...parts.keys()].join(',')}]`);
  }
  ensureDependencies();
  build();

  console.log(
    `${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n\n| What | Measured | Target |\n| --- | --- | --- |`,
  );
  for (const part of chosen) await parts.get(part)(part, corpus);
});
