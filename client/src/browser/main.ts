import type * as vscode from 'vscode';
import { startOnDemand } from '../activation';

let stop: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  // A web extension is one file, so here the rest is downloaded at once but only evaluated on demand.
  stop = startOnDemand(context, async () => (await import('./client')).start(context));
}

export async function deactivate(): Promise<void> {
  await stop?.();
}
