import * as vscode from 'vscode';
import { LanguageClient } from 'vscode-languageclient/browser';
import type { RunningExtension } from '../activation';
import { startExtension } from '../extension';
import { serveFiles } from './files';

export function start(context: vscode.ExtensionContext): RunningExtension {
  let worker: Worker | undefined;
  return startExtension(context, async (id, name, options) => {
    // VS Code refuses a worker's URL when the extension is installed on a remote machine, but takes its text.
    const script = await vscode.workspace.fs.readFile(
      vscode.Uri.joinPath(context.extensionUri, 'dist/browser-server.js'),
    );
    worker?.terminate();
    worker = new Worker(URL.createObjectURL(new Blob([new Uint8Array(script)], { type: 'text/javascript' })));
    const client = new LanguageClient(id, name, options, worker);
    serveFiles(client, context.extensionUri);
    return client;
  });
}
