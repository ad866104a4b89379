// From starting a server to its first type error: ours, and the bare `vscode_server` of THY_ISABELLE.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { percentile, type Result } from './measure';

const ROUNDS = 5;
const TEXT = `theory A imports Main begin
fun twice :: "'a list \\<Rightarrow> 'a list" where "twice [] = []" | "twice (x # xs) = x # x # twice xs"
lemma "length (twice xs) = 2 * length xs" by (induction xs) auto
lemma "twice xs = length xs" sorry
end
`;
const SLIP_LINE = 3;

async function firstVerdict([program, ...args]: string[], path: string, settings = {}): Promise<number> {
  const start = performance.now();
  const child = spawn(program, args);
  const client = createMessageConnection(child.stdout, child.stdin);
  const verdict = new Promise<number>((resolve) =>
    client.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => {
      if (diagnostics.some(({ range, message }) => range.start.line === SLIP_LINE && /type/i.test(message)))
        resolve(performance.now() - start);
    }),
  );
  client.listen();
  const initializationOptions = { settings };
  await client.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities: {},
    initializationOptions,
  });
  await client.sendNotification('initialized', {});
  await client.sendNotification('textDocument/didOpen', {
    textDocument: { uri: pathToFileURL(path).href, languageId: 'isabelle', version: 1, text: TEXT },
  });
  const time = await verdict;
  child.stdin.end();
  await once(child, 'exit');
  return time;
}

export async function bench(): Promise<Result[]> {
  const isabelleHome = process.env.THY_ISABELLE;
  if (!isabelleHome) return [{ name: 'Cold start', value: 'skipped: THY_ISABELLE is not set' }];
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'isabelle-thy-bench-')));
  const path = join(folder, 'A.thy');
  writeFileSync(path, TEXT);
  const ours = [process.execPath, 'dist/server.js', '--stdio'];
  const theirs = [join(isabelleHome, 'bin/isabelle'), 'vscode_server', '-n', '-l', 'HOL'];
  const times: number[][] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    times[0].push(await firstVerdict([...theirs, '-o', 'vscode_caret_perspective=0'], path));
    times[1].push(await firstVerdict(ours, path));
    times[2].push(await firstVerdict(ours, path, { isabelleHome }));
  }
  rmSync(folder, { recursive: true });
  const [baseline, ...medians] = times.map((each) => percentile(each, 0.5));
  return ['the built-in table', "Isabelle's sources"].map((library, index) => ({
    name: `Cold start to a type error with ${library}, median of ${ROUNDS}`,
    value: `${medians[index].toFixed(0)} ms against ${baseline.toFixed(0)} ms: ${(baseline / medians[index]).toFixed(1)}× sooner`,
    target: '20×',
  }));
}
