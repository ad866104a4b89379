import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { TheoryInContext } from '../../isabelle/names/theory-in-context';
import { fileUri } from '../../workspace/files/uris';
import type { Snapshot } from '../../workspace/snapshot';
import { workspaceOf } from './documents';
import { isTheoryName, readInput } from './inputs';
import type { Invocation } from './options';

/** That of `--in`: a file, or a name as `imports` takes it. */
export async function chosenTheory(
  invocation: Invocation,
): Promise<{ context: TheoryInContext; snapshot: Snapshot }> {
  const { terminal, options } = invocation;
  const theory = options.in ?? 'Main';
  const workspace = await workspaceOf({ ...invocation, operands: [] });
  const isFile = isTheoryName(theory);
  if (isFile && !existsSync(theory)) throw new Error(`--in ${theory}: no such file`);
  const text = isFile
    ? (await readInput(invocation, { path: theory, name: theory, given: true })).text
    : `theory Term imports ${JSON.stringify(theory)} begin end`;
  const document = workspace.openDocument(
    fileUri(resolve(isFile ? theory : '-Term.thy')),
    'isabelle',
    1,
    text,
  );
  const snapshot = workspace.snapshot();
  await snapshot.importsLoaded();
  const context = snapshot.contextOf(document);
  if (!context) throw new Error(`--in ${theory}: not a theory`);
  if (!isFile && !context.imports.complete && !snapshot.nodeOf(document)?.imports[0]?.uri)
    throw new Error(`--in ${theory}: no such theory; --isabelle-home and --session-dir say where to look`);
  if (!context.imports.complete)
    terminal.note(`${theory}: some imports were not found, so notation may be missing`);
  return { context, snapshot };
}
