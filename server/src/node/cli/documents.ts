// Inputs as documents of a workspace, for the commands that need no threads.
import { resolve } from 'node:path';
import type { Theory } from '../../isabelle/outer/theory';
import { MAX_THEORY_LENGTH } from '../../isabelle/outer/theory';
import { baseName, fileUri } from '../../workspace/files/uris';
import type { Snapshot } from '../../workspace/snapshot';
import { type Document, kindOf } from '../../workspace/theories/document';
import { Workspace } from '../../workspace/workspace';
import { nodeHost } from '../host';
import { type Input, STANDARD_INPUT } from './inputs';
import type { Invocation } from './options';
import { reportSymbolProblems, settingsOf } from './surroundings';
import { causeOf } from './terminal';
import { isFolder } from './walk';

/** The folders among the operands are what an editor would have open. */
export async function workspaceOf(invocation: Invocation): Promise<Workspace> {
  const { operands, terminal } = invocation;
  const workspace = new Workspace(nodeHost, (task, error) =>
    terminal.fail(`${task} failed: ${causeOf(error)}`),
  );
  const folders = operands.filter(isFolder).map((path) => fileUri(resolve(path)));
  await workspace.configure({ folders, settings: settingsOf(invocation), trusted: true });
  reportSymbolProblems(invocation, workspace.environment.symbolProblems);
  return workspace;
}

export function uriOf({ options }: Invocation, input: Input): string {
  const path = input.path === STANDARD_INPUT ? options['stdin-name'] : input.path;
  return path ? fileUri(resolve(path)) : 'untitled:stdin';
}

/** Has the input open, with its imports loaded, while `use` runs. */
export async function withDocument<T>(
  workspace: Workspace,
  invocation: Invocation,
  input: Input,
  use: (document: Document, snapshot: Snapshot) => T | Promise<T>,
): Promise<T> {
  const uri = uriOf(invocation, input);
  const document = workspace.openDocument(uri, 'isabelle', 1, input.text);
  try {
    const snapshot = workspace.snapshot();
    await snapshot.importsLoaded();
    return await use(document, snapshot);
  } finally {
    workspace.closeDocument(uri);
  }
}

export function theoryOf(document: Document): Theory {
  checkIsTheory(document.uri, document.source.length);
  if (!document.theory) throw new Error('is not a theory');
  return document.theory;
}

export function checkIsTheory(uri: string, length: number): void {
  if (length > MAX_THEORY_LENGTH)
    throw new Error(`has more than ${MAX_THEORY_LENGTH / 1e6} million characters`);
  if (kindOf(baseName(uri), 'isabelle') !== 'theory') throw new Error('is not a theory');
}
