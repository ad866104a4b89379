import { createRequire } from 'node:module';
import type * as vscode from 'vscode';
import { startOnDemand } from '../activation';
import type * as client from './client';

let stop: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  stop = startOnDemand(context, async () => {
    // Loaded without a pause, so that it hears of a save that follows at once.
    const path = context.asAbsolutePath('dist/client.js');
    return (createRequire(path)(path) as typeof client).start(context);
  });
}

export async function deactivate(): Promise<void> {
  await stop?.();
}
