// The bridge against a bare `isabelle vscode_server`, one after the other, with the Isabelle of THY_ISABELLE.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, type MessageConnection } from 'vscode-languageserver/node';
import { percentile, type Result, timed } from './measure';
import { type OpenDocument, startServer } from './server';

const ROUNDS = 8;
const LEMMAS = 20;
const LOOP =
  'lemma "True" apply (tactic \\<open>fn st => let fun loop x = loop x in loop st end\\<close>) oops';
const lemma = (index: number) =>
  `lemma l${index}: "rev (rev xs${index}) = xs${index} \\<and> True"\n  using append_Nil by simp\n`;
const theory = (name: string, count: number, last: string) =>
  `theory ${name} imports Main begin\n${Array.from({ length: count }, (_, index) => lemma(index)).join('')}${last}\nend\n`;
/** An error that only the prover can find. */
const FAILING = 'ML \\<open>error "wrong0"\\<close>';
const DIGIT = FAILING.indexOf('0');
const TEXT = theory('A', LEMMAS, FAILING);
const WRONG = TEXT.indexOf('wrong0') + 'wrong'.length;

/** Gives the time from an action to the first notification that holds a text. */
function stopwatch(client: MessageConnection) {
  let heard: (json: string) => void = () => undefined;
  client.onNotification((method, params) => heard(method + JSON.stringify(params)));
  return (wanted: RegExp, action: () => unknown, start = performance.now()) =>
    new Promise<number>((resolve) => {
      heard = (json) => wanted.test(json) && resolve(performance.now() - start);
      action();
    });
}

async function rounds(
  until: ReturnType<typeof stopwatch>,
  edit: (digit: number) => unknown,
  move: (line: number) => unknown,
) {
  const [edits, carets]: number[][] = [[], []];
  for (let round = 1; round <= ROUNDS; round++) {
    await sleep(1000);
    edits.push(await until(new RegExp(`publishDiagnostics.*wrong${round}`), () => edit(round)));
    await sleep(1000);
    carets.push(
      await until(new RegExp(`(dynamic_output|thy/goals).*>xs${round}<`), () => move(2 * round + 1)),
    );
  }
  return [percentile(edits, 0.5), percentile(carets, 0.5)];
}

const FIRST_VERDICT = /publishDiagnostics.*wrong0/;

async function bare(home: string, path: string) {
  const start = performance.now();
  const options = ['vscode_pide_extensions', 'editor_output_state', 'vscode_caret_perspective=0'];
  const child = spawn(join(home, 'bin/isabelle'), [
    'vscode_server',
    '-n',
    '-l',
    'HOL',
    ...options.flatMap((each) => ['-o', each]),
  ]);
  const client = createMessageConnection(child.stdout, child.stdin);
  const until = stopwatch(client);
  client.listen();
  await client.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  const uri = pathToFileURL(path).href;
  const textDocument = { uri, languageId: 'isabelle', version: 1, text: TEXT };
  const first = await until(
    FIRST_VERDICT,
    () => client.sendNotification('textDocument/didOpen', { textDocument }),
    start,
  );
  const at = (character: number) => ({ line: 2 * LEMMAS + 1, character });
  const later = await rounds(
    until,
    (digit) =>
      client.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: digit + 1 },
        contentChanges: [{ range: { start: at(DIGIT), end: at(DIGIT + 1) }, text: String(digit) }],
      }),
    (line) => client.sendNotification('PIDE/caret_update', { uri, line, character: 0 }),
  );
  child.stdin.end();
  await once(child, 'exit');
  return [first, ...later];
}

/** The p95 of hover, completion and display, each after a key. */
async function ownFeatures(document: OpenDocument) {
  const times: number[][] = [[], [], []];
  for (let key = 0; key < 100; key++) {
    const offset = document.facts[key % document.facts.length];
    document.edit(offset, 0, 1, 'e');
    await timed(times[2], () => document.display(offset));
    await timed(times[1], () => document.ask('completion', offset));
    await timed(times[0], () => document.ask('hover', offset));
    await sleep(120);
  }
  return times.map((each) => percentile(each, 0.95));
}

async function bridged(isabelleHome: string, folder: string) {
  const start = performance.now();
  const server = await startServer(folder, { isabelleHome, prover: { enabled: true } });
  const { client } = server;
  const until = stopwatch(client);
  const uriOf = (name: string) => pathToFileURL(join(folder, name)).href;
  const verdict = until(FIRST_VERDICT, () => undefined, start);
  const a = await server.open(join(folder, 'A.thy'));
  const first = await verdict;
  const later = await rounds(
    until,
    (digit) => a.edit(WRONG, 0, 1, String(digit)),
    (line) =>
      client.sendNotification('thy/followGoals', {
        at: { uri: uriOf('A.thy'), position: { line, character: 0 }, margin: 80 },
      }),
  );

  // Both measurements are of warm code.
  await ownFeatures(a);
  await server.open(join(folder, 'Busy.thy'));
  await sleep(3000);
  const busy = await ownFeatures(a);

  const long = await server.open(join(folder, 'Long.thy'));
  await until(/thy\/prover.*Long.thy/, () => undefined);
  await sleep(5000);
  long.edit(long.facts[2500], 0, 1, 'x');
  const { lines } = await client.sendRequest('thy/proofProgress', {
    uri: uriOf('Long.thy'),
    lines: [{ first: 4950, last: 5049 }],
  });
  await long.close();
  await until(/thy\/prover.*"off"/, () => client.sendNotification('thy/stopProver', {}));
  await sleep(3000);
  const idle = await ownFeatures(a);
  server.stop();
  return {
    times: [first, ...later],
    busy,
    idle,
    marked: lines.reduce((sum, { first, last }) => sum + last - first + 1, 0),
  };
}

export async function bench(): Promise<Result[]> {
  const home = process.env.THY_ISABELLE;
  if (!home) return [{ name: 'the prover', value: 'skipped: THY_ISABELLE is not set' }];
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'thy-bench-')));
  const files = { A: TEXT, Busy: theory('Busy', 0, LOOP), Long: theory('Long', 5000, '') };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, `${name}.thy`), text);
  const baseline = await bare(home, join(folder, 'A.thy'));
  const { times, busy, idle, marked } = await bridged(home, folder);
  rmSync(folder, { recursive: true });
  const against = (ours: number, other: number) =>
    `${(ours / other).toFixed(2)}× (${ours.toFixed(1)} ms against ${other.toFixed(1)})`;
  return [
    ...['start to first verdict', 'edit to verdict, median', 'caret to goal, median'].map((name, index) => ({
      name: `${name}, against bare vscode_server`,
      value: against(times[index], baseline[index]),
      target: '1.1×',
    })),
    ...['hover', 'completion', 'display'].map((name, index) => ({
      name: `${name} at p95 with a busy prover, against none`,
      value: against(busy[index], idle[index]),
      target: '1.5×',
    })),
    { name: 'lines marked for a key in 10,000, with 100 in view', value: String(marked), target: '100' },
  ];
}
