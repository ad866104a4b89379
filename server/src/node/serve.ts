import { createConnection } from 'vscode-languageserver/node';
import { startServer } from '../server';
import { nodeHost } from './host';

/** Serves LSP on the transport that the command line names, by default on standard input and output. */
export function serve(): void {
  if (!process.argv.some((argument) => /^--(stdio$|node-ipc$|socket|pipe)/.test(argument)))
    process.argv.push('--stdio');
  startServer(createConnection(), nodeHost);
}
