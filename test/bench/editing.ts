// Typing in the corpus's largest theory, and in its first tenth: the built server, over LSP.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { largestTheory, p50AndP95, percentile, type Result, spread, timed } from './measure';
import { type Server, startServer } from './server';
import { REQUESTS, Typist } from './typist';

const PLACES = 8;
const PAUSES = 7;
/** Long enough for all that a pause in typing sets off. */
const WATCH_MS = 1000;

/** Up to the last blank line before a lemma. */
function firstTenth(text: string): string {
  return text.slice(0, [...text.slice(0, text.length / 10).matchAll(/\n\n *lemma /g)].at(-1).index);
}

/** The typists take turns, so that both see the same machine. */
async function typeInTurns(typists: Typist[], places: number): Promise<void> {
  const keys = typists.map((typist) => [...typist.keys(places)]);
  for (let index = 0; index < keys[0].length; index++) for (const each of keys) await each[index]();
}

async function againstTenth(large: Typist, tenth: Typist): Promise<Result[]> {
  // The first keys compile the code.
  await typeInTurns([large, tenth], 2);
  for (const kind of REQUESTS) large.times[kind].length = tenth.times[kind].length = 0;
  await typeInTurns([large, tenth], PLACES);
  return REQUESTS.map((kind) => {
    const [ours, baseline] = [large.times[kind], tenth.times[kind]];
    const ratio = percentile(ours, 0.95) / percentile(baseline, 0.95);
    return {
      name: `Edit, then ${kind}: p50 / p95 of ${ours.length}`,
      value: `${p50AndP95(ours)} against ${p50AndP95(baseline)} in the first tenth (${ratio.toFixed(2)}×)`,
      target: '1.3×, and 8 ms',
    };
  });
}

/**
 * After a key, asks for the outline and the folds, as an editor does, while the checks start by themselves. The
 * slowest answer to an empty request, asked over and over, is the longest time for which the server was deaf.
 */
async function longestPause(server: Server, { document }: Typist): Promise<Result> {
  const pauses: number[] = [];
  for (const offset of spread(document.facts, PAUSES)) {
    const times: number[] = [];
    document.edit(offset, 0, 0, 'x');
    const answers = ['foldingRange', 'documentSymbol'].map((method, index) =>
      sleep(200 + 150 * index).then(() => document.ask(method, offset)),
    );
    for (const end = performance.now() + WATCH_MS; performance.now() < end; await sleep(1))
      await timed(times, () => server.client.sendRequest('thy/display', { uri: 'none:', lines: [] }));
    await Promise.all(answers);
    document.edit(offset, 0, 1, '');
    pauses.push(Math.max(...times));
  }
  return {
    name: `Longest pause of the server after typing stops, median of ${PAUSES}`,
    value: `${percentile(pauses, 0.5).toFixed(1)} ms`,
    target: '10 ms',
  };
}

async function withImports(server: Server, path: string): Promise<Result[]> {
  const typist = await Typist.open(server, path);
  await typeInTurns([typist], PLACES);
  return REQUESTS.map((kind) => ({
    name: `Edit, then ${kind}, with all imports: p50 / p95`,
    value: p50AndP95(typist.times[kind]),
    target: '8 ms',
  }));
}

export async function bench(corpus: string): Promise<Result[]> {
  const path = largestTheory(corpus);
  const text = readFileSync(path, 'utf8');
  const folder = mkdtempSync(join(tmpdir(), 'isabelle-thy-bench-'));
  const servers: Server[] = [];
  const start = async (settings = {}) => servers[servers.push(await startServer(undefined, settings)) - 1];
  const alone = async (name: string, content: string) => {
    mkdirSync(join(folder, name));
    writeFileSync(join(folder, name, basename(path)), content);
    return Typist.open(await start(), join(folder, name, basename(path)));
  };
  try {
    const [large, tenth] = [await alone('large', text), await alone('tenth', firstTenth(text))];
    const opened = servers[0].megabytes();
    return [
      ...(await againstTenth(large, tenth)),
      await longestPause(servers[0], large),
      {
        name: 'Peak memory: once open / after all that typing',
        value: `${opened.toFixed(0)} / ${servers[0].megabytes().toFixed(0)} MB`,
        target: '100 MB',
      },
      ...(await withImports(await start({ isabelleHome: join(corpus, 'Isabelle') }), path)),
    ];
  } finally {
    for (const server of servers) server.stop();
    rmSync(folder, { recursive: true });
  }
}
