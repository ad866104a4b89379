// Long chains of declarations: the time and the peak memory of the built server, up to a theory's diagnostics.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CHAINS } from '../support/chains';
import type { Result } from './measure';
import { startServer } from './server';

/** The last statement is wrong, so that its diagnostic tells that all are checked. */
async function checked(body: string) {
  const folder = mkdtempSync(join(tmpdir(), 'isabelle-thy-bench-'));
  const path = join(folder, 'Chain.thy');
  writeFileSync(path, `theory Chain imports Main begin\n${body}\nlemma "Suc True = 0" oops\nend\n`);
  const server = await startServer(undefined, { severities: { sorry: 'off' } });
  try {
    const start = performance.now();
    const reported = new Promise((resolve) =>
      server.client.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => {
        if (diagnostics.some(({ code }) => code === 'type-error')) resolve(undefined);
      }),
    );
    await server.open(path);
    await reported;
    return { seconds: (performance.now() - start) / 1000, megabytes: server.megabytes() };
  } finally {
    server.stop();
    rmSync(folder, { recursive: true });
  }
}

export async function bench(): Promise<Result[]> {
  const results: Result[] = [];
  for (const [name, { count, text }] of Object.entries(CHAINS)) {
    const [small, large] = [await checked(text(count / 4)), await checked(text(count))];
    results.push({
      name: `${count} ${name}: time, against a quarter of them; peak memory`,
      value: `${large.seconds.toFixed(1)} s, ${(large.seconds / small.seconds).toFixed(1)}×; ${large.megabytes.toFixed(0)} MB`,
      target: '4×; 300 MB',
    });
  }
  return results;
}
