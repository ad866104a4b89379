import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export interface Result {
  name: string;
  value: string;
  target?: string;
}

export function print(results: Result[]) {
  for (const { name, value, target = '' } of results)
    process.stdout.write(`| ${name} | ${value} | ${target} |\n`);
}

export function percentile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export const p95 = (times: number[]) => `${percentile(times, 0.95).toFixed(1)} ms`;
export const p50AndP95 = (times: number[]) => `${percentile(times, 0.5).toFixed(1)} / ${p95(times)}`;

/** Adds the request's duration to `times`, and tells whether it found anything. */
export async function timed(times: number[], request: () => Promise<unknown>) {
  const start = performance.now();
  const result = await request();
  times.push(performance.now() - start);
  return Array.isArray(result) ? result.length > 0 : result !== null;
}

/** At most `count` items, evenly spaced. */
export const spread = <T>(items: T[], count: number) =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, index) => items[Math.floor((index * items.length) / count)]);

export function theoryPaths(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.thy'))
    .sort()
    .map((path) => join(folder, path));
}

export const largestTheory = (folder: string) =>
  theoryPaths(folder).reduce((a, b) => (statSync(b).size > statSync(a).size ? b : a));

/** A theory whose body stands ten times. */
export function tenfold(text: string) {
  const [start, end] = [text.search(/^begin\b/m) + 'begin'.length, text.lastIndexOf('\nend')];
  return text.slice(0, start) + text.slice(start, end).repeat(10) + text.slice(end);
}
