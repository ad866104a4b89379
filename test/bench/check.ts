// `check` on many theories, as users run it. `THY_AFP` names the AFP's `thys`, and `THY_ISABELLE` Isabelle's home.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Result, theoryPaths } from './measure';

/** The whole AFP of 2022 has about this many bytes of theories, and a minute to be checked in. */
const BYTES_PER_MINUTE = 205e6;
const WITH_PEAK_MEMORY = `
  process.on('exit', () => console.error(process.resourceUsage().maxRSS));
  require(process.argv[1]);`;

export function bench(corpus: string): Result[] {
  const folder = process.env.THY_AFP ?? corpus;
  const home = process.env.THY_ISABELLE ?? join(corpus, 'Isabelle');
  const paths = theoryPaths(folder);
  const bytes = paths.reduce((sum, path) => sum + statSync(path).size, 0);
  const start = performance.now();
  const { stderr } = spawnSync(
    process.execPath,
    ['-e', WITH_PEAK_MEMORY, resolve('dist/cli.js'), 'check', folder, '--isabelle-home', home],
    { stdio: ['ignore', 'ignore', 'pipe'], encoding: 'utf8' },
  );
  const seconds = (performance.now() - start) / 1000;
  if (!/^\d+\n$/.test(stderr)) throw new Error(stderr);
  return [
    {
      name: `\`check\` on ${paths.length} theories (${(bytes / 1e6).toFixed(0)} MB): time; peak memory`,
      value: `${seconds.toFixed(0)} s; ${(Number(stderr) / 1024).toFixed(0)} MB`,
      target: `${((60 * bytes) / BYTES_PER_MINUTE).toFixed(0)} s; 1 GB`,
    },
  ];
}
