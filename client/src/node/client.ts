import type * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import type { RunningExtension } from '../activation';
import { startExtension } from '../extension';

export function start(context: vscode.ExtensionContext): RunningExtension {
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  return startExtension(context, async (id, name, options) => new LanguageClient(id, name, server, options));
}
