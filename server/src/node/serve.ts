import { setFlagsFromString } from 'node:v8';
import { createConnection } from 'vscode-languageserver/node';
import { startServer } from '../server';
import { optimiseSparingly } from './engine';
import { nodeHost } from './host';

/** Serves LSP on the transport that the command line names, by default on standard input and output. */
export function serve(): void {
  optimiseSparingly();
  // Left to grow, V8's young generation alone takes 30 MB after one burst of indexing.
  setFlagsFromString('--semi-space-growth-factor=1');
  if (!process.argv.some((argument) => /^--(stdio$|node-ipc$|socket|pipe)/.test(argument)))
    process.argv.push('--stdio');
  startServer(createConnection(), nodeHost);
}
