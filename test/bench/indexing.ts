// Indexing and navigation in a large workspace: the built server, over LSP, on copies of the corpus.
import { execFileSync, spawn } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

interface Result {
  name: string;
  value: string;
  target?: string;
}

const LARGE_THEORY = 'afp/thys/Bicategory/BicategoryOfSpans.thy';
const SAMPLED_THEORIES = 25;
const REQUESTS_PER_THEORY = 12;
const KEY_INTERVAL_MS = 150;

/** Copies the corpus into the folder until its theories reach the size; gives their paths. */
function replicate(corpus: string, folder: string, megabytes: number): string[] {
  const files = readdirSync(corpus, { recursive: true, encoding: 'utf8' }).filter((path) =>
    /(\.thy|ROOTS?)$/.test(path),
  );
  const theories: string[] = [];
  for (let copy = 0, size = 0; size < megabytes * 1e6; copy++) {
    for (const path of files.sort()) {
      const target = join(folder, `copy${copy}`, path);
      if (path.endsWith('.thy')) {
        if (size >= megabytes * 1e6) continue;
        size += statSync(join(corpus, path)).size;
        theories.push(target);
      }
      mkdirSync(dirname(target), { recursive: true });
      copyFileSync(join(corpus, path), target);
    }
  }
  return theories;
}

async function startServer(folder: string | undefined, settings = {}) {
  const started = performance.now();
  const child = spawn(process.execPath, ['dist/server.js', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const client = createMessageConnection(child.stdout, child.stdin);
  const indexed = new Promise<number>((resolve) =>
    client.onUnhandledProgress(({ value }) => value.kind === 'end' && resolve(performance.now() - started)),
  );
  client.onRequest(() => null);
  client.listen();
  await client.sendRequest('initialize', {
    processId: process.pid,
    rootUri: folder ? pathToFileURL(folder).href : null,
    capabilities: { window: { workDoneProgress: true } },
    initializationOptions: { settings },
  });
  await client.sendNotification('initialized', {});

  async function open(path: string) {
    const model = TextDocument.create(pathToFileURL(path).href, 'isabelle', 1, readFileSync(path, 'utf8'));
    const { uri } = model;
    const text = model.getText();
    let version = 1;
    await client.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'isabelle', version, text },
    });
    return {
      /** Offsets inside the first fact after each `using` or `rule`. */
      facts: [...text.matchAll(/\b(?:using|rule) (?=[A-Za-z_.]{4})/g)].map(
        (match) => match.index + match[0].length + 3,
      ),
      ask: (method: string, offset: number) =>
        client.sendRequest(`textDocument/${method}`, {
          textDocument: { uri },
          position: model.positionAt(offset),
        }),
      /** Types a blank at the end of the offset's line, which moves no position. */
      edit(offset: number) {
        const end = model.positionAt(text.indexOf('\n', offset));
        const contentChanges = [{ range: { start: end, end }, text: ' ' }];
        void client.sendNotification('textDocument/didChange', {
          textDocument: { uri, version: ++version },
          contentChanges,
        });
      },
      close: () => client.sendNotification('textDocument/didClose', { textDocument: { uri } }),
    };
  }

  /** The peak on Linux; elsewhere, the present size. */
  function megabytes(): number {
    const status = `/proc/${child.pid}/status`;
    const kilobytes = existsSync(status)
      ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))![1]
      : execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)], { encoding: 'utf8' });
    return (Number(kilobytes) * 1024) / 1e6;
  }

  const stop = () => void (client.dispose(), child.kill());
  return { client, indexed, open, megabytes, stop };
}

type Server = Awaited<ReturnType<typeof startServer>>;

async function timed(times: number[], request: () => Promise<unknown>) {
  const start = performance.now();
  const result = await request();
  times.push(performance.now() - start);
  return Array.isArray(result) ? result.length > 0 : result !== null;
}

const p95 = (times: number[]) =>
  `${times.toSorted((a, b) => a - b)[Math.ceil(times.length * 0.95) - 1].toFixed(1)} ms`;
const spread = <T>(items: T[], count: number) =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, index) => items[Math.floor((index * items.length) / count)]);

async function requests(server: Server, theories: string[]): Promise<Result[]> {
  const [first, later, searches]: number[][] = [[], [], []];
  let answered = 0;
  for (const path of spread(theories, SAMPLED_THEORIES)) {
    const document = await server.open(path);
    for (const [index, offset] of spread(document.facts, REQUESTS_PER_THEORY).entries())
      answered += Number(await timed(index === 0 ? first : later, () => document.ask('definition', offset)));
    await document.close();
    const name = basename(path, '.thy').toLowerCase();
    for (const query of [
      name[0],
      name.slice(0, 3),
      name,
      `${name.slice(0, 4)}_def`,
      'cmpassc',
      'nothing_has_this_name',
    ])
      await timed(searches, () => server.client.sendRequest('workspace/symbol', { query }));
  }
  const all = [...first, ...later];
  return [
    {
      name: `Definition at 200 MB, p95 of ${all.length} (${answered} found)`,
      value: p95(all),
      target: '30 ms',
    },
    { name: 'The first of these after opening a theory, p95', value: p95(first) },
    { name: `Workspace symbols at 200 MB, p95 of ${searches.length}`, value: p95(searches), target: '30 ms' },
  ];
}

async function typingWhileIndexing(folder: string): Promise<Result> {
  const server = await startServer(folder);
  try {
    let done = false;
    void server.indexed.then(() => (done = true));
    const document = await server.open(join(folder, 'copy0', LARGE_THEORY));
    await document.ask('definition', document.facts[0]);
    const times: number[] = [];
    for (const offset of spread(document.facts, 100)) {
      if (done && times.length > 0) break;
      await timed(times, () => (document.edit(offset), document.ask('hover', offset)));
      await sleep(KEY_INTERVAL_MS);
    }
    return {
      name: `Edit, then hover on a fact, while indexing: p95 of ${times.length}`,
      value: p95(times),
      target: '10 ms',
    };
  } finally {
    server.stop();
  }
}

async function oneTheoryWithIsabelle(corpus: string): Promise<Result[]> {
  const server = await startServer(undefined, { isabelleHome: join(corpus, 'Isabelle') });
  try {
    const times: number[] = [];
    const document = await server.open(join(corpus, 'afp/thys/Jinja/Common/Auxiliary.thy'));
    await timed(times, () => document.ask('definition', document.facts[0]));
    return [
      {
        name: 'First definition in a theory that imports Main from disk',
        value: `${times[0].toFixed(0)} ms`,
      },
      {
        name: 'Memory with that theory open',
        value: `${server.megabytes().toFixed(0)} MB`,
        target: '100 MB',
      },
    ];
  } finally {
    server.stop();
  }
}

export async function benchIndexing(corpusFolder: string): Promise<Result[]> {
  const results: Result[] = [];
  for (const size of [20, 60, 200]) {
    const folder = mkdtempSync(join(tmpdir(), 'isabelle-thy-bench-'));
    const theories = replicate(corpusFolder, folder, size);
    const server = await startServer(folder);
    try {
      const seconds = (await server.indexed) / 1000;
      const largest = size === 200;
      results.push(
        {
          name: `Index ${size} MB, from start`,
          value: `${seconds.toFixed(1)} s`,
          target: largest ? '10 s' : undefined,
        },
        {
          name: `Memory for ${size} MB`,
          value: `${server.megabytes().toFixed(0)} MB`,
          target: largest ? '600 MB' : undefined,
        },
      );
      if (largest) {
        results.push(...(await requests(server, theories)));
        server.stop();
        results.push(await typingWhileIndexing(folder));
      }
    } finally {
      server.stop();
      rmSync(folder, { recursive: true });
    }
  }
  return [...results, ...(await oneTheoryWithIsabelle(corpusFolder))];
}
