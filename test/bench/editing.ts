// Requests right after an edit in the corpus's largest theory: the built server, over LSP.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { largestTheory, p50AndP95, type Result, spread, tenfold, timed } from './measure';
import { type Server, startServer } from './server';

const KEY_INTERVAL_MS = 60;

/** Types at places all over the theory, each time followed by one kind of request, while `goOn` holds. */
export async function typeAndAsk(server: Server, path: string, places: number, goOn = () => true) {
  const document = await server.open(path);
  await document.ask('definition', document.facts[0]);
  const requests = {
    display: (offset: number) => document.display(offset),
    hover: (offset: number) => document.ask('hover', offset),
    completion: (offset: number) => document.ask('completion', offset),
  };
  const times = { display: [], hover: [], completion: [] };
  // A fixed shuffle, so that a run that is cut short still covers the theory.
  const offsets = spread(document.facts, places).sort((a, b) => (a % 97) - (b % 97));
  for (const offset of offsets) {
    for (const [kind, request] of Object.entries(requests)) {
      await timed(times[kind], () => (document.edit(offset), request(offset)));
      await sleep(KEY_INTERVAL_MS);
    }
    if (!goOn()) break;
  }
  return Object.entries<number[]>(times);
}

export async function benchEditing(corpus: string): Promise<Result[]> {
  const large = largestTheory(corpus);
  const folder = mkdtempSync(join(tmpdir(), 'isabelle-thy-bench-'));
  const results: Result[] = [];
  async function measure(
    path: string,
    label: string,
    places: number,
    settings = {},
    memoryTarget?: string,
    target?: string,
  ) {
    const server = await startServer(undefined, settings);
    try {
      let opened: number | undefined;
      const times = await typeAndAsk(server, path, places, () => Boolean((opened ??= server.megabytes())));
      results.push(
        ...times.map(([kind, each]) => ({
          name: `Edit, then ${kind}${label}: p50 / p95`,
          value: p50AndP95(each),
          target,
        })),
        {
          name: `Peak memory${label}: once open / after all that typing`,
          value: `${opened.toFixed(0)} / ${server.megabytes().toFixed(0)} MB`,
          target: memoryTarget,
        },
      );
    } finally {
      server.stop();
    }
  }
  try {
    const [alone, larger] = [join(folder, basename(large)), join(folder, 'Tenfold.thy')];
    writeFileSync(alone, readFileSync(large));
    writeFileSync(larger, tenfold(readFileSync(large, 'utf8')));
    await measure(alone, ', theory alone', 100, {}, '100 MB', '10 ms');
    await measure(
      large,
      ', with all imports',
      100,
      { isabelleHome: join(corpus, 'Isabelle') },
      undefined,
      '10 ms',
    );
    await measure(larger, ', ten times the theory', 30, {}, undefined, 'linear');
  } finally {
    rmSync(folder, { recursive: true });
  }
  return results;
}
