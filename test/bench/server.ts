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
    capabilities: {
      window: { workDoneProgress: true },
      workspace: { workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} } },
      textDocument: {
        completion: { completionItem: { resolveSupport: { properties: ['documentation', 'detail'] } } },
        documentSymbol: { hierarchicalDocumentSymbolSupport: true },
        foldingRange: { lineFoldingOnly: true, rangeLimit: 5000 },
      },
    },
    initializationOptions: { settings, notifications: true },
  });
  await client.sendNotification('initialized', {});

  async function open(path: string) {
    const model = TextDocument.create(pathToFileURL(path).href, 'isabelle', 1, readFileSync(path, 'utf8'));
    const { uri } = model;
    const text = model.getText();
    let version = 1;
    const positionAt = (offset: number, further: number) => {
      const { line, character } = model.positionAt(offset);
      return { line, character: character + further };
    };
    await client.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'isabelle', version, text },
    });
    return {
      /** Offsets inside the first fact after each `using` or `rule`. */
      facts: [...text.matchAll(/\b(?:using|rule) (?=[A-Za-z_.]{4})/g)].map(
        (match) => match.index + match[0].length + 3,
      ),
      model,
      /** `typed` more characters than the opened text has stand before the offset on its line. */
      ask: (method: string, offset: number, typed = 0, params = {}) =>
        client.sendRequest(`textDocument/${method}`, {
          textDocument: { uri },
          position: positionAt(offset, typed),
          ...params,
        }),
      /** The lines that the client asks for around the offset. */
      display(offset: number) {
        const top = model.positionAt(offset).line;
        const lines = [{ first: Math.max(0, top - 150), last: top + 200 }];
        return client.sendRequest('thy/display', { uri, top, lines });
      },
      /** Replaces the characters `from` up to `to` after the offset, on its line. */
      edit(offset: number, from: number, to: number, inserted: string) {
        const range = { start: positionAt(offset, from), end: positionAt(offset, to) };
        const contentChanges = [{ range, text: inserted }];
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
export type OpenDocument = Awaited<ReturnType<Server['open']>>;
