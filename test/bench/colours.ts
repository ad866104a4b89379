// From a theory's imports being loaded to the colours of its viewport: the built server, over LSP.
import { join } from 'node:path';
import { p50AndP95, type Result, spread, theoryPaths, timed } from './measure';
import { type Server, startServer } from './server';

const VIEWPORT_LINES = 50;
const THEORIES = 20;
const COLD_STARTS = 5;

async function colour(server: Server, path: string, times: number[]): Promise<void> {
  const document = await server.open(path);
  // Links wait for the imports, and read no term.
  await document.ask('documentLink', 0);
  const line = document.model.lineCount >> 1;
  const range = { start: { line, character: 0 }, end: { line: line + VIEWPORT_LINES, character: 0 } };
  await timed(times, () => document.ask('semanticTokens/range', 0, 0, { range }));
  await document.close();
}

export async function bench(corpus: string): Promise<Result[]> {
  const [first, later]: number[][] = [[], []];
  const paths = spread(theoryPaths(join(corpus, 'afp')), THEORIES);
  for (let start = 0; start < COLD_STARTS; start++) {
    const server = await startServer(undefined, { isabelleHome: join(corpus, 'Isabelle') });
    try {
      const share = paths.filter((_, index) => index % COLD_STARTS === start);
      for (const [index, path] of share.entries()) await colour(server, path, index === 0 ? first : later);
    } finally {
      server.stop();
    }
  }
  const row = (which: string, times: number[]): Result => ({
    name: `Viewport coloured after the imports, ${which}: p50 / p95 of ${times.length}`,
    value: p50AndP95(times),
    target: '100 ms',
  });
  return [row('first theory of a server', first), row('later theories', later)];
}
