import { execFileSync, spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** The built server, in a process of its own. */
export async function startServer(folder: string | undefined, settings = {}) {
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
    const typedOnLine = new Map<number, number>();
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
      /** The lines that the client asks for around the offset. */
      display(offset: number) {
        const top = model.positionAt(offset).line;
        const lines = [{ first: Math.max(0, top - 150), last: top + 200 }];
        return client.sendRequest('thy/display', { uri, top, lines });
      },
      /** Types at the end of the offset's line, which moves no position: a blank, and then two letters. */
      edit(offset: number) {
        const lineEnd = model.positionAt(text.indexOf('\n', offset));
        const typed = typedOnLine.get(lineEnd.line) ?? 0;
        typedOnLine.set(lineEnd.line, typed + 1);
        const end = { line: lineEnd.line, character: lineEnd.character + typed };
        const contentChanges = [{ range: { start: end, end }, text: ' xy'[typed % 3] }];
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

export type Server = Awaited<ReturnType<typeof startServer>>;
