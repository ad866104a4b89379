// A theory that imports Main, with no Isabelle installed: the built server, over LSP.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { p50AndP95, type Result, spread, timed } from './measure';
import { startServer } from './server';

const SECTIONS = 100;
const PLACES = 40;
/** The first hovers compile the code. */
const WARM_UP = 20;
const KEY_INTERVAL_MS = 15;
/** Long enough for every statement to be checked. */
const CHECK_MS = 3000;

const section = (n: number): string => String.raw`
fun step${n} where
  "step${n} [] = 0"
| "step${n} (x # xs) = x + Suc (step${n} xs)"

lemma step${n}_append: "step${n} (xs @ ys) = step${n} xs + step${n} ys"
proof (induct xs)
  case (Cons x xs)
  have "\<forall>y \<in> set ys. y \<le> x + sum_list (map Suc ys)" sorry
  then show ?case sorry
qed simp
`;

export async function bench(): Promise<Result[]> {
  const folder = mkdtempSync(join(tmpdir(), 'isabelle-thy-bench-'));
  const path = join(folder, 'Steps.thy');
  const text = `theory Steps imports Main begin\n${Array.from({ length: SECTIONS }, (_, n) => section(n)).join('')}end\n`;
  writeFileSync(path, text);
  const server = await startServer(undefined);
  try {
    const document = await server.open(path);
    const times: number[] = [];
    for (const { index } of spread([...text.matchAll(/Suc \(step|sum_list/g)], PLACES)) {
      for (const [removed, inserted] of [
        [0, '1 + '],
        [4, ''],
      ] as const) {
        await timed(times, async () => {
          document.edit(index, 0, removed, inserted);
          const hover = await document.ask('hover', index, inserted.length + 1);
          if (!JSON.stringify(hover).includes(':: nat')) throw new Error(`No type at offset ${index}.`);
        });
        await sleep(KEY_INTERVAL_MS);
      }
    }
    await sleep(CHECK_MS);
    return [
      {
        name: 'Edit a term, then hover for its type: p50 / p95',
        value: p50AndP95(times.slice(WARM_UP)),
        target: '8 ms',
      },
      {
        name: `Peak memory with one theory of ${text.split('\n').length} lines that imports Main`,
        value: `${server.megabytes().toFixed(0)} MB`,
        target: '150 MB',
      },
    ];
  } finally {
    server.stop();
    rmSync(folder, { recursive: true });
  }
}
