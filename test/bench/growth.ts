// How the parsers' time grows on degenerate input.
import { type Repetition, repetitions } from '../support/repetitions';
import { percentile, type Result } from './measure';

const SMALL = 40_000;
/** A shorter time is mostly noise. */
const FLOOR_MS = 2;

async function bestTime({ text, read }: Repetition, length: number, rounds: number) {
  const source = Buffer.from(text(length)).toString();
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    await read(source);
    best = Math.min(best, performance.now() - start);
  }
  return Math.max(FLOOR_MS, best);
}

export async function bench(): Promise<Result[]> {
  const runs = [];
  for (const repetition of repetitions(
    Number(process.env.THY_FRAGMENTS ?? 5),
    Number(process.env.THY_SEED ?? 2),
  )) {
    const small = await bestTime(repetition, SMALL, 2);
    let large = await bestTime(repetition, 10 * SMALL, 1);
    if (large > 15 * small) large = Math.min(large, await bestTime(repetition, 10 * SMALL, 1));
    runs.push({ name: repetition.name, large, factor: large / small });
    if (large > 30 * small)
      console.error(`${repetition.name}: ${small.toFixed(0)} ms, then ${large.toFixed(0)} ms`);
  }
  const factors = runs.map(({ factor }) => factor);
  return [
    {
      name: `Time for 10× the length, ${runs.length} degenerate inputs: median / worst`,
      value: `${percentile(factors, 0.5).toFixed(0)}× / ${Math.max(...factors).toFixed(0)}×`,
      target: '10×; quadratic is 100×',
    },
    {
      name: 'The slowest of them, at 400 kB',
      value: `${Math.max(...runs.map(({ large }) => large)).toFixed(0)} ms`,
    },
  ];
}
