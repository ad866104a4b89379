import { resolve } from 'node:path';
import { describeUnknownCode, isProblemCode, type Severities } from '../../isabelle/text/severities';
import { describeSymbolFileProblem, type SymbolFileProblem } from '../../isabelle/symbols/file';
import type { SymbolTable } from '../../isabelle/symbols/table';
import { findInstallation } from '../../workspace/environment/installation';
import { readSettings, type Settings, settingUris } from '../../workspace/environment/settings';
import { loadSymbols } from '../../workspace/environment/symbol-files';
import { fileUri, joinUri } from '../../workspace/files/uris';
import { nodeHost } from '../host';
import { type Invocation, type Options, UsageError } from './options';
import { isFolder } from './walk';

/** The editor's settings that the options stand for, with absolute paths. */
export function settingsOf({ options }: Invocation): Settings {
  const folder = (option: string, path: string): string => {
    if (!isFolder(path)) throw new Error(`--${option} ${path}: no such folder`);
    return resolve(path);
  };
  const home = options['isabelle-home'];
  return readSettings({
    isabelleHome: home && folder('isabelle-home', home),
    symbolFiles: options.symbols?.map((path) => resolve(path)),
    sessionDirectories: options['session-dir']?.map((path) => folder('session-dir', path)),
    variables: Object.fromEntries((options.variable ?? []).map(assignment)),
    prover: { logic: options.logic },
    severities: severitiesOf(options),
  });
}

function assignment(written: string): [string, string] {
  const match = /^\$?(\w+)=(.+)$/s.exec(written);
  if (!match) throw new UsageError(`--variable needs a NAME=VALUE, not "${written}"`);
  return [match[1], match[2]];
}

function severitiesOf({ deny = [], allow = [] }: Options): Severities {
  const [denied, allowed] = [deny, allow].map((lists) => lists.flatMap((list) => list.split(',')));
  for (const code of [...denied, ...allowed]) {
    if (!isProblemCode(code)) throw new UsageError(`${describeUnknownCode(code)} (--list-codes shows all)`);
    if (denied.includes(code) && allowed.includes(code))
      throw new UsageError(`${code} is both denied and allowed`);
  }
  return Object.fromEntries([
    ...denied.map((code) => [code, 'error']),
    ...allowed.map((code) => [code, 'off']),
  ]);
}

/** The symbols that the editor has: built in, Isabelle's, the user's, and those of `--symbols`. */
export async function editorSymbols(invocation: Invocation): Promise<SymbolTable> {
  const { isabelleHome } = settingsOf(invocation);
  const { home, userHome } = await findInstallation(nodeHost, settingUris(isabelleHome, [], nodeHost));
  const homes = [home, userHome].filter((uri) => uri !== undefined);
  return givenSymbols(
    invocation,
    homes.map((uri) => joinUri(uri, 'etc/symbols')),
  );
}

/** The built-in symbols, those of the `installed` files that exist, and those of `--symbols`. */
export async function givenSymbols(
  invocation: Invocation,
  installed: readonly string[] = [],
): Promise<SymbolTable> {
  const { table, problems } = await loadSymbols(nodeHost.files, [
    { uris: installed },
    ...settingsOf(invocation).symbolFiles.map((path) => ({ uris: [fileUri(path)], requestedAs: path })),
  ]);
  reportSymbolProblems(invocation, problems);
  return table;
}

/** A bad line is skipped, as in the editor. Without a whole file that was asked for, no result would be right. */
export function reportSymbolProblems(invocation: Invocation, problems: readonly SymbolFileProblem[]): void {
  const given = settingsOf(invocation).symbolFiles.map(fileUri);
  for (const problem of problems) {
    const description = describeSymbolFileProblem(problem);
    if (!problem.line && given.includes(fileUri(problem.file))) throw new Error(description);
    invocation.terminal.note(`${description} (skipped)`);
  }
}
