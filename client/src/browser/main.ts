import * as vscode from 'vscode';
import { LanguageClient } from 'vscode-languageclient/browser';
import { startExtension } from '../extension';
import { serveFiles } from './files';

let stop: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const script = vscode.Uri.joinPath(context.extensionUri, 'dist/browser-server.js').toString(true);
  let worker: Worker | undefined;
  stop = startExtension(context, (id, name, options) => {
    worker?.terminate();
    worker = new Worker(script);
    const client = new LanguageClient(id, name, options, worker);
    serveFiles(client);
    return client;
  });
}

export async function deactivate(): Promise<void> {
  await stop?.();
}
