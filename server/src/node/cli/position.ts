// What `hover`, `references` and `rename` share: a position, and the project around it.
import { isAbsolute, relative, resolve } from 'node:path';
import type { Range } from 'vscode-languageserver-textdocument';
import { displayPath, fileUri, parentUri } from '../../workspace/files/uris';
import { mayImportFrom } from '../../workspace/queries/reach';
import type { Snapshot } from '../../workspace/snapshot';
import type { Document } from '../../workspace/theories/document';
import { theoryOf, workspaceOf } from './documents';
import { type Extent, extentOf } from './findings';
import { readInput } from './inputs';
import { type Invocation, UsageError } from './options';
import { causeOf, ExitCode } from './terminal';
import { isFolder, projectAround } from './walk';

export interface Query {
  readonly snapshot: Snapshot;
  readonly document: Document;
  readonly offset: number;
  /** Adds to the index the theories of the project that may import this one; all, if it is built in. */
  indexImportersOf(key: string): Promise<void>;
  /** What has failed so far, and the imports of the theory that were not found. */
  gaps(): string[];
}

export interface Place extends Extent {
  readonly file: string;
}

export async function queryAt(invocation: Invocation, position: string): Promise<Query> {
  const [, path, line, column] = /^(.+):([1-9]\d*):([1-9]\d*)$/s.exec(position) ?? [];
  if (!path) throw new UsageError(`"${position}" is no FILE:LINE:COLUMN; both numbers count from 1`);
  const failed = (error: unknown): never => {
    throw new Error(`${path}: ${causeOf(error)}`, { cause: error });
  };
  const { text } = await readInput(invocation, { path, name: path, given: false }).catch(failed);
  const { project } = invocation.options;
  if (project !== undefined && !isFolder(project)) throw new Error(`--project ${project}: no such folder`);
  const workspace = await workspaceOf({ ...invocation, operands: [project ?? projectAround(path)] });
  const document = workspace.openDocument(fileUri(resolve(path)), 'isabelle', 1, text);
  const wanted = { line: Number(line) - 1, character: Number(column) - 1 };
  const offset = document.offsetAt(wanted);
  const reached = document.positionAt(offset);
  if (reached.line !== wanted.line) throw new Error(`${path}: has no line ${line}`);
  if (reached.character !== wanted.character)
    throw new Error(`${path}: line ${line} has no column ${column}`);
  const snapshot = workspace.snapshot();
  await snapshot
    .importsLoaded()
    .then(() => theoryOf(document))
    .catch(failed);
  const filters: ((uri: string) => Promise<boolean>)[] = [];
  return {
    snapshot,
    document,
    offset,
    async indexImportersOf(key) {
      const home = snapshot.theory(key);
      filters.push(home ? mayImportFrom(snapshot.catalog, parentUri(home.uri)) : async () => true);
      workspace.indexFolders(async (uri) =>
        (await Promise.all(filters.map((each) => each(uri)))).includes(true),
      );
      await snapshot.indexed();
    },
    gaps: () => [
      ...(invocation.terminal.exitCode === ExitCode.Trouble ? ['Some theories could not be analysed.'] : []),
      ...(snapshot.contextOf(document)?.imports.complete
        ? []
        : [`Some imports of ${path} were not found, so their names and notation are unknown.`]),
    ],
  };
}

/** From the current folder, for a file below it. */
export function shownPath(uri: string): string {
  const path = relative('', displayPath(uri));
  return path.startsWith('..') || isAbsolute(path) ? displayPath(uri) : path;
}

export function placeOf(uri: string, range: Range): Place {
  return { file: shownPath(uri), ...extentOf(range) };
}

export function describePlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}
