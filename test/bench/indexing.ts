// Indexing and navigation in a large workspace: the built server, over LSP, on copies of the corpus.
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CancellationToken, CancellationTokenSource, ProgressType } from 'vscode-languageserver/node';
import { largestTheory, p50AndP95, p95, type Result, spread, theoryPaths, timed } from './measure';
import { type Server, startServer } from './server';
import { REQUESTS, Typist } from './typist';

const SAMPLED_THEORIES = 25;
const REQUESTS_PER_THEORY = 12;

/** Copies the corpus into the folder until its theories reach the size; gives their paths. */
function replicate(corpus: string, folder: string, megabytes: number): string[] {
  const files = readdirSync(corpus, { recursive: true, encoding: 'utf8' }).filter((path) =>
    /(\.thy|ROOTS?)$/.test(path),
  );
  const theories: string[] = [];
  for (let copy = 0, size = 0; size < megabytes * 1e6; copy++) {
    for (const path of files.sort()) {
      const target = join(folder, `copy${copy}`, path);
      if (path.endsWith('.thy')) {
        if (size >= megabytes * 1e6) continue;
        size += statSync(join(corpus, path)).size;
        theories.push(target);
      }
      mkdirSync(dirname(target), { recursive: true });
      copyFileSync(join(corpus, path), target);
    }
  }
  return theories;
}

async function requests(server: Server, theories: string[]): Promise<Result[]> {
  const [first, later, searches]: number[][] = [[], [], []];
  let answered = 0;
  for (const path of spread(theories, SAMPLED_THEORIES)) {
    const document = await server.open(path);
    for (const [index, offset] of spread(document.facts, REQUESTS_PER_THEORY).entries())
      answered += Number(await timed(index === 0 ? first : later, () => document.ask('definition', offset)));
    await document.close();
    const name = basename(path, '.thy').toLowerCase();
    for (const query of [
      name[0],
      name.slice(0, 3),
      name,
      `${name.slice(0, 4)}_def`,
      'cmpassc',
      'nothing_has_this_name',
    ])
      await timed(searches, () => server.client.sendRequest('workspace/symbol', { query }));
  }
  return [
    {
      name: `Definition at 200 MB, p95 of ${later.length} (${answered} of all found)`,
      value: p95(later),
      target: '30 ms',
    },
    {
      name: `The first definition after opening a theory, p95 of ${first.length}`,
      value: p95(first),
      target: '30 ms',
    },
    { name: `Workspace symbols at 200 MB, p95 of ${searches.length}`, value: p95(searches), target: '30 ms' },
  ];
}

/** References to `length`: how soon the first come, how soon a cancelled search ends, and how long all take. */
async function references(server: Server, theories: string[]): Promise<Result[]> {
  const document = await server.open(theories.find((path) => /HOL.List\.thy$/.test(path)));
  const { uri } = document.model;
  const position = document.model.positionAt(document.model.getText().indexOf('"length (xs') + 2);
  const params = { textDocument: { uri }, position, context: { includeDeclaration: false } };
  const search = (partialResultToken: string, token = CancellationToken.None) =>
    server.client.sendRequest('textDocument/references', { ...params, partialResultToken }, token);
  const arrivals: number[] = [];
  let count = 0;
  server.client.onProgress(new ProgressType<unknown[]>(), 'all', (part) => {
    arrivals.push(performance.now());
    count += part.length;
  });
  const start = performance.now();
  await search('all');
  const whole = performance.now() - start;

  const cancellation = new CancellationTokenSource();
  const cancelled = search('cancelled', cancellation.token).catch(() => null);
  await sleep(whole / 4);
  const times: number[] = [];
  await timed(times, () => (cancellation.cancel(), cancelled));
  await document.close();
  return [
    {
      name: `References to \`length\` at 200 MB: first results / all ${count}`,
      value: `${(arrivals[0] - start).toFixed(0)} / ${whole.toFixed(0)} ms`,
    },
    { name: 'That search ends, once cancelled, after', value: `${times[0].toFixed(1)} ms` },
  ];
}

async function rename(server: Server, theories: string[], name: string): Promise<Result> {
  const document = await server.open(theories.find((path) => /Category3.Category\.thy$/.test(path)));
  const offset = document.model.getText().search(new RegExp(`(?<=(definition|abbreviation) )${name}\\b`));
  const start = performance.now();
  const { changes, documentChanges } = await document.ask('rename', offset, 0, { newName: 'renamed' });
  const seconds = (performance.now() - start) / 1000;
  await document.close();
  const edits = (documentChanges?.map((change) => change.edits) ?? Object.values(changes)).flat();
  return {
    name: `Rename a constant at 200 MB, ${edits.length} places`,
    value: `${seconds.toFixed(1)} s`,
    target: edits.length < 1500 ? '2 s' : undefined,
  };
}

async function typingWhileIndexing(folder: string): Promise<Result[]> {
  const large = largestTheory(join(folder, 'copy0'));
  const server = await startServer(folder);
  try {
    let done = false;
    void server.indexed.then(() => (done = true));
    const typist = await Typist.open(server, large);
    // Indexing gives way to typing, and so outlasts it.
    for (const key of typist.keys(4)) if (!done) await key();
    return REQUESTS.map((kind) => ({
      name: `Edit, then ${kind}, while indexing 200 MB: p50 / p95 of ${typist.times[kind].length}`,
      value: p50AndP95(typist.times[kind]),
      target: '10 ms',
    }));
  } finally {
    server.stop();
  }
}

async function oneTheoryWithIsabelle(corpus: string): Promise<Result[]> {
  const bySize = theoryPaths(corpus).sort((a, b) => statSync(a).size - statSync(b).size);
  const importsMain = (path: string) =>
    /imports\s+Main\s+begin[^]*\busing \w{4}/.test(readFileSync(path, 'utf8'));
  const candidates = bySize.filter(importsMain);
  const server = await startServer(undefined, { isabelleHome: join(corpus, 'Isabelle') });
  try {
    const times: number[] = [];
    const document = await server.open(candidates[candidates.length >> 1]);
    await timed(times, () => document.ask('definition', document.facts[0]));
    return [
      {
        name: 'First definition in a middling theory that imports Main from disk',
        value: `${times[0].toFixed(0)} ms`,
      },
      {
        name: 'Peak memory with that theory open',
        value: `${server.megabytes().toFixed(0)} MB`,
        target: '100 MB',
      },
    ];
  } finally {
    server.stop();
  }
}

export async function bench(corpusFolder: string): Promise<Result[]> {
  const results: Result[] = [];
  for (const size of [20, 200]) {
    const folder = mkdtempSync(join(tmpdir(), 'isabelle-thy-bench-'));
    const theories = replicate(corpusFolder, folder, size);
    const server = await startServer(folder);
    try {
      const seconds = (await server.indexed) / 1000;
      const largest = size === 200;
      results.push(
        {
          name: `Index ${size} MB, from start`,
          value: `${seconds.toFixed(1)} s`,
          target: largest ? '10 s' : undefined,
        },
        {
          name: `Memory for ${size} MB`,
          value: `${server.megabytes().toFixed(0)} MB`,
          target: largest ? '600 MB' : undefined,
        },
      );
      if (largest) {
        results.push(...(await requests(server, theories)), ...(await references(server, theories)));
        for (const name of ['seq', 'cod']) results.push(await rename(server, theories, name));
        server.stop();
        results.push(...(await typingWhileIndexing(folder)));
      }
    } finally {
      server.stop();
      rmSync(folder, { recursive: true });
    }
  }
  return [...results, ...(await oneTheoryWithIsabelle(corpusFolder))];
}
