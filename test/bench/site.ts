// Writing the whole corpus as a site, with the command line as users run it.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Result, theoryPaths } from './measure';

export function bench(corpus: string): Result[] {
  const out = mkdtempSync(join(tmpdir(), 'thy-site-'));
  try {
    const start = performance.now();
    execFileSync(process.execPath, [
      'dist/cli.js',
      'html',
      corpus,
      '--isabelle-home',
      join(corpus, 'Isabelle'),
      '--out',
      out,
    ]);
    const seconds = (performance.now() - start) / 1000;
    const megabytes = readdirSync(out).reduce((sum, name) => sum + statSync(join(out, name)).size, 0) / 1e6;
    const name = `Site of ${theoryPaths(corpus).length} theories (${megabytes.toFixed(0)} MB of pages)`;
    return [{ name, value: `${seconds.toFixed(1)} s`, target: '30 s' }];
  } finally {
    rmSync(out, { recursive: true });
  }
}
