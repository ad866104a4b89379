// Statements and theorem search, with no Isabelle installed: the built server over LSP, and the command line.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { p50AndP95, type Result, timed } from './measure';
import { startServer } from './server';

const QUERIES = [
  ...['length (rev _) = _', 'map _ (_ @ _)', 'card (_ \\<union> _)', '"_ mod _ = 0" "(dvd)"', 'sqrt (_ * _)'],
  ...['name: Diff "_ \\<inter> _"', '?a + ?b = ?b + ?a', 'sum _ (insert _ _)', 'distinct (filter _ _)'],
  ...[
    '"finite (_ ` _)" -name: inj',
    'take _ _ @ drop _ _',
    'assoc',
    'simp: "rev _"',
    'sin cos',
    'continuous_on',
  ],
];
const FACTS = [
  'append_assoc',
  'add.commute',
  'list.induct',
  'card_Un_Int',
  'own',
  'walk.simps',
  'walk.induct',
];
const ROUNDS = 4;
const COLD_QUERY = '"length (rev _) = _"';

const theory = (imports: string): string => `theory T imports ${imports} begin
fun walk where "walk [] = 0" | "walk [x] = x" | "walk xs = Suc (walk (tl xs))"
lemma own: "walk (rev (rev xs)) = walk xs" by simp
thm ${FACTS.join(' ')}
end
`;

function seconds(command: string, args: string[], cwd: string): number {
  const start = performance.now();
  execFileSync(command, args, { cwd, stdio: 'pipe' });
  return (performance.now() - start) / 1000;
}

/** Against the real Isabelle too, if `THY_ISABELLE` names one. */
function coldFind(folder: string): Result {
  const cli = join(process.cwd(), 'dist/cli.js');
  const ours = seconds(process.execPath, [cli, 'find', '--in', 'Complex_Main', COLD_QUERY], folder);
  const home = process.env.THY_ISABELLE;
  writeFileSync(
    join(folder, 'Find.thy'),
    `theory Find imports Complex_Main begin find_theorems ${COLD_QUERY} end`,
  );
  const theirs = home && seconds(join(home, 'bin/isabelle'), ['process', '-l', 'HOL', '-T', 'Find'], folder);
  const ratio = theirs ? `, ${(theirs / ours).toFixed(1)}× sooner than \`isabelle process\`` : '';
  return {
    name: 'A cold `find` over Complex_Main',
    value: `${ours.toFixed(2)} s${ratio}`,
    target: '10× sooner',
  };
}

async function withTheory<T>(
  folder: string,
  imports: string,
  use: (server, document, text: string) => Promise<T>,
): Promise<T> {
  const [path, text] = [join(folder, 'T.thy'), theory(imports)];
  writeFileSync(path, text);
  const server = await startServer(undefined);
  try {
    return await use(server, await server.open(path), text);
  } finally {
    server.stop();
  }
}

export async function bench(): Promise<Result[]> {
  const folder = mkdtempSync(join(tmpdir(), 'isabelle-thy-bench-'));
  try {
    const hovers = await withTheory(folder, 'Main', async (server, document, text) => {
      const times: number[] = [];
      for (let round = 0; round < 3 * ROUNDS; round++)
        for (const name of FACTS)
          await timed(times, async () => {
            const hover = await document.ask('hover', text.lastIndexOf(name), 1);
            if (/unknown/.test(JSON.stringify(hover))) throw new Error(`No statement for ${name}.`);
          });
      return [
        { name: 'The first hover on a fact', value: `${times[0].toFixed(0)} ms` },
        { name: 'Hover on a fact: p50 / p95', value: p50AndP95(times.slice(FACTS.length)), target: '10 ms' },
        {
          name: 'Peak memory after these hovers, on Main',
          value: `${server.megabytes().toFixed(0)} MB`,
          target: '150 MB',
        },
      ];
    });
    const searches = await withTheory(folder, 'Complex_Main', async (server, document) => {
      const times: number[] = [];
      for (let round = 0; round < ROUNDS; round++)
        for (const query of QUERIES)
          await timed(times, async () => {
            const params = { uri: document.model.uri, position: { line: 3, character: 0 }, queries: [query] };
            const { total } = await server.client.sendRequest('thy/findTheorems', params);
            if (!total) throw new Error(`Nothing found for ${query}.`);
          });
      return [
        { name: 'The first search over Complex_Main', value: `${times[0].toFixed(0)} ms`, target: '1 s' },
        { name: 'A search over Complex_Main: p50 / p95', value: p50AndP95(times.slice(1)), target: '50 ms' },
      ];
    });
    return [...hovers, ...searches, coldFind(folder)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
