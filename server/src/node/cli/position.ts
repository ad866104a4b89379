// What `hover`, `references` and `rename` share: a position, and the project around it.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import type { Range } from 'vscode-languageserver-textdocument';
import { displayPath, fileUri } from '../../workspace/files/uris';
import type { Snapshot } from '../../workspace/snapshot';
import type { Document } from '../../workspace/theories/document';
import { Workspace } from '../../workspace/workspace';
import { nodeHost } from '../host';
import { readInput } from './inputs';
import { type Invocation, UsageError } from './options';
import { reportSymbolProblems, settingsOf } from './surroundings';
import { causeOf } from './terminal';
import { isFolder } from './walk';

export interface Query {
  readonly snapshot: Snapshot;
  readonly document: Document;
  readonly offset: number;
  /** Indexes the theories of the project that may import this one; all, if it is built in. */
  indexImportersOf(key: string): Promise<void>;
  /** What has failed so far, and the imports of the theory that were not found. */
  gaps(): string[];
}

/** As in the findings of `check`: from 1, and the end is exclusive. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export async function queryAt(invocation: Invocation, position: string): Promise<Query> {
  const [, path, line, column] = /^(.+):([1-9]\d*):([1-9]\d*)$/s.exec(position) ?? [];
  if (!path) throw new UsageError(`"${position}" is no FILE:LINE:COLUMN; both numbers count from 1`);
  const { text } = await readInput(invocation, { path, name: path, given: false }).catch((error: unknown) => {
    throw new Error(`${path}: ${causeOf(error)}`);
  });
  const failures: string[] = [];
  const workspace = new Workspace(nodeHost, (task, error) =>
    failures.push(`${task} failed: ${causeOf(error)}`),
  );
  const folders = [fileUri(projectAround(invocation, resolve(path)))];
  await workspace.configure({ folders, settings: settingsOf(invocation), trusted: true });
  reportSymbolProblems(invocation, workspace.environment.symbolProblems);
  const document = workspace.openDocument(fileUri(resolve(path)), 'isabelle', 1, text);
  if (document.kind !== 'theory' || document.declined)
    throw new Error(
      `${path}: ${document.declined === 'too-large' ? 'is too large to be analysed' : 'is not a theory'}`,
    );
  const wanted = { line: Number(line) - 1, character: Number(column) - 1 };
  const offset = document.offsetAt(wanted);
  const reached = document.positionAt(offset);
  if (reached.line !== wanted.line) throw new Error(`${path}: has no line ${line}`);
  if (reached.character !== wanted.character)
    throw new Error(`${path}: line ${line} has no column ${column}`);
  const snapshot = workspace.snapshot();
  await snapshot.importsLoaded();
  return {
    snapshot,
    document,
    offset,
    async indexImportersOf() {
      workspace.indexFolders();
      await snapshot.indexed();
    },
    gaps: () => [
      ...failures,
      ...(snapshot.contextOf(document)?.imports.complete
        ? []
        : [`Some imports of ${path} were not found, so their names and notation are unknown.`]),
    ],
  };
}

/** The outermost folder around the file that has a ROOT or ROOTS file, or is the current one. Never the home folder. */
function projectAround({ options }: Invocation, file: string): string {
  if (options.project !== undefined && !isFolder(options.project))
    throw new Error(`--project ${options.project}: no such folder`);
  if (options.project !== undefined) return resolve(options.project);
  let project = dirname(file);
  for (let folder = project; folder !== homedir() && folder !== dirname(folder); folder = dirname(folder)) {
    const holdsHome = !relative(folder, homedir()).startsWith('..');
    const isMarked = ['ROOT', 'ROOTS'].some((name) => existsSync(join(folder, name)));
    if (isMarked || (folder === process.cwd() && !holdsHome)) project = folder;
  }
  return project;
}

/** From the current folder, for a file below it. */
export function shownPath(uri: string): string {
  const path = relative('', displayPath(uri));
  return path.startsWith('..') || isAbsolute(path) ? displayPath(uri) : path;
}

export function placeOf(uri: string, { start, end }: Range): Place {
  return {
    file: shownPath(uri),
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}

export function describePlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}
